import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { huffmanDeflate } from '../../../src/cli/render/huffman.ts';
import { absorb } from '../../../src/util/hash.ts';

const LAST_BLOCK = Uint8Array.of(3, 0);
const bytesOf = (length, byteOf) => Uint8Array.from({ length }, (_, i) => byteOf(absorb(1, i) >>> 0, i));

const SPREADS = {
  'one value': () => 7,
  'all values alike': (random) => random,
  // Each is half as likely as the one before, so the codes must be cut short.
  'a long tail': (random) => Math.clz32(random),
  'a few strays of every value': (random, i) => (i < 256 ? i : random & 3),
};

test.each(Object.entries(SPREADS))('zlib reads back bytes with %s, in segments of any length', (_, byteOf) => {
  // They start off a word's boundary too.
  const segments = [1, 2, 3, 4, 5, 1001, 200_002].map((length) => bytesOf(length + 1, byteOf).subarray(1));
  const unpacked = inflateRawSync(Buffer.concat([...segments.map(huffmanDeflate), LAST_BLOCK]));
  expect(unpacked.equals(Buffer.concat(segments))).toBe(true);
});

test("filtered noise is packed within 1% of zlib's own Huffman coding", () => {
  const bytes = bytesOf(200_000, (random) => (random & 15) - ((random >> 8) & 15) + Math.clz32(random));
  const { length } = deflateRawSync(bytes, { strategy: constants.Z_HUFFMAN_ONLY, memLevel: 9 });
  expect(huffmanDeflate(bytes).length).toBeLessThan(1.01 * length);
});
