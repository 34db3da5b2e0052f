import type { Size } from '../../field/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import { checkRecipe, type Recipe, type RecipeInput } from '../../recipe/schema.ts';
import { type FigureRecipe, figureSize } from '../figures/stream.ts';
import { plannedNotes } from '../notes/planned.ts';
import { type FigurePlan, planFigure } from './figure.ts';
import { extensions, formatOf, formatsFor, isImageFormat } from './formats.ts';
import { type ImagePlan, planImage } from './image.ts';
import { fillSeed } from './names.ts';
import { checkOptions, DEFAULT_SIZE, type ExportOptions } from './options.ts';

/** `notes` holds what a user should be told, as far as that is known before a pixel is made. */
export type ExportPlan = (ImagePlan | FigurePlan) & { notes: string[] };

/** The size of an export for which none is given. */
export function defaultSize(recipe: Recipe): Size {
  return recipe.kind === 'curve' || recipe.kind === 'tree'
    ? figureSize(recipe)
    : { width: DEFAULT_SIZE, height: DEFAULT_SIZE };
}

function planFormat(recipe: Recipe, options: ExportOptions): ImagePlan | FigurePlan {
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

/** Works out what an export will write, without making a pixel, or throws a `RecipeError` that says why it cannot. */
export function planExport(input: RecipeInput, given: ExportOptions): ExportPlan {
  const recipe = checkRecipe(input);
  const options = checkOptions(given);
  const plan = planFormat(recipe, { ...options, file: fillSeed(options.file, recipe.seed) });
  return { ...plan, notes: plannedNotes(plan, options) };
}
