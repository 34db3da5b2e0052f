import { RecipeError } from '../../recipe/error.ts';
import { checkRecipe, type RecipeInput } from '../../recipe/schema.ts';
import { formatOf, isImageFormat } from './formats.ts';
import { type ImagePlan, planImage } from './image.ts';
import { checkOptions, type ExportOptions } from './options.ts';

export type ExportPlan = ImagePlan;

/** Works out what an export will write, without making a pixel, or throws a `RecipeError` that says why it cannot. */
export function planExport(input: RecipeInput, given: ExportOptions): ExportPlan {
  const recipe = checkRecipe(input);
  const options = checkOptions(given);
  const format = formatOf(options.file);
  if (recipe.kind === 'curve' || !isImageFormat(format)) throw new RecipeError(`a ${recipe.kind} cannot be .${format}`);
  return planImage(recipe, format, options);
}
