import { recipeLink } from '../recipe/read/link.ts';
import type { RecipeInput } from '../recipe/schema.ts';
import { checkOptions, DEFAULT_SIZE, type ExportOptions } from './plan/options.ts';

/** One word for a POSIX shell, in which nothing is expanded. */
function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * The `pollen render` line that writes the same files. The recipe goes as a link, whose few kinds of character mean
 * nothing to a shell, so the line also runs in PowerShell as long as the file's name holds no quote.
 */
export function renderCommand(recipe: RecipeInput, given: ExportOptions): string {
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
  if (mipmaps === false) words.push('--no-mipmaps');
  return ['pollen', 'render', recipeLink(recipe), '-o', file.replace(/^-/, './-'), ...words].map(shellWord).join(' ');
}
