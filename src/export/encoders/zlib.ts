import { uint32BE } from './bytes.ts';

/** A zlib stream is this header, any number of open deflate segments, and `zlibEnd`. */
export const ZLIB_START = [0x78, 0x01];

/** An empty last block, and the Adler-32 of all that was packed. */
export function zlibEnd(checksum: number): number[] {
  return [0x03, 0x00, ...uint32BE(checksum)];
}
