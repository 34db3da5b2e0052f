import { Deflate as Deflater } from 'fflate';
import { concat } from '../../recipe/read/bytes.ts';
import type { Deflate, Tools } from './encoder.ts';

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
