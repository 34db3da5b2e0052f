import { constants, deflateRawSync } from 'node:zlib';
import type { Deflate } from '../../export/encoders/encoder.ts';

/** One place in this many is looked at for a run. It shares no factor with any pixel's size. */
const SAMPLING = 101;

/** The fraction of places at which a run of `length` equal bytes ends. */
function runFraction(bytes: Uint8Array, length: number): number {
  let runs = 0;
  for (let i = length; i < bytes.length; i += SAMPLING) {
    let unlike = 0;
    for (let back = 1; back < length; back++) unlike |= bytes[i] ^ bytes[i - back];
    if (unlike === 0) runs++;
  }
  return (runs * SAMPLING) / bytes.length;
}

/** Whether coding runs would save only a few percent. The shortest that deflate can use has four bytes, and saves little. */
function hasFewRuns(bytes: Uint8Array): boolean {
  return runFraction(bytes, 4) < 0.16 && runFraction(bytes, 8) < 0.06;
}

export const nodeDeflate: Deflate = (bytes, repeats) => {
  const isLiteral = repeats === 'runs' && hasFewRuns(bytes);
  const { Z_HUFFMAN_ONLY, Z_RLE, Z_DEFAULT_STRATEGY, Z_SYNC_FLUSH } = constants;
  return deflateRawSync(bytes, {
    finishFlush: Z_SYNC_FLUSH,
    strategy: isLiteral ? Z_HUFFMAN_ONLY : repeats === 'runs' ? Z_RLE : Z_DEFAULT_STRATEGY,
    level: 3,
    memLevel: 9,
    // One buffer that is large enough saves joining several.
    chunkSize: bytes.length + 1024,
  });
};
