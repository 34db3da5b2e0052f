import { RecipeError } from '../error.ts';
import { checkRecipe, type Recipe } from '../schema.ts';
import { readJson } from './json.ts';
import { MOST_RECIPE_BYTES, tooLarge } from './limits.ts';
import { isLink, unpackLink } from './link.ts';
import { isPng, unpackPng } from './png.ts';
import { decodeText } from './text.ts';

export { compactRecipe, stringifyRecipe } from './compact.ts';
export { idleFields } from './idle.ts';
export { MOST_RECIPE_BYTES } from './limits.ts';
export { isLink, recipeLink } from './link.ts';
export { applySettings } from './set.ts';

function parseJson(text: string): Recipe {
  const value = readJson(text);
  if (value === undefined) throw new RecipeError('the recipe is empty; the least one is { "kind": "noise" }');
  return checkRecipe(value);
}

/** Takes off a byte-order mark, and the fence of a Markdown code block that was copied whole. */
function unwrap(text: string): string {
  const plain = text.replace(/^\ufeff/, '');
  const fence = /^\s*```\w*/.exec(plain)?.[0];
  return fence && plain.trimEnd().endsWith('```') ? plain.trimEnd().slice(fence.length, -3) : plain;
}

function parseText(text: string): Recipe {
  if (text.length > MOST_RECIPE_BYTES) throw tooLarge('the text');
  return parseJson(isLink(text) ? decodeText(unpackLink(text)) : unwrap(text));
}

function parseBytes(bytes: Uint8Array): Recipe {
  if (isPng(bytes)) return parseJson(decodeText(unpackPng(bytes)));
  if (bytes.length > MOST_RECIPE_BYTES) throw tooLarge('the file');
  const text = decodeText(bytes);
  if (text.slice(0, 256).includes('\0'))
    throw new RecipeError('the file is neither text nor a PNG, which is the only image that opens as a recipe');
  return parseText(text);
}

/**
 * The one reader. Takes a recipe as an object, as JSON or a share link, or as the bytes of a text file or of a PNG
 * that Pollen exported, and gives it with every default filled in. Anything wrong with it is a `RecipeError`.
 * Of a large PNG, the first `MOST_RECIPE_BYTES` are enough.
 */
export function parseRecipe(input: unknown): Recipe {
  if (typeof input === 'string') return parseText(input);
  if (ArrayBuffer.isView(input)) return parseBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (input instanceof ArrayBuffer) return parseBytes(new Uint8Array(input));
  return checkRecipe(input);
}
