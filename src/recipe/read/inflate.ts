import { Unzlib } from 'fflate';
import { concat, viewOf } from '../../util/bytes.ts';
import { RecipeError } from '../error.ts';
import { adler32 } from './checksum.ts';
import { MAX_RECIPE_BYTES, tooLarge } from './limits.ts';

/** Deflate expands at most about a thousand times, so one step cannot pass the limit by more than 4 MB. */
const STEP = 4096;

/** Unpacks a zlib stream, and stops as soon as it is too large for a recipe. `what` names it in errors. */
export function inflate(packed: Uint8Array, what: string): Uint8Array {
  const damaged = new RecipeError(`${what} is damaged or cut short`);
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Unzlib((part) => {
    length += part.length;
    if (length > MAX_RECIPE_BYTES) throw tooLarge(`${what}, once unpacked,`);
    parts.push(part);
  });
  try {
    for (let at = 0; at < packed.length; at += STEP) {
      // So much input for so little output is rubbish after the stream's end, which fflate would be slow to skip.
      if (at > 2 * length + 32 * STEP) throw damaged;
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch (error) {
    throw error instanceof RecipeError ? error : damaged;
  }

  const bytes = concat(parts);
  if (packed.length < 6 || viewOf(packed).getUint32(packed.length - 4) !== adler32(bytes)) throw damaged;
  return bytes;
}
