import { bitmapsOf } from '../recipe/bitmaps.ts';
import { childPath } from '../recipe/group.ts';
import { fitBitmaps } from '../recipe/read/fit.ts';
import { recipeLink } from '../recipe/read/link.ts';
import { type RecipeInput, readRecipe } from '../recipe/schema.ts';
import { checkOptions, DEFAULT_SIZE, type ExportOptions } from './plan/options.ts';

/** One word for a POSIX shell, in which nothing is expanded. */
function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * The `pollen render` line that writes the same files. The recipe goes as a link, whose few kinds of character mean
 * nothing to a shell, so the line also runs in PowerShell as long as the file's name holds no quote.
 */
export function renderCommand(input: RecipeInput, given: ExportOptions): string {
  const { file, width, height, slices, chunks, chunk, mipmaps, ...plain } = checkOptions(given);
  const across = width ?? height ?? (slices && DEFAULT_SIZE);
  const flags = {
    size: across && [across, height ?? (slices && across), slices].filter(Boolean).join('x'),
    ...plain,
    chunks: chunks?.join('x'),
    chunk: chunk?.join(),
  };
  const words = Object.entries(flags).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, String(value)],
  );
  // An image that is too large for the link is read from its file, in the folder where the line is run.
  const { recipe } = fitBitmaps(readRecipe(input), 'a link');
  for (const [path, bitmap] of bitmapsOf(recipe))
    if (!bitmap.pixels) words.push('--set', `${childPath(path, 'file')}=${bitmap.file}`);
  if (mipmaps === false) words.push('--no-mipmaps');
  return ['pollen', 'render', recipeLink(recipe), '-o', file.replace(/^-/, './-'), ...words].map(shellWord).join(' ');
}
