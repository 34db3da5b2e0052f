import { RecipeError } from '../recipe/error.ts';
import type { TreeInput, TreeRecipe } from '../recipe/kinds/tree.ts';
import { checkKind } from '../recipe/schema.ts';
import type { Job } from '../util/jobs.ts';
import { FreeGrowth } from './free/growth.ts';
import { LatticeGrowth } from './lattice/growth.ts';
import type { Tree } from './tree.ts';

/** A tree that is grown a piece at a time. How it is cut into pieces does not change it. */
export interface Grower {
  /** Its `count` rises, while its arrays have their final length from the start. */
  readonly tree: Tree;
  readonly done: boolean;
  /** Adds this many particles, or all that are left. Throws a `RecipeError` if the tree closes itself off. */
  grow(particles: number): void;
}

/**
 * Grows a tree a piece at a time, for an animation or to stay responsive.
 *
 * @example
 * ```js
 * import { createGrower } from 'pollen-noise';
 *
 * const grower = createGrower({ kind: 'tree', particles: 3000 });
 * while (!grower.done) {
 *   grower.grow(1000);
 *   console.log(grower.tree.count);
 * }
 * ```
 */
export function createGrower(input: Partial<TreeInput>): Grower {
  const recipe = checkKind('tree', input);
  const growth = recipe.method === 'free' ? new FreeGrowth(recipe) : new LatticeGrowth(recipe);
  const { tree } = growth;
  const starting = tree.count;
  return {
    tree,
    get done() {
      return tree.count === tree.x.length;
    },
    grow(particles) {
      const goal = Math.min(tree.count + particles, tree.x.length);
      while (tree.count < goal) {
        if (growth.addParticle()) continue;
        throw new RecipeError(
          `particles is ${recipe.particles}, but the ring was full after ${tree.count - starting} were placed; ` +
            'use fewer, or a larger width',
          'particles',
        );
      }
    },
  };
}

/**
 * Grows the whole tree of a recipe, on the calling thread. More `particles` continue the same tree.
 *
 * @example
 * ```js
 * import { growTree } from 'pollen-noise';
 *
 * const { count, x, y, parent } = growTree({ kind: 'tree', method: 'free', particles: 2000 });
 * console.log(count, x[1], y[1], parent[1]);
 * ```
 */
export function growTree(input: Partial<TreeInput>): Tree {
  const grower = createGrower(input);
  grower.grow(Infinity);
  return grower.tree;
}

/** Grows for about this long, adding at most `most` particles. */
export function growFor(grower: Grower, milliseconds: number, most = Infinity): void {
  const deadline = performance.now() + milliseconds;
  // Reading the clock costs as much as a quick particle, while a slow one may take all the time there is.
  for (let added = 0; added < most && !grower.done && performance.now() < deadline; ) {
    const batch = Math.min(1 + (added >> 3), most - added);
    grower.grow(batch);
    added += batch;
  }
}

/** `growTree` as a job. */
export function* growing(recipe: TreeRecipe): Job<Tree> {
  const grower = createGrower(recipe);
  while (!grower.done) {
    growFor(grower, 10);
    yield grower.tree.count / grower.tree.x.length;
  }
  return grower.tree;
}
