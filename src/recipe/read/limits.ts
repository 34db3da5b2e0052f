import { RecipeError } from '../error.ts';

/** Room for the largest valid recipe: a pack of four trees, each with the longest list of starting points. */
export const MAX_RECIPE_BYTES = 32 * 2 ** 20;
export const MAX_VALUES = 1_500_000;
export const MAX_PROPERTIES = 50_000;
export const MAX_NESTING = 16;

export function tooLarge(what: string): RecipeError {
  return new RecipeError(`${what} is larger than ${MAX_RECIPE_BYTES / 2 ** 20} MB, which is the limit for a recipe`);
}

/** The JSON parser builds runs of spaces and escaped text a character at a time, at 30 bytes of memory each. */
const MAX_PADDING = 100_000;

export function refusePadding(text: string): void {
  let spaces = 0;
  let escapes = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    spaces = code <= 0x20 ? spaces + 1 : 0;
    if (code === 0x5c) escapes++;
    if (spaces > MAX_PADDING || escapes > MAX_PADDING) {
      throw new RecipeError(`the recipe has more than ${MAX_PADDING} spaces in a row or backslashes, the limit`);
    }
  }
}
