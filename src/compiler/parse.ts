// Apart from check.ts, so that a bundle that reads no text, link or PNG holds none of their decoders.
import { decodeRecipe } from '../recipe/read/index.ts';
import type { Recipe } from '../recipe/schema.ts';
import { compiled } from './check.ts';

/**
 * Reads a recipe, and gives it with every default filled in. It takes an object, JSON, a share link, or the bytes of a
 * text file or of a PNG that Pollen exported (of a large one, the first 32 MB are enough). Anything wrong with it is a
 * `RecipeError`.
 *
 * @example
 * ```js
 * import { parseRecipe } from 'pollen-noise';
 *
 * const recipe = parseRecipe('{ "kind": "noise", "fractal": "ridged" }');
 * console.log(recipe.octaves); // 6
 * ```
 */
export function parseRecipe(input: unknown): Recipe {
  return compiled(decodeRecipe(input));
}
