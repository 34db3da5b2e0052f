import { viewOf } from '../../util/bytes.ts';
import { RecipeError } from '../error.ts';
import { crc32 } from './checksum.ts';
import { inflate } from './inflate.ts';
import { MAX_RECIPE_BYTES, tooLarge } from './limits.ts';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** The name under which PNG, OpenEXR and KTX2 files keep their recipe. */
export const RECIPE_KEYWORD = 'pollen';

const WHAT = 'the recipe in the PNG';

export function isPng(bytes: Uint8Array): boolean {
  return PNG_SIGNATURE.slice(0, 4).every((byte, i) => bytes[i] === byte);
}

function spells(bytes: Uint8Array, at: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word.charCodeAt(i)) return false;
  return true;
}

/** Pollen writes tEXt, but a program that saves the image again may move the text to either of the other two. */
const TEXT_CHUNKS: [type: string, read: (afterKeyword: Uint8Array) => Uint8Array][] = [
  ['tEXt', (body) => body],
  ['zTXt', (body) => inflate(body.subarray(1), WHAT)],
  [
    'iTXt',
    (body) => {
      // Two bytes on compression, then a language and a translated keyword, each ended by a zero.
      const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
      return body[0] ? inflate(text, WHAT) : text;
    },
  ],
];

/** The bytes of the JSON in a PNG. Pollen puts it before the pixels, so the start of a large file is enough. */
export function unpackPng(png: Uint8Array): Uint8Array {
  const view = viewOf(png);
  for (let at = PNG_SIGNATURE.length; at + 12 <= png.length; at += 12 + view.getUint32(at)) {
    if (spells(png, at + 4, 'IEND'))
      throw new RecipeError('the PNG has no recipe in it; only those that Pollen exports do');
    const chunk = spells(png, at + 8, `${RECIPE_KEYWORD}\0`) && TEXT_CHUNKS.find(([type]) => spells(png, at + 4, type));
    if (!chunk) continue;
    if (view.getUint32(at) > MAX_RECIPE_BYTES) throw tooLarge(WHAT);
    const end = at + 8 + view.getUint32(at);
    if (end + 4 > png.length || crc32(png.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw new RecipeError(`${WHAT} is damaged or cut short`);
    }
    return chunk[1](png.subarray(at + 9 + RECIPE_KEYWORD.length, end));
  }
  throw new RecipeError('the PNG has no recipe in it, as far as it can be read');
}
