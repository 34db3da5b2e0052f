import { RecipeError } from '../../recipe/error.ts';

const FRAME = /\{(frame|slice)\}/gi;
const COLUMN = /\{column\}/gi;
const ROW = /\{row\}/gi;
const MAP = /\{map\}/gi;
const SEED = /\{seed\}/gi;
/** How programs mark a place in a name: `{x}`, printf's `%04d`, Blender's `####`, Houdini's `$F4` and `<UDIM>`. */
const PLACEHOLDER = /\{[^{}/\\]*\}|%\d*d(?![a-z])|#{2,}|\$F\d*(?![A-Za-z])|<\w+>/g;

export function fillSeed(file: string, seed: number): string {
  return file.replace(SEED, `${seed}`);
}

export function hasPlaceForMap(file: string): boolean {
  return file.search(MAP) >= 0;
}

export function fillMap(file: string, map: string): string {
  return file.replace(MAP, map);
}

/** A name without {map}, or the mark that parts it from the rest. */
export function withoutMap(name: string): string {
  return name.replace(/^\{map\}[-_. ]?|[-_. ]?\{map\}/gi, '');
}

/** The folder keeps its last slash, so the two parts join as they are. */
export function splitFolder(file: string): [folder: string, name: string] {
  const start = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1;
  return [file.slice(0, start), file.slice(start)];
}

/** The parts of a finished name that look as if they were meant to be filled in. */
export function placeholdersIn(name: string): string[] {
  return [...new Set(name.match(PLACEHOLDER))];
}

export function asksForNumberedFiles(file: string): boolean {
  return file.search(FRAME) >= 0;
}

export function withSuffix(file: string, suffix: string): string {
  return file.replace(/\.\w+$/, (extension) => suffix + extension);
}

/** `file` with a place for each number that tells the files apart. Those that it lacks go before its extension. */
export function namePattern(file: string, chunked: boolean, numbered: boolean): string {
  const [hasColumn, hasRow] = [file.search(COLUMN) >= 0, file.search(ROW) >= 0];
  if (!chunked && (hasColumn || hasRow)) throw new RecipeError('{column} and {row} in a name need chunks', 'file');
  if (!numbered && asksForNumberedFiles(file)) {
    throw new RecipeError('{frame} in a name needs frames or slices, with the layout "files"', 'file');
  }
  const column = chunked && !hasColumn ? '_x{column}' : '';
  const row = chunked && !hasRow ? '_y{row}' : '';
  return withSuffix(file, column + row + (numbered && !asksForNumberedFiles(file) ? '_{frame}' : ''));
}

export function fillName(pattern: string, column: number, row: number, frame: number): string {
  return pattern.replace(COLUMN, `${column}`).replace(ROW, `${row}`).replace(FRAME, `${frame}`.padStart(4, '0'));
}

/** Any text, such as a recipe's name, as a plain file name without an extension: no folders, no hidden or device names. */
export function fileStem(text: string | undefined, fallback = 'pollen'): string {
  const words =
    text
      ?.normalize()
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const stem = [...words.join('-')].slice(0, 50).join('').replace(/-$/, '') || fallback;
  return /^(con|prn|aux|nul|(com|lpt)\d)$/.test(stem) ? `${stem}-${fallback}` : stem;
}
