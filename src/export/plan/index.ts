import type { Size } from '../../field/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import { checkRecipe, type Recipe, type RecipeInput } from '../../recipe/schema.ts';
import { type FigureFormat, type FigureRecipe, figureSize } from '../figures/stream.ts';
import { extensions, formatOf, formatsFor, isImageFormat } from './formats.ts';
import { type ImagePlan, planImage } from './image.ts';
import { namePattern } from './names.ts';
import { checkOptions, DEFAULT_SIZE, type ExportOptions } from './options.ts';

/** An export of a curve or a tree as a drawing, a table or a bitmap. */
export interface FigurePlan {
  type: 'figure';
  recipe: FigureRecipe;
  format: FigureFormat;
  size: Size;
  files: [{ name: string }];
  notes: string[];
}

export type ExportPlan = ImagePlan | FigurePlan;

/** The size of an export for which none is given. */
export function defaultSize(recipe: Recipe): Size {
  return recipe.kind === 'curve' || recipe.kind === 'tree'
    ? figureSize(recipe)
    : { width: DEFAULT_SIZE, height: DEFAULT_SIZE };
}

function planFigure(
  recipe: FigureRecipe,
  format: FigureFormat,
  { file, width, height, ...others }: ExportOptions,
): FigurePlan {
  const [unwanted] = Object.keys(others);
  if (unwanted)
    throw new RecipeError(`.${format} has no use for the option ${unwanted}, which is for images`, unwanted);
  const side = width ?? height;
  const size = side ? { width: side, height: height ?? side } : defaultSize(recipe);
  const notes =
    side && (format === 'csv' || format === 'json')
      ? [`the size has no effect on .${format}, which lists every point`]
      : [];
  return { type: 'figure', recipe, format, size, files: [{ name: namePattern(file, false, false) }], notes };
}

/** Works out what an export will write, without making a pixel, or throws a `RecipeError` that says why it cannot. */
export function planExport(input: RecipeInput, given: ExportOptions): ExportPlan {
  const recipe = checkRecipe(input);
  const options = checkOptions(given);
  const format = formatOf(options.file);
  const formats = formatsFor(recipe.kind);
  if (!formats.includes(format)) {
    throw new RecipeError(`.${format} cannot hold a ${recipe.kind} recipe; write ${extensions(formats)}`, 'file');
  }
  if (!isImageFormat(format)) return planFigure(recipe as FigureRecipe, format, options);

  const side = options.width ?? options.height;
  const { width, height } = defaultSize(recipe);
  const size = side ? { width: side } : { width, height: options.projection === 'sphere' ? undefined : height };
  return planImage(recipe, format, { ...options, ...size });
}
