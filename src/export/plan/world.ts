import { compile } from '../../compiler/compile.ts';
import type { Output } from '../../compiler/program.ts';
import type { Image, Size } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasDepth } from '../../recipe/traits.ts';
import { fillName, namePattern } from './names.ts';
import { type ExportOptions, LIMITS } from './options.ts';
import type { Slicing } from './slices.ts';

export type SizedOptions = ExportOptions & { width: number };

/** What one file covers, in each map: the whole image, or a chunk or a frame of it. */
export interface FileRegion {
  /** It may still hold {map}. */
  name: string;
  /** Which chunk it is. */
  column: number;
  row: number;
  /** Its top left pixel in the recipe's whole image. */
  x: number;
  y: number;
  /** The first slice or frame in it. */
  slice: number;
}

/** On the vertex grid, neighbouring chunks share a row or a column. */
export function overlapOf({ grid }: ExportOptions): number {
  return grid === 'vertex' ? 1 : 0;
}

function checkSphere(fields: FieldRecipe[], outputs: Output[], { width, height }: Size, options: ExportOptions): void {
  if (fields.length === 0 || !fields.every(hasDepth)) {
    throw new RecipeError('the sphere projection needs noise with dimensions 3 or 4, or such a graph', 'projection');
  }
  // It refuses a graph with an image that is not mapped onto the ball.
  for (const field of fields) compile(field, { isSphere: true, outputs });
  const overlap = overlapOf(options);
  if (width - overlap !== 2 * (height - overlap)) {
    const [columns, rows] = options.chunks ?? [1, 1];
    const unit = Math.ceil(1024 / Math.max(columns, rows));
    const example = `${2 * rows * unit + overlap}x${columns * unit + overlap}`;
    throw new RecipeError(
      `the map of a sphere is twice as wide as high, not ${width}x${height}; use a size such as ${example}`,
      'width',
    );
  }
}

/** The size of one chunk, and the recipe's whole image, of which the chunks are parts. */
export function planWorld(
  fields: FieldRecipe[],
  outputs: Output[],
  options: SizedOptions,
): { cell: Size; world: Image } {
  const { width, grid, projection, chunks: [columns, rows] = [1, 1] } = options;
  const overlap = overlapOf(options);
  const spanned = projection === 'sphere' ? Math.ceil(((width - overlap) * columns) / (2 * rows)) + overlap : width;
  const cell = { width, height: options.height ?? spanned };
  if (Math.min(cell.width, cell.height) <= overlap)
    throw new RecipeError('the vertex grid needs a size of at least 2 x 2', 'grid');
  const world = {
    width: columns * (cell.width - overlap) + overlap,
    height: rows * (cell.height - overlap) + overlap,
    grid,
    projection,
  };
  if (projection === 'sphere') checkSphere(fields, outputs, world, options);
  return { cell, world };
}

function chosenChunks({ chunks, chunk }: ExportOptions, filesEach: number): (readonly [number, number])[] {
  if (chunk && !chunks) throw new RecipeError('chunk needs chunks, which says how the world is cut up', 'chunk');
  const [columns, rows] = chunks ?? [1, 1];
  if (chunk && (chunk[0] >= columns || chunk[1] >= rows)) {
    throw new RecipeError(
      `chunk is ${chunk}, but ${columns}x${rows} chunks run from 0,0 to ${columns - 1},${rows - 1}`,
      'chunk',
    );
  }
  if (chunk) return [chunk];
  const count = columns * rows * filesEach;
  if (count > LIMITS.files) {
    throw new RecipeError(
      `there would be ${count} files, but the limit is ${LIMITS.files} at a time; write one chunk a call`,
      'chunks',
    );
  }
  return Array.from({ length: columns * rows }, (_, i) => [i % columns, Math.floor(i / columns)]);
}

export function planRegions(
  cell: Size,
  slicing: Slicing | undefined,
  mapCount: number,
  options: ExportOptions,
): FileRegion[] {
  const numbered = slicing?.layout === 'files';
  const sheetsEach = numbered ? slicing.count : 1;
  const chunks = chosenChunks(options, sheetsEach * mapCount);
  const pattern = namePattern(options.file, options.chunks !== undefined, numbered);
  const overlap = overlapOf(options);
  return chunks.flatMap(([column, row]) =>
    Array.from({ length: sheetsEach }, (_, slice) => ({
      name: fillName(pattern, column, row, slice),
      column,
      row,
      x: column * (cell.width - overlap),
      y: row * (cell.height - overlap),
      slice,
    })),
  );
}
