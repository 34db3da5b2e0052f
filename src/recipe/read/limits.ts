import { RecipeError } from '../error.ts';

/** Room for the largest valid recipe: a pack of four trees, each with the longest list of starting points. */
export const MOST_RECIPE_BYTES = 32 * 2 ** 20;
export const MOST_VALUES = 1_500_000;
export const MOST_FIELDS = 10_000;
export const MOST_NESTING = 16;

export function tooLarge(what: string): RecipeError {
  return new RecipeError(`${what} is larger than ${MOST_RECIPE_BYTES / 2 ** 20} MB, which is the limit for a recipe`);
}
