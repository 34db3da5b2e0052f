import type { TreeRecipe } from '../../recipe/kinds/tree.ts';

/** The same for two recipes that grow the same tree, however they draw it. */
export function growthKey({ seed, method, particles, width, height, stickiness, start }: TreeRecipe): string {
  return JSON.stringify([seed, method, particles, width, height, stickiness, start]);
}
