import { constants, deflateRawSync } from 'node:zlib';
import type { Deflate } from '../../export/encoders/encoder.ts';

/** One place in this many is looked at for a run. It shares no factor with any pixel's size. */
const SAMPLING = 101;
/** With runs at a smaller fraction of places than this, coding them saves next to nothing. */
const FEW_RUNS = 0.06;

/** The shortest run that deflate can use is a byte and three repeats of it. */
function hasFewRuns(bytes: Uint8Array): boolean {
  let runs = 0;
  for (let i = 3; i < bytes.length; i += SAMPLING) {
    if (((bytes[i] ^ bytes[i - 1]) | (bytes[i] ^ bytes[i - 2]) | (bytes[i] ^ bytes[i - 3])) === 0) runs++;
  }
  return runs * SAMPLING < FEW_RUNS * bytes.length;
}

function strategyFor(bytes: Uint8Array, repeats: 'runs' | 'any'): number {
  if (repeats === 'any') return constants.Z_DEFAULT_STRATEGY;
  return hasFewRuns(bytes) ? constants.Z_HUFFMAN_ONLY : constants.Z_RLE;
}

export const nodeDeflate: Deflate = (bytes, repeats) =>
  deflateRawSync(bytes, {
    finishFlush: constants.Z_SYNC_FLUSH,
    strategy: strategyFor(bytes, repeats),
    level: 3,
    memLevel: 9,
    // One buffer that is large enough saves joining several.
    chunkSize: bytes.length + 1024,
  });
