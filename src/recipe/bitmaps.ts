// The bitmaps anywhere in a recipe. Their samples can be far larger than all the rest, so keys, links and files treat
// them apart.
import type { GraphRecipe } from './graph/nodes.ts';
import { graphType } from './graph/read.ts';
import { childPath, isRecord } from './group.ts';
import { type BitmapRecipe, channelDigest } from './kinds/bitmap.ts';

/** The property of each kind that holds other recipes by name. */
const HOLDERS: Record<string, string> = { graph: 'nodes', pack: 'channels' };

/** The recipe with each bitmap in it changed. Parts with no change are the same objects as before. */
export function mapBitmaps<Given>(
  recipe: Given,
  change: (bitmap: BitmapRecipe, path: string) => BitmapRecipe,
  path = '',
): Given {
  if (!isRecord(recipe)) return recipe;
  if (recipe.kind === 'bitmap') return change(recipe as BitmapRecipe, path) as Given;
  const holder = HOLDERS[String(recipe.kind)];
  const parts = holder && recipe[holder];
  if (!isRecord(parts)) return recipe;
  const changed = Object.entries(parts).flatMap(([name, part]) => {
    const next = mapBitmaps(part, change, childPath(path, `${holder}.${name}`));
    return next === part ? [] : [[name, next]];
  });
  return changed.length === 0 ? recipe : { ...recipe, [holder]: { ...parts, ...Object.fromEntries(changed) } };
}

/** Each bitmap by its path, such as `nodes.land`. That of a recipe which is itself a bitmap is empty. */
export function bitmapsOf(recipe: unknown): Map<string, BitmapRecipe> {
  const found = new Map<string, BitmapRecipe>();
  mapBitmaps(recipe, (bitmap, path) => {
    found.set(path, bitmap);
    return bitmap;
  });
  return found;
}

/** The recipe with the text of every bitmap's channels changed. */
export function mapChannels<Given>(recipe: Given, change: (channel: string) => string): Given {
  return mapBitmaps(recipe, (bitmap) => {
    const { pixels } = bitmap;
    return pixels ? { ...bitmap, pixels: { ...pixels, channels: pixels.channels.map(change) } } : bitmap;
  });
}

/** A recipe with digests in place of samples, which is quick to print as a key. */
export function digested<Given>(recipe: Given): Given {
  return mapChannels(recipe, channelDigest);
}

/** The length of the text of a bitmap's samples. */
export function samplesLength({ pixels }: BitmapRecipe): number {
  return pixels?.channels.reduce((sum, channel) => sum + channel.length, 0) ?? 0;
}

/** A bitmap that is a recipe of its own runs as the only node of a graph. Any other recipe stays as it is. */
export function asProgram<Other extends { kind: string }>(
  recipe: Other | BitmapRecipe,
): Exclude<Other, BitmapRecipe> | GraphRecipe {
  if (recipe.kind !== 'bitmap') return recipe as Exclude<Other, BitmapRecipe>;
  const { name, ramp, tile } = recipe as BitmapRecipe;
  return graphType.read({ kind: 'graph', name, ramp, tile, dimensions: 2, nodes: { bitmap: recipe } }, '');
}
