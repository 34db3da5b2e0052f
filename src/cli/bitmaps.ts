// Opens the files that a recipe's bitmaps name, and applies `--set`, which may name others.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { MAX_BITMAP_BYTES, readBitmap } from '../bitmap/read-bitmap.ts';
import { bitmapsOf, mapBitmaps } from '../recipe/bitmaps.ts';
import { RecipeError } from '../recipe/error.ts';
import { childPath } from '../recipe/group.ts';
import { type BitmapRecipe, baseName } from '../recipe/kinds/bitmap.ts';
import { applySettings } from '../recipe/read/index.ts';
import type { Recipe } from '../recipe/schema.ts';
import { explained } from './terminal.ts';

/** No argument of a command can hold this, so a `file` that is still this after `--set` is the recipe's own. */
const UNSET = '\0';

export interface Opened {
  recipe: Recipe;
  /** The files that were read. */
  images: string[];
  /** A line for each file that was not opened. */
  unopened: string[];
}

async function open(path: string, { size }: BitmapRecipe): Promise<BitmapRecipe> {
  try {
    // A device or a pipe might never end.
    const stats = statSync(path);
    if (!stats.isFile()) throw new RecipeError(`cannot read ${path}: it is not a plain file`);
    if (stats.size > MAX_BITMAP_BYTES)
      throw new RecipeError(`cannot read ${path}: it is larger than any image that fits the limit`);
    return await readBitmap(readFileSync(path), { name: path, size });
  } catch (error) {
    throw explained(error, `read ${path}`);
  }
}

/**
 * The recipe after its settings, with the samples of its bitmaps in it. Its own files are looked for in `folder`. A
 * recipe from a link or a PNG has none: it may be a stranger's, and must not put this machine's files into an export.
 */
export async function openBitmaps(original: Recipe, settings: string[], folder?: string): Promise<Opened> {
  const own = bitmapsOf(original);
  const changed = applySettings(
    mapBitmaps(original, (bitmap) => ({ ...bitmap, file: UNSET })),
    settings,
  );
  const [done, images, unopened] = [new Map<string, BitmapRecipe>(), [] as string[], [] as string[]];
  for (const [path, bitmap] of bitmapsOf(changed)) {
    const isSet = bitmap.file !== UNSET && bitmap.file !== undefined;
    const file = bitmap.file === UNSET ? own.get(path)?.file : bitmap.file;
    const named = { ...bitmap, file: file && baseName(file) };
    done.set(path, named);
    if (!file || (bitmap.pixels && !isSet)) continue;
    if (!isSet && folder === undefined) {
      const advice = `give it with --set ${childPath(path, 'file')}=PATH`;
      unopened.push(
        `the recipe needs the image "${named.file}", and one from a link or a PNG opens no file itself; ${advice}`,
      );
      continue;
    }
    const found = isSet && existsSync(file) ? file : resolve(folder ?? '', file);
    done.set(path, { ...named, pixels: (await open(found, bitmap)).pixels });
    images.push(found);
  }
  return { recipe: mapBitmaps(changed, (_, path) => done.get(path) as BitmapRecipe), images, unopened };
}
