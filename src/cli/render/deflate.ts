import { constants, deflateRawSync } from 'node:zlib';
import type { Deflate } from '../../export/encoders/encoder.ts';

export const nodeDeflate: Deflate = (bytes, repeats) =>
  deflateRawSync(bytes, {
    finishFlush: constants.Z_SYNC_FLUSH,
    strategy: repeats === 'runs' ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
    level: 3,
    memLevel: 9,
    // One buffer that is large enough saves joining several.
    chunkSize: bytes.length + 1024,
  });
