// The tree view's half in the worker.

import { type Bounds, place, widen } from '../../raster/bounds.ts';
import { createCanvas } from '../../raster/stroke.ts';
import { messageOf } from '../../recipe/error.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import type { Point } from '../../recipe/world.ts';
import { dimensionSamples, slopeOf } from '../../tree/dimension.ts';
import { createGrower, type Grower, growFor } from '../../tree/grow.ts';
import { frameOf, lookOf } from '../../tree/look.ts';
import { layBranch, treePainter } from '../../tree/paint.ts';
import type { Tree } from '../../tree/tree.ts';
import { createPalette, type Figure, handOver, Lines, MAX_LINES, type Window } from '../figure/figure.ts';
import { growthKey } from '../state/keys.ts';

/** Growth may take this many milliseconds between two pictures, and more when pictures are slow to make. */
const MIN_SLICE_MS = 100;

export interface TreeSurvey {
  /** The added particles that there are, and how many of them the picture shows. */
  grown: number;
  shown: number;
  frame: Bounds;
  dimension: number;
  samples: Point[];
  /** Why growth has ended early, if it has. */
  failure?: string;
}

let current: { key: string; grower: Grower; starting: number; failure?: string };
/** What the next drawing is of. */
let scene: { tree: Tree; frame: Bounds };
let slice = MIN_SLICE_MS;

/** Until a free tree is whole, its frame leaves room for a guess at the rest, so that it is seen to grow. */
function frameSoFar(recipe: TreeRecipe, { tree, done }: Grower): Bounds {
  const frame = frameOf(recipe, tree);
  if (done || recipe.method === 'lattice' || recipe.start === 'ring') return frame;
  const { particles, width, stickiness } = recipe;
  if (recipe.start === 'line') {
    return {
      ...frame,
      top: Math.max(frame.top, Math.min((9 * particles) / width, particles ** 0.75) * stickiness ** 0.25),
    };
  }
  const [x, y, radius] = [tree.x[0], tree.y[0], 0.8 * particles ** 0.585 * stickiness ** 0.15];
  const guess = widen({ left: x, right: x, bottom: y, top: y }, radius);
  const [left, bottom] = [Math.min(frame.left, guess.left), Math.min(frame.bottom, guess.bottom)];
  return { left, bottom, right: Math.max(frame.right, guess.right), top: Math.max(frame.top, guess.top) };
}

/** Grows toward `wanted` added particles for one slice, and readies the first so many for `drawTree`. */
export function surveyTree(recipe: TreeRecipe, wanted: number): TreeSurvey {
  if (current?.key !== growthKey(recipe)) {
    const grower = createGrower(recipe);
    current = { key: growthKey(recipe), grower, starting: grower.tree.count };
  }
  const { grower, starting } = current;
  try {
    if (!current.failure) growFor(grower, slice, starting + wanted - grower.tree.count);
  } catch (error) {
    current.failure = messageOf(error);
  }
  const grown = grower.tree.count - starting;
  const shown = Math.min(wanted, grown);
  // A tree's first particles are the tree of that many, so scrubbing back needs no history.
  scene = { tree: { ...grower.tree, count: starting + shown }, frame: frameSoFar(recipe, grower) };
  const samples = dimensionSamples(scene.tree);
  return { grown, shown, frame: scene.frame, dimension: slopeOf(samples), samples, failure: current.failure };
}

/** The branches that reach into the window, faintest first. None if they are too many to be lines. */
function branchLines(recipe: TreeRecipe, window: Window, palette: (value: number) => number): Uint8Array | undefined {
  const { tree, frame } = scene;
  const look = lookOf(recipe, tree, frame);
  const { left, right, bottom, top } = widen(window.bounds, look.widestRadius + Math.SQRT2);
  const chosen: number[] = [];
  for (let i = 0; i < tree.count && chosen.length <= MAX_LINES; i++) {
    if (tree.x[i] > left && tree.x[i] < right && tree.y[i] > bottom && tree.y[i] < top) chosen.push(i);
  }
  if (chosen.length > MAX_LINES) return undefined;

  const at = place(window.bounds, window.width, window.height);
  const lines = new Lines(window);
  const stroke = { x0: 0.5, y0: 0.5, x1: 0.5, y1: 0.5, radius: 0.5 };
  const values = chosen.map(look.value);
  for (const n of [...chosen.keys()].sort((a, b) => values[a] - values[b])) {
    lines.add(layBranch(stroke, tree, look, at, chosen[n]), palette(values[n]));
  }
  return lines.bytes();
}

/** What shows of the tree that was last surveyed: its branches as lines where they are few enough, else a bitmap. */
export function drawTree(recipe: TreeRecipe, window: Window): Figure {
  const began = performance.now();
  // Without a ramp an export holds plain values, but in grey the young tips would hardly show here.
  const palette = createPalette(resolveRamp(recipe.ramp));
  const lines =
    recipe.draw === 'branches' && recipe.shade !== 'mountain' ? branchLines(recipe, window, palette) : undefined;
  // Under lines, one empty pixel is the background.
  const { width, height } = lines ? { width: 1, height: 1 } : window;
  const canvas = createCanvas({ x: 0, y: 0, width, height });
  if (!lines) treePainter(recipe, scene.tree, scene.frame)(canvas, place(window.bounds, width, height));
  const pixels = new Uint32Array(width * height);
  for (let i = 0; i < pixels.length; i++) pixels[i] = palette(canvas.data[i]);
  slice = Math.max(MIN_SLICE_MS, 3 * (performance.now() - began));
  return handOver({ ...window, lines, bitmap: { width, height, data: new Uint8Array(pixels.buffer) } });
}
