import type { TreeRecipe } from '../../recipe/kinds/tree.ts';

/** The same text for two things that give the same values, whatever their colours. */
export function valuesKey(described: unknown): string {
  // A graph's nodes and parameters may be called anything.
  const named = new Set<unknown>();
  return JSON.stringify(described, function (this: unknown, key, value) {
    if (named.has(this)) return value;
    if (key === 'nodes' || key === 'params') named.add(value);
    return key === 'ramp' || key === 'name' ? undefined : value;
  });
}

/** The same for two recipes that grow the same tree, however they draw it. */
export function growthKey({ seed, method, particles, width, height, stickiness, start }: TreeRecipe): string {
  return JSON.stringify([seed, method, particles, width, height, stickiness, start]);
}
