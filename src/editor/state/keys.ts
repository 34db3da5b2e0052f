import type { TreeRecipe } from '../../recipe/kinds/tree.ts';

/** The same text for two things that give the same values, whatever their colours. */
export function valuesKey(described: unknown): string {
  return JSON.stringify(described, (key, value) => (key === 'ramp' || key === 'name' ? undefined : value));
}

/** The same for two recipes that grow the same tree, however they draw it. */
export function growthKey({ seed, method, particles, width, height, stickiness, start }: TreeRecipe): string {
  return JSON.stringify([seed, method, particles, width, height, stickiness, start]);
}
