import { crc32 } from 'node:zlib';
import { encode } from 'fast-png';

/** A PNG from another program, with one more chunk after its pixels. */
export function pngWith(type, ...data) {
  const plain = Buffer.from(encode({ width: 1, height: 1, channels: 1, data: Uint8Array.of(0) }));
  const chunk = Buffer.concat([
    Buffer.alloc(4),
    Buffer.from(type),
    ...data.map((part) => Buffer.from(part)),
    Buffer.alloc(4),
  ]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([plain.subarray(0, -12), chunk, plain.subarray(-12)]);
}
