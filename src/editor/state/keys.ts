import { digested } from '../../recipe/bitmaps.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';

/**
 * A key for recipes, alone or inside lists and objects, that ignores titles and ramps, since they change no value.
 * Only a recipe and a material's layer have those: anything else that is called `name` or `ramp` counts.
 */
export function valuesKey(described: unknown): string {
  const [layers, namespaces] = [new Set<unknown>(), new Set<unknown>()];
  return JSON.stringify(described, function (this: object, key, value) {
    // A graph's nodes and parameters may be called anything, even `kind`.
    const isRecipe = 'kind' in this && !namespaces.has(this);
    if (isRecipe && (key === 'nodes' || key === 'params')) namespaces.add(value);
    if (isRecipe && key === 'material') for (const layer of [value?.color, value?.emission].flat()) layers.add(layer);
    if ((isRecipe || layers.has(this)) && (key === 'name' || key === 'ramp')) return undefined;
    return value?.kind === 'bitmap' ? digested(value) : value;
  });
}

/** A key that two recipes have in common if they grow one tree, however they draw it. */
export function growthKey({ seed, method, particles, width, height, stickiness, start }: TreeRecipe): string {
  return JSON.stringify([seed, method, particles, width, height, stickiness, start]);
}

/** `JSON.stringify` for a key, with a digest in place of each bitmap's samples. */
export function contentKey(described: unknown): string {
  return JSON.stringify(described, (_, value) => (value?.kind === 'bitmap' ? digested(value) : value));
}
