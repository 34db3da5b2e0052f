// Apart from check.ts, so that a bundle that reads no text, link or PNG holds none of their decoders.
import { decodeRecipe } from '../recipe/read/index.ts';
import type { Recipe } from '../recipe/schema.ts';
import { compiled } from './check.ts';

/**
 * The one reader. Takes a recipe as an object, as JSON or a share link, or as the bytes of a text file or of a PNG
 * that Pollen exported, and gives it with every default filled in. Anything wrong with it is a `RecipeError`.
 * Of a large PNG, the first 32 MB are enough.
 */
export function parseRecipe(input: unknown): Recipe {
  return compiled(decodeRecipe(input));
}
