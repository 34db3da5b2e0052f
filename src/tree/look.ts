import { type Bounds, boundsOf, longerSide, widen } from '../raster/bounds.ts';
import type { TreeRecipe } from '../recipe/kinds/tree.ts';
import type { Tree } from './tree.ts';

/** The value of the youngest and of the lightest particle. It keeps them well apart from empty space, which is 0. */
const FAINTEST = 1 / 8;
/** The width of a twig, in particles. */
const TWIG = 0.6;

/** What a picture of the tree shows: the lattice's world, or a free tree with a margin. */
export function frameOf({ method, start, width, height, shade }: TreeRecipe, tree: Tree): Bounds {
  if (method === 'lattice') return { left: -0.5, right: width - 0.5, bottom: -0.5, top: height - 0.5 };
  const box = widen(boundsOf(tree, tree.count), 0.5);
  if (start === 'line') return { ...box, left: -0.5, right: width - 0.5, top: box.top + 0.04 * (box.top - box.bottom) };
  return widen(box, (shade === 'mountain' ? 0.1 : 0.04) * longerSide(box));
}

/** How many particles hang from each one, itself included. */
function branchWeights({ count, parent }: Tree): Int32Array {
  const weights = new Int32Array(count).fill(1);
  for (let i = count - 1; i >= 0; i--) if (parent[i] >= 0) weights[parent[i]] += weights[i];
  return weights;
}

/** How each particle is drawn. */
export interface Look {
  /** From `FAINTEST` to 1. */
  value(particle: number): number;
  /** Half the width of the branch from the particle to its parent, in particles. */
  radius(particle: number): number;
  widestRadius: number;
}

export function lookOf({ shade, draw, thickness }: TreeRecipe, tree: Tree, frame: Bounds): Look {
  const weights = shade === 'weight' || draw === 'branches' ? branchWeights(tree) : new Int32Array();
  let heaviest = 2;
  // Starting particles come first, and carry all the others.
  for (let i = 0; i < weights.length && tree.parent[i] < 0; i++) heaviest = Math.max(heaviest, weights[i]);

  const perAge = (1 - FAINTEST) / Math.max(tree.count - 1, 1);
  const perWeight = (1 - FAINTEST) / Math.log(heaviest);
  const byAge = (i: number): number => 1 - perAge * i;
  const byWeight = (i: number): number => FAINTEST + perWeight * Math.log(weights[i]);
  const value = shade === 'age' ? byAge : shade === 'weight' ? byWeight : () => 1;
  if (draw === 'particles') return { value, radius: () => 0.5, widestRadius: 0.5 };

  // As in real trees, a branch's cross-section is the sum of those that it splits into.
  const widestRadius = Math.max((thickness / 100) * longerSide(frame), TWIG) / 2;
  return { value, radius: (i) => Math.max(widestRadius * Math.sqrt(weights[i] / heaviest), TWIG / 2), widestRadius };
}
