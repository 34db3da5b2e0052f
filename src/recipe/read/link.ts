import { strFromU8, strToU8, zlibSync } from 'fflate';
import { RecipeError } from '../error.ts';
import type { RecipeInput } from '../schema.ts';
import { stringifyRecipe } from './compact.ts';
import { fitOrWarn } from './fit.ts';
import { inflate } from './inflate.ts';

const MARK = '#recipe=';

/**
 * A share link: `address`, with the recipe as its fragment, which browsers never send to a server. The fragment is
 * JSON, packed with zlib, in base64url. With no address you get the fragment alone, which Pollen reads as a link too.
 *
 * @example
 * ```js
 * import { parseRecipe, recipeLink } from 'pollen-noise';
 *
 * const link = recipeLink({ kind: 'noise', seed: 7 }, 'https://example.org/editor/');
 * console.log(parseRecipe(link).seed); // 7
 * ```
 */
export function recipeLink(recipe: RecipeInput, address = ''): string {
  const packed = zlibSync(strToU8(stringifyRecipe(fitOrWarn(recipe, 'a link'))), { level: 9 });
  const code = btoa(strFromU8(packed, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${address.split('#')[0]}${MARK}${code}`;
}

/** Whether a text looks like a link, even a damaged one. */
export function isLink(text: string): boolean {
  return /^[\s<("']*(https?:\/\/|(\w[^\s#]*)?#recipe=)/i.test(text.slice(0, 4096));
}

/** The bytes of the JSON in a link. */
export function unpackLink(link: string): Uint8Array {
  const start = link.indexOf(MARK);
  if (start < 0) throw new RecipeError(`the link has no recipe in it: a share link ends in ${MARK} and a code`);
  // Mail wraps long links, and prose puts brackets and stops after them. The checksum tells if anything was lost.
  const [code] = link
    .slice(start + MARK.length)
    .replace(/\s+/g, '')
    .split(/[^\w-]/, 1);
  if (code.length % 4 === 1) throw new RecipeError('the link is damaged or cut short');
  return inflate(strToU8(atob(code.replaceAll('-', '+').replaceAll('_', '/')), true), 'the link');
}
