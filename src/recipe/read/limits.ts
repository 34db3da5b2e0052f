import { RecipeError } from '../error.ts';

/** Room for the largest valid recipe: a pack of four trees, each with the longest list of starting points. */
export const MOST_RECIPE_BYTES = 32 * 2 ** 20;
export const MOST_VALUES = 1_500_000;
export const MOST_FIELDS = 50_000;
export const MOST_NESTING = 16;

export function tooLarge(what: string): RecipeError {
  return new RecipeError(`${what} is larger than ${MOST_RECIPE_BYTES / 2 ** 20} MB, which is the limit for a recipe`);
}

/** The JSON parser builds runs of spaces and escaped text a character at a time, at 30 bytes of memory each. */
const MOST_PADDING = 100_000;

export function refusePadding(text: string): void {
  let spaces = 0;
  let escapes = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    spaces = code <= 0x20 ? spaces + 1 : 0;
    if (code === 0x5c) escapes++;
    if (spaces > MOST_PADDING || escapes > MOST_PADDING) {
      throw new RecipeError(`the recipe has more than ${MOST_PADDING} spaces in a row or backslashes, the limit`);
    }
  }
}
