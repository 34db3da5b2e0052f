import { Deflate as Deflater } from 'fflate';
import { concat, uint32BE } from '../../util/bytes.ts';
import type { Deflate, Tools } from './encoder.ts';

/** A zlib stream is this header, any number of open deflate segments, and `zlibEnd`. */
export const ZLIB_START = [0x78, 0x01];

/** An empty last block, and the Adler-32 of all that was packed. */
export function zlibEnd(checksum: number): number[] {
  return [0x03, 0x00, ...uint32BE(checksum)];
}

const STEP = 2 ** 16;

/** The compressor that runs anywhere. It is several times slower than Node's, so it pauses as it goes. */
export function portableDeflate(pause: Tools['pause']): Deflate {
  return async (bytes, repeats) => {
    const parts: Uint8Array[] = [];
    const stream = new Deflater({ level: repeats === 'runs' ? 1 : 3 }, (part) => parts.push(part));
    for (let at = 0; at < bytes.length; at += STEP) {
      stream.push(bytes.subarray(at, at + STEP));
      await pause();
    }
    stream.flush(true);
    return concat(parts);
  };
}
