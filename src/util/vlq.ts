// A grid of 32-bit integers as text, losslessly. Recipes store bitmaps this way, so the format can never change.
//
// Each integer is predicted from its neighbours, as left + above - above left (the planar predictor of lossless JPEG).
// The residual is zigzag-coded, and written as a variable-length quantity in base64url digits, as in source maps: five
// bits a digit, lowest first, with 32 added to all but the last. A residual of 0 is followed by how many more there
// are.
import { inBatches, type Job } from './jobs.ts';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
/** Digits are gathered in blocks of this many, and a run with the residual after it takes at most 15. */
const [BLOCK, SPARE] = [2 ** 16, 16];

/** The grid is taken as one long line, with zeros before it. */
function predict(values: ArrayLike<number>, n: number, width: number): number {
  const left = n > 0 ? values[n - 1] : 0;
  return n > width ? left + values[n - width] - values[n - width - 1] : left;
}

export function encodeGrid(values: ArrayLike<number>, width: number): string {
  const [block, decoder] = [new Uint8Array(BLOCK + SPARE), new TextDecoder()];
  const parts: string[] = [];
  let [length, zeros] = [0, 0];
  function write(number: number): void {
    let rest = number >>> 0;
    for (; rest > 31; rest >>>= 5) block[length++] = DIGITS.charCodeAt(32 | (rest & 31));
    block[length++] = DIGITS.charCodeAt(rest);
  }
  function endRun(): void {
    if (zeros === 0) return;
    write(0);
    write(zeros - 1);
    zeros = 0;
  }
  for (let n = 0; n < values.length; n++) {
    const residual = (values[n] - predict(values, n, width)) | 0;
    if (residual === 0) {
      zeros++;
      continue;
    }
    endRun();
    write((residual << 1) ^ (residual >> 31));
    if (length < BLOCK) continue;
    parts.push(decoder.decode(block.subarray(0, length)));
    length = 0;
  }
  endRun();
  return [...parts, decoder.decode(block.subarray(0, length))].join('');
}

/** Fills `values` from what `encodeGrid` wrote. Gives false if the text is not a whole grid of that size. */
export function* decodeGrid(text: string, width: number, values: Int32Array): Job<boolean> {
  const digitOf = Int8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));
  let [at, zeros, isSound] = [0, 0, true];
  function read(): number {
    let number = 0;
    for (let shift = 0; isSound; shift += 5) {
      const digit = digitOf[text.charCodeAt(at++)];
      isSound = digit >= 0 && shift < 32;
      number |= (digit & 31) << shift;
      if (digit < 32) break;
    }
    return number;
  }
  yield* inBatches(values.length, (from, to) => {
    for (let n = from; n < to; n++) {
      const code = zeros > 0 ? 0 : read();
      if (code === 0) zeros = zeros > 0 ? zeros - 1 : read();
      values[n] = predict(values, n, width) + ((code >>> 1) ^ -(code & 1));
    }
  });
  return isSound && zeros === 0 && at === text.length;
}
