// What becomes of a recipe's bitmaps when it leaves: in a link, in an exported file, or as a file of its own.

import { bitmapsOf, mapBitmaps, samplesLength } from '../bitmaps.ts';
import { quote } from '../error.ts';
import { baseName } from '../kinds/bitmap.ts';
import { warnOnce } from '../options.ts';
import { type Recipe, readRecipe } from '../schema.ts';
import { MAX_RECIPE_BYTES } from './limits.ts';

/**
 * The characters of samples that each holds. A link must fit in one argument of a command, which on Linux is 128 KB.
 */
const ROOM = { 'a link': 100_000, 'an exported file': 2 ** 20, 'a recipe file': MAX_RECIPE_BYTES - 2 ** 20 };

export interface Fitted<Given> {
  recipe: Given;
  /** What to tell the user, if any samples were left out. */
  loss?: string;
}

/**
 * A recipe that has been read, with no folders in its files' names, and without the samples that have no room where it
 * is going. The smallest bitmaps are kept first.
 */
export function fitBitmaps<Given>(given: Given, place: keyof typeof ROOM): Fitted<Given> {
  let room = ROOM[place];
  const bySize = [...bitmapsOf(given)].sort(([, a], [, b]) => samplesLength(a) - samplesLength(b));
  const dropped = bySize.filter(([, bitmap]) => {
    room -= samplesLength(bitmap);
    return room < 0;
  });
  const recipe = mapBitmaps(given, ({ file, pixels, ...rest }, path) => {
    if (dropped.some(([other]) => other === path)) return { ...rest, file: baseName(file ?? '') };
    return { ...rest, ...(file && { file: baseName(file) }), ...(pixels && { pixels }) };
  });
  if (dropped.length === 0) return { recipe };
  const names = [...new Set(dropped.map(([, { file = '' }]) => quote(baseName(file))))].join(' and ');
  return {
    recipe,
    loss: `the samples of ${names} are too large for ${place}, so whoever opens its recipe is asked for the image`,
  };
}

/** Reads a recipe and fits it, for a function of the library that has no notes to give. */
export function fitOrWarn(input: unknown, place: keyof typeof ROOM): Recipe {
  const { recipe, loss } = fitBitmaps(readRecipe(input), place);
  if (loss) warnOnce(loss);
  return recipe;
}
