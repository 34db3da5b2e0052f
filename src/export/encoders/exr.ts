// A single-part scan line file with ZIP compression. Written here because no package on npm streams one.

import { adler32 } from '../../recipe/read/checksum.ts';
import { RECIPE_KEYWORD } from '../../recipe/read/png.ts';
import { concat, FLOAT_ONE, uint32LE, uint64LE, utf8 } from '../../util/bytes.ts';
import { ZLIB_START, zlibEnd } from './deflate.ts';
import type { Encoder, ImageHeader, Packed } from './encoder.ts';
import { floatBytes, toPremultiplied } from './samples.ts';

interface ExrBand extends Packed {
  blockLengths: number[];
}

const MAGIC = 20000630;
const VERSION = 2;
const ZIP_COMPRESSION = 3;
const BLOCK_ROWS = 16;
const [HALF, FLOAT] = [1, 2];
/** The format orders channels by name, which is the reverse of their order in a pixel. */
const CHANNEL_NAMES = { 1: 'Y', 3: 'BGR', 4: 'ABGR' };

function attribute(name: string, type: string, value: ArrayLike<number>): Uint8Array {
  return concat([utf8(`${name}\0${type}\0`), uint32LE(value.length), value]);
}

function fileHeader({ width, height, channels, depth, recipe }: ImageHeader): Uint8Array {
  const window = uint32LE(0, 0, width - 1, height - 1);
  // Each channel: its name, its type, a flag with three spare bytes, and one sample a pixel in x and in y.
  const list = [...CHANNEL_NAMES[channels]].flatMap((name) => [
    utf8(`${name}\0`),
    uint32LE(depth === 16 ? HALF : FLOAT, 0, 1, 1),
  ]);
  return concat([
    uint32LE(MAGIC, VERSION),
    attribute('channels', 'chlist', concat([...list, [0]])),
    attribute('compression', 'compression', [ZIP_COMPRESSION]),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('lineOrder', 'lineOrder', [0]),
    attribute('pixelAspectRatio', 'float', uint32LE(FLOAT_ONE)),
    attribute('screenWindowCenter', 'v2f', uint32LE(0, 0)),
    attribute('screenWindowWidth', 'float', uint32LE(FLOAT_ONE)),
    recipe ? attribute(RECIPE_KEYWORD, 'string', utf8(recipe)) : [],
    [0],
  ]);
}

/** Each row as one run of samples for each channel. */
function toPlanes(samples: Float32Array, { width, channels }: ImageHeader): Float32Array {
  if (channels === 1) return samples;
  const planes = new Float32Array(samples.length);
  let at = 0;
  for (let row = 0; row < samples.length; row += width * channels) {
    for (let channel = channels - 1; channel >= 0; channel--) {
      for (let x = 0; x < width; x++) planes[at++] = samples[row + x * channels + channel];
    }
  }
  return planes;
}

/** What ZIP compression does before zlib: even bytes, then odd bytes, each as its difference from the one before. */
function predict(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length);
  let previous = 128;
  let at = 0;
  for (let start = 0; start < 2; start++) {
    for (let i = start; i < bytes.length; i += 2) {
      out[at++] = bytes[i] - previous + 128;
      previous = bytes[i];
    }
  }
  return out;
}

export const exr: Encoder<ExrBand> = {
  async pack(header, { top, count, samples }, { deflate, pause }) {
    const rowSamples = header.width * header.channels;
    const blocks: Uint8Array[] = [];
    for (let y = 0; y < count; y += BLOCK_ROWS) {
      const rows = samples.subarray(y * rowSamples, (y + BLOCK_ROWS) * rowSamples);
      const stored = header.content === 'color' ? toPremultiplied(rows, header.channels) : rows;
      await pause();
      const plain = floatBytes(toPlanes(stored, header), header.depth);
      const predicted = predict(plain);
      const zipped = concat([ZLIB_START, await deflate(predicted, 'any'), zlibEnd(adler32(predicted))]);
      // Readers take a block that is no smaller than its pixels to be uncompressed.
      const data = zipped.length < plain.length ? zipped : plain;
      blocks.push(concat([uint32LE(top + y, data.length), data]));
    }
    return { bytes: concat(blocks), blockLengths: blocks.map((block) => block.length) };
  },

  async *assemble(header, bands) {
    const start = fileHeader(header);
    const offsets: number[] = [];
    let position = start.length + 8 * Math.ceil(header.height / BLOCK_ROWS);
    for await (const { bytes, blockLengths } of bands) {
      yield { position, bytes };
      for (const length of blockLengths) {
        offsets.push(position);
        position += length;
      }
    }
    yield { position: 0, bytes: concat([start, uint64LE(...offsets)]) };
  },
};
