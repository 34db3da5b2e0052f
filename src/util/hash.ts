// Under a short name, hashing is small enough for V8 to inline many times over.
const { imul } = Math;

/**
 * Mixes 32 bits so that each input bit affects every output bit: Chris Wellons's lowbias32. It is one to one, 0 stays 0,
 * and the result is signed.
 */
export function scramble(bits: number): number {
  let h = imul(bits ^ (bits >>> 16), 0x7feb352d);
  h = imul(h ^ (h >>> 15), 0x846ca68b);
  return h ^ (h >>> 16);
}

/** A prime near 2^32 over the golden ratio, as in Knuth's multiplicative hash. */
export const KEY_MULTIPLIER = 0x9e3779b1;

/** Folds one more integer into a hash. Chain it to key a draw by several: `absorb(absorb(seed, level), index)`. */
export function absorb(hash: number, key: number): number {
  return scramble(hash ^ imul(key, KEY_MULTIPLIER));
}

/** A hash as a number in [0, 1). */
export function unitOf(hash: number): number {
  return (hash >>> 0) / 2 ** 32;
}

/** A 32-bit hash of some text, in hexadecimal. */
export function hashText(text: string): string {
  return ([...text].reduce((hash, letter) => absorb(hash, letter.charCodeAt(0)), 1) >>> 0).toString(16);
}
