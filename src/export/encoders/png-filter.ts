// Of PNG's five row filters, these two can be run four bytes at a step. On noise, Paeth's saves a further 9% of the
// file, but adds a third to the time of the whole export.
import { viewOf } from '../../util/bytes.ts';

const [SUB, UP] = [1, 2];
/** The filter for a row is chosen from one byte in this many. It shares no factor with any pixel's size. */
const SAMPLING = 23;
const HIGH_BITS = 0x80808080 | 0;

/** About the bits that the difference of two bytes takes once it is compressed. */
function cost(difference: number): number {
  const signed = (difference << 24) >> 24;
  return 32 - Math.clz32((signed << 1) ^ (signed >> 31));
}

function upIsCheaper(row: Uint8Array, above: Uint8Array, step: number): boolean {
  let saved = 0;
  for (let i = step; i < row.length; i += SAMPLING) saved += cost(row[i] - row[i - step]) - cost(row[i] - above[i]);
  return saved >= 0;
}

/** Each byte of `bytes` less that of `guess`, modulo 256, four to a word with no borrow between them (Hacker's Delight, 2-18). */
function subtract(bytes: Uint8Array, guess: Uint8Array, out: Uint8Array): void {
  const [from, less, to] = [viewOf(bytes), viewOf(guess), viewOf(out)];
  const { length } = bytes;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const a = from.getInt32(i, true);
    const b = less.getInt32(i, true);
    to.setInt32(i, ((a | HIGH_BITS) - (b & ~HIGH_BITS)) ^ ((a ^ ~b) & HIGH_BITS), true);
  }
  for (; i < length; i++) out[i] = bytes[i] - guess[i];
}

/**
 * Writes a filter's number and then the filtered `row` to `out`. `step` is the bytes in a pixel. With no row `above`,
 * it uses the filter that needs none, so that a band can be packed without its neighbour.
 */
export function filterRow(row: Uint8Array, above: Uint8Array | undefined, step: number, out: Uint8Array): void {
  if (above && upIsCheaper(row, above, step)) {
    out[0] = UP;
    subtract(row, above, out.subarray(1));
  } else {
    out[0] = SUB;
    out.set(row.subarray(0, step), 1);
    subtract(row.subarray(step), row, out.subarray(1 + step));
  }
}
