import { type Encoder, inSequence, type Packed } from './encoder.ts';
import { floatBytes, writeCodes } from './samples.ts';

async function* bytesOf(bands: AsyncIterable<Packed>): AsyncGenerator<Uint8Array> {
  for await (const { bytes } of bands) yield bytes;
}

/** Little-endian uint16 or float32, with no header. */
export const raw: Encoder = {
  async pack(header, { samples }) {
    if (header.depth === 32) return { bytes: floatBytes(samples, 32) };
    const bytes = new Uint8Array(2 * samples.length);
    writeCodes(header, samples, bytes, true);
    return { bytes };
  },
  assemble: (_, bands) => inSequence(bytesOf(bands)),
};
