// Written here because no kept package streams and filters rows, or packs them on several threads.

import { escapeCharacter } from '../../recipe/error.ts';
import { adler32, crc32, joinAdler32 } from '../../recipe/read/checksum.ts';
import { PNG_SIGNATURE, RECIPE_KEYWORD } from '../../recipe/read/png.ts';
import { concat, uint32BE, utf8 } from '../../util/bytes.ts';
import { ZLIB_START, zlibEnd } from './deflate.ts';
import { type Encoder, type ImageHeader, inSequence, type Packed } from './encoder.ts';
import { filterRow } from './png-filter.ts';
import { writeCodes } from './samples.ts';

/** An IDAT chunk, with the checksum and the length of the filtered rows in it. */
interface PngBand extends Packed {
  checksum: number;
  length: number;
}

const COLOR_TYPES = { 1: 0, 3: 2, 4: 6 };

/** Node's own CRC is many times as fast. */
const checkValue = globalThis.process?.getBuiltinModule?.('node:zlib').crc32 ?? crc32;

function chunk(type: string, ...data: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const bytes = concat([uint32BE(0), utf8(type), ...data, uint32BE(0)]);
  bytes.set(uint32BE(bytes.length - 12));
  bytes.set(uint32BE(checkValue(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}

/** JSON can escape any character, so it fits the plain text chunk, which more programs keep than the UTF-8 one. */
function asAscii(json: string): string {
  return json.replace(/[^ -~]/g, escapeCharacter);
}

function fileHeader({ width, height, channels, depth, content, recipe }: ImageHeader): Uint8Array {
  // Readers that do not know sRGB get the gamma that the specification pairs with it.
  const colorSpace = content === 'color' ? [chunk('sRGB', [0]), chunk('gAMA', uint32BE(45455))] : [];
  const text = recipe ? [chunk('tEXt', utf8(`${RECIPE_KEYWORD}\0${asAscii(recipe)}`))] : [];
  return concat([
    PNG_SIGNATURE,
    chunk('IHDR', uint32BE(width, height), [depth, COLOR_TYPES[channels], 0, 0, 0]),
    ...colorSpace,
    ...text,
    chunk('IDAT', ZLIB_START),
  ]);
}

async function* parts(header: ImageHeader, bands: AsyncIterable<PngBand>): AsyncGenerator<Uint8Array> {
  let checksum = 1;
  yield fileHeader(header);
  for await (const band of bands) {
    checksum = joinAdler32(checksum, band.checksum, band.length);
    yield band.bytes;
  }
  yield concat([chunk('IDAT', zlibEnd(checksum)), chunk('IEND')]);
}

export const png: Encoder<PngBand> = {
  async pack(header, { count, samples }, { deflate, pause }) {
    const step = (header.channels * header.depth) / 8;
    const rowSamples = header.width * header.channels;
    const rowBytes = header.width * step;
    const filtered = new Uint8Array(count * (rowBytes + 1));
    let [row, above] = [new Uint8Array(rowBytes), new Uint8Array(rowBytes)];
    for (let y = 0; y < count; y++) {
      writeCodes(header, samples.subarray(y * rowSamples, (y + 1) * rowSamples), row, false);
      filterRow(row, y > 0 ? above : undefined, step, filtered.subarray(y * (rowBytes + 1)));
      [row, above] = [above, row];
      await pause();
    }
    const checksum = adler32(filtered);
    return { bytes: chunk('IDAT', await deflate(filtered, 'runs')), checksum, length: filtered.length };
  },
  assemble: (header, bands) => inSequence(parts(header, bands)),
};
