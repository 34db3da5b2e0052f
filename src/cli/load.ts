import { createReadStream, statSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import { isImageFile } from '../bitmap/read-bitmap.ts';
import { parseRecipe } from '../compiler/parse.ts';
import { fileStem } from '../export/plan/names.ts';
import { PRESETS } from '../presets/index.ts';
import { quote, RecipeError } from '../recipe/error.ts';
import { idleProperties, isLink, isShared, MAX_RECIPE_BYTES } from '../recipe/read/index.ts';
import { isPng } from '../recipe/read/png.ts';
import type { Recipe } from '../recipe/schema.ts';
import { findWord, suggestWord } from '../recipe/spelling.ts';
import { openBitmaps } from './bitmaps.ts';
import { explained } from './terminal.ts';

export interface Loaded {
  recipe: Recipe;
  /** What {name} stands for in the name of an output. */
  stem: string;
  /** The file that it came from, if any. */
  path?: string;
  /** The files that its bitmaps were read from. */
  images: string[];
  /** A line for each bitmap whose file was not opened. */
  unopened: string[];
  /** What the user should know about it. */
  notes: string[];
}

/** Stops one byte past the limit, which is enough to refuse a text and to find the recipe in a PNG of any size. */
async function readStart(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of stream) {
    parts.push(part);
    length += part.length;
    if (length > MAX_RECIPE_BYTES) break;
  }
  return Buffer.concat(parts);
}

export function whatIsAt(path: string): 'file' | 'folder' | 'nothing' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') throw explained(error, `reach ${path}`);
    return 'nothing';
  }
}

interface Found {
  recipe: Recipe;
  stem?: string;
  path?: string;
  /** Where the files that it names lie, if they may be opened. */
  folder?: string;
}

function parsed(input: string | Buffer, folder = '.'): Found {
  return { recipe: parseRecipe(input), folder: isShared(input) ? undefined : folder };
}

async function readFile(path: string): Promise<Found> {
  const start = await readStart(createReadStream(path)).catch((error) => {
    throw explained(error, `read ${path}`);
  });
  try {
    return { ...parsed(start, dirname(path)), stem: parse(path).name, path };
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    if (!isImageFile(start, path)) throw new RecipeError(`${path}: ${error.message}`, error.field);
    // Of the images, only a PNG can hold a recipe.
    const cause = isPng(start) ? error.message : 'it is an image, not a recipe';
    const bitmap = JSON.stringify({ kind: 'bitmap', file: path });
    throw new RecipeError(`${path}: ${cause}; to use its pixels, give the recipe ${bitmap}`, error.field);
  }
}

async function find(argument: string): Promise<Found> {
  if (argument === '-') return parsed(await readStart(process.stdin));
  const found = whatIsAt(argument);
  if (found === 'file') return readFile(argument);
  if (isLink(argument) || /^\s*\{/.test(argument)) return parsed(argument);

  const names = Object.keys(PRESETS);
  const preset = findWord(argument, names);
  if (preset) return { recipe: parseRecipe(PRESETS[preset]), stem: preset };
  if (found === 'folder') throw new RecipeError(`${argument} is a folder, not a recipe`);
  const near = suggestWord(argument, names);
  const advice = near ? `did you mean ${quote(near)}?` : '"pollen presets" lists the presets';
  throw new RecipeError(`there is no file or preset named "${argument.slice(0, 300)}"; ${advice}`);
}

/** The recipe that a command's argument stands for, after its `--set` flags. */
export async function loadRecipe(argument: string, settings: string[] = []): Promise<Loaded> {
  const { recipe: original, stem, path, folder } = await find(argument);
  const opened = await openBitmaps(original, settings, folder);
  const { recipe, unopened } = opened;
  return {
    ...opened,
    stem: stem ?? fileStem(recipe.name, recipe.kind),
    path,
    notes: [...unopened, ...idleProperties(recipe)],
  };
}
