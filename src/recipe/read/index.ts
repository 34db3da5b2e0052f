import { RecipeError } from '../error.ts';
import { type Recipe, readRecipe } from '../schema.ts';
import { readJson } from './json.ts';
import { MAX_RECIPE_BYTES, tooLarge } from './limits.ts';
import { isLink, unpackLink } from './link.ts';
import { isPng, unpackPng } from './png.ts';

export { compactRecipe, stringifyRecipe } from './compact.ts';
export { idleProperties } from './idle.ts';
export { MAX_RECIPE_BYTES } from './limits.ts';
export { isLink, recipeLink } from './link.ts';
export { applySettings } from './set.ts';

/** Bytes 0x80 to 0x9f of Windows-1252. Some releases of Node decode them as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The encoding that a byte-order mark declares. A recipe starts with ASCII, so in UTF-16 a zero byte tells too. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'UTF-8';
  const bigEndian32 = a === 0 && b === 0 && (c === 0xfe || (c === 0 && d > 0));
  const littleEndian32 = c === 0 && d === 0 && (b === 0xfe || (b === 0 && a > 0));
  if (bigEndian32 || littleEndian32) throw new RecipeError('the recipe is binary data or UTF-32; save it as UTF-8');
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'UTF-16BE';
  return undefined;
}

/** Text in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
function decodeText(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? 'UTF-8', { fatal: true }).decode(bytes);
  } catch {
    if (marked) throw new RecipeError(`the recipe starts as ${marked} text, but is damaged or cut short`);
    const codes = new Uint16Array(bytes);
    for (let i = 0; i < codes.length; i++) if (codes[i] >> 5 === 4) codes[i] = WINDOWS_1252.charCodeAt(codes[i] - 0x80);
    return new TextDecoder('UTF-16LE').decode(codes);
  }
}

function parseJson(text: string): Recipe {
  const value = readJson(text);
  if (value === undefined) throw new RecipeError('the recipe is empty; the least one is { "kind": "noise" }');
  return readRecipe(value);
}

/** Takes off a byte-order mark, and the fence of a Markdown code block that was copied whole. */
function unwrap(text: string): string {
  const plain = text.replace(/^\ufeff/, '');
  const fence = /^\s*```\w*/.exec(plain)?.[0];
  return fence && plain.trimEnd().endsWith('```') ? plain.trimEnd().slice(fence.length, -3) : plain;
}

function parseText(text: string): Recipe {
  if (text.length > MAX_RECIPE_BYTES) throw tooLarge('the text');
  return parseJson(isLink(text) ? decodeText(unpackLink(text)) : unwrap(text));
}

function parseBytes(bytes: Uint8Array): Recipe {
  if (isPng(bytes)) return parseJson(decodeText(unpackPng(bytes)));
  if (bytes.length > MAX_RECIPE_BYTES) throw tooLarge('the file');
  const text = decodeText(bytes);
  if (text.slice(0, 256).includes('\0'))
    throw new RecipeError('the file is neither text nor a PNG, which is the only image that opens as a recipe');
  return parseText(text);
}

/**
 * Whether the text or the file that a recipe was read from is a link or a PNG, which is how strangers' recipes come.
 */
export function isShared(input: string | Uint8Array): boolean {
  return typeof input === 'string' ? isLink(input) : isPng(input) || isLink(decodeText(input));
}

/** Reads a recipe from an object, JSON, a share link, or the bytes of a text file or of a PNG that Pollen exported. */
export function decodeRecipe(input: unknown): Recipe {
  if (typeof input === 'string') return parseText(input);
  if (ArrayBuffer.isView(input)) return parseBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (input instanceof ArrayBuffer) return parseBytes(new Uint8Array(input));
  return readRecipe(input);
}
