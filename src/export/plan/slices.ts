import { RecipeError } from '../../recipe/error.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasDepth } from '../../recipe/traits.ts';
import { FORMATS, type ImageFormat } from './formats.ts';
import { asksForNumberedFiles } from './names.ts';
import type { ExportOptions, Layout } from './options.ts';

/** The slices of a volume or the frames of a loop, and how they are stored. */
export interface Slicing {
  count: number;
  layout: Layout;
  /** Cells across and down one file, filled row by row from the top left; any left over are blank. A volume is one column. */
  columns: number;
  rows: number;
}

/** The squarest atlas with no spare cell, which an engine would import as one more slice. */
function squarestColumns(count: number): number {
  let columns = Math.ceil(Math.sqrt(count));
  while (count % columns !== 0) columns++;
  return columns;
}

export function planSlices(fields: FieldRecipe[], format: ImageFormat, options: ExportOptions): Slicing | undefined {
  if (options.slices && options.frames) {
    throw new RecipeError('give a third size or frames, not both: each is a count of steps along z', 'frames');
  }
  const count = options.slices ?? options.frames;
  const layout =
    options.layout ??
    (asksForNumberedFiles(options.file) ? 'files' : FORMATS[format].volume && !options.columns ? 'volume' : 'atlas');
  if (!count) {
    if (options.layout || options.columns)
      throw new RecipeError('layout and columns need frames or a third size', 'layout');
    return undefined;
  }
  if (!fields.some(hasDepth)) {
    throw new RecipeError(
      'slices and frames would all be the same: they need noise with dimensions 3 or 4, or such a graph',
      'dimensions',
    );
  }
  if (layout === 'volume' && !FORMATS[format].volume) {
    throw new RecipeError(
      `.${format} cannot hold a volume; use the layout "atlas" or "files", or write .ktx2`,
      'layout',
    );
  }
  if (layout !== 'atlas' && options.columns) throw new RecipeError('columns needs the layout "atlas"', 'columns');
  const columns = layout === 'atlas' ? (options.columns ?? squarestColumns(count)) : 1;
  return { count, layout, columns, rows: layout === 'files' ? 1 : Math.ceil(count / columns) };
}
