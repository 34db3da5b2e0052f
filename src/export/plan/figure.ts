import type { Size } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import { type FigureFormat, type FigureRecipe, figureSize } from '../figures/stream.ts';
import { namePattern } from './names.ts';
import type { ExportOptions } from './options.ts';

/** An export of a curve or a tree as a drawing, a table or a bitmap. */
export interface FigurePlan {
  type: 'figure';
  recipe: FigureRecipe;
  format: FigureFormat;
  size: Size;
  files: [{ name: string }];
}

export function planFigure(
  recipe: FigureRecipe,
  format: FigureFormat,
  { file, width, height, ...others }: ExportOptions,
): FigurePlan {
  const [unwanted] = Object.keys(others);
  if (unwanted)
    throw new RecipeError(`.${format} has no use for the option ${unwanted}, which is for images`, unwanted);
  const side = width ?? height;
  const size = side ? { width: side, height: height ?? side } : figureSize(recipe);
  return { type: 'figure', recipe, format, size, files: [{ name: namePattern(file, false, false) }] };
}
