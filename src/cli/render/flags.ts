import { checkOptions, type ExportOptions } from '../../export/plan/options.ts';
import { badValue, RecipeError } from '../../recipe/error.ts';
import { integer } from '../../recipe/property.ts';

const MAX_THREADS = 256;

/** As typed. Those that are not named here have the name and the meaning of an export option. */
export interface RenderFlags {
  output?: string;
  size?: string;
  chunks?: string;
  chunk?: string;
  threads?: string;
  mipmaps: boolean;
  set?: string[];
}

function wholeNumbers(
  text: string | undefined,
  separator: RegExp,
  counts: number[],
  flag: string,
  form: string,
): number[] | undefined {
  if (text === undefined) return undefined;
  const parts = text.split(separator).map((part) => part.trim());
  if (!counts.includes(parts.length) || !parts.every((part) => /^\d+$/.test(part))) throw badValue(flag, text, form);
  return parts.map(Number);
}

export function readFlags({ output, size, chunks, chunk, threads, mipmaps, set: _, ...rest }: RenderFlags): {
  options: ExportOptions;
  threads?: number;
} {
  if (!output) throw new RecipeError('say which file to write, such as -o noise.png');
  const times = /[x×*]/i;
  const [width, height, slices] =
    wholeNumbers(size, times, [1, 2, 3], '--size', 'whole numbers such as 1024, 512x256 or 64x64x64') ?? [];
  try {
    const options = checkOptions({
      ...rest,
      file: output.trimEnd(),
      width,
      height,
      slices,
      chunks: wholeNumbers(chunks, times, [2], '--chunks', 'columns and rows, such as 4x4'),
      chunk: wholeNumbers(chunk, /,/, [2], '--chunk', 'a column and a row counted from 0, such as 0,3'),
      mipmaps: mipmaps ? undefined : false,
    });
    return {
      options,
      threads: threads === undefined ? undefined : integer(1, MAX_THREADS).read(threads, 'threads'),
    };
  } catch (error) {
    throw error instanceof RecipeError ? namingTheFlag(error) : error;
  }
}

/** "normalY is …" as "--normal-y is …". */
function namingTheFlag({ message, field = '' }: RecipeError): RecipeError {
  const flag = /^(width|height|slices)$/.test(field)
    ? `--size: ${field}`
    : `--${field
        .replace(/^--|\[\d\]$/g, '')
        .replace(/^file$/, 'output')
        .replace(/[A-Z]/g, '-$&')
        .toLowerCase()}`;
  return new RecipeError(message.replace(field, flag), field);
}
