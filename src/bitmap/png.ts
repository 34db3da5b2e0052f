// Decodes a PNG, with fflate to inflate it. fast-png would do the rest, but it misreads interlaced images of fewer than
// 8 bits, and inflates any amount whatever the header says.
import { Unzlib } from 'fflate';
import { RecipeError } from '../recipe/error.ts';
import { refuseLargeBitmap } from '../recipe/kinds/bitmap.ts';
import { crc32 } from '../recipe/read/checksum.ts';
import { PNG_SIGNATURE } from '../recipe/read/png.ts';
import { concat, viewOf } from '../util/bytes.ts';
import { cutShort, type Decoded } from './decoded.ts';

const PALETTE = 3;
/** For each colour type: its samples a pixel, and the depths that it may have. */
const COLOR_TYPES: Record<number, [count: number, depths: number[]]> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  [PALETTE]: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};
/** The passes of Adam7 interlacing: the first column and row of each, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
/**
 * Deflate expands at most about a thousand times, so a step of this many bytes gives at most 16 MB. It also holds at
 * most 131,072 literals, past which fflate silently loses bytes.
 */
const STEP = 16_384;

/** The bodies of the chunks that hold pixels, by their type. No other chunk changes a value. */
function readChunks(png: Uint8Array): Record<string, Uint8Array[]> {
  const chunks: Record<string, Uint8Array[]> = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  const view = viewOf(png);
  for (let at = PNG_SIGNATURE.length; at + 12 <= png.length; ) {
    const [type, end] = [String.fromCharCode(...png.subarray(at + 4, at + 8)), at + 8 + view.getUint32(at)];
    if (type === 'IEND') return chunks;
    if (end + 4 > png.length) break;
    if (type in chunks && crc32(png.subarray(at + 4, end)) !== view.getUint32(end))
      throw new RecipeError(`it is damaged: the checksum of its ${type} chunk is wrong`);
    if (type === 'IHDR') refuseLargeBitmap(view.getUint32(at + 8), view.getUint32(at + 12));
    chunks[type]?.push(png.subarray(at + 8, end));
    at = end + 4;
  }
  throw cutShort();
}

function inflateExactly(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((part) => {
    bytes.set(part.subarray(0, length - filled), filled);
    filled = Math.min(filled + part.length, length);
  });
  for (let at = 0; at < packed.length && filled < length; at += STEP)
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  if (filled < length) throw cutShort();
  return bytes;
}

function paeth(left: number, up: number, corner: number): number {
  const [toLeft, toUp, toCorner] = [Math.abs(up - corner), Math.abs(left - corner), Math.abs(left + up - 2 * corner)];
  return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
}

/** Undoes a row's filter in place. A pixel takes `step` bytes. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw new RecipeError('it is damaged: a row has an unknown filter');
  for (let i = 0; i < row.length && filter > 0; i++) {
    const left = i < step ? 0 : row[i - step];
    if (filter === 4) row[i] += paeth(left, above[i], i < step ? 0 : above[i - step]);
    else row[i] += filter === 1 ? left : filter === 2 ? above[i] : (left + above[i]) >> 1;
  }
}

function sampleOf(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  return (row[(index * depth) >> 3] >> (8 - depth - ((index * depth) & 7))) & ((1 << depth) - 1);
}

export function decodePng(png: Uint8Array): Decoded {
  const {
    IHDR: [header],
    PLTE: [palette],
    tRNS: [transparency],
    IDAT,
  } = readChunks(png);
  if (header?.length !== 13) throw new RecipeError('it is damaged: it has no header');
  const [width, height] = [0, 4].map((at) => viewOf(header).getUint32(at));
  const [depth, colorType, , , isInterlaced] = header.subarray(8);
  const [count, depths] = COLOR_TYPES[colorType] ?? [0, []];
  if (!depths.includes(depth))
    throw new RecipeError(`it is damaged: no PNG has colour type ${colorType} at ${depth} bits`);

  const passes = (isInterlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([x, y, stepX, stepY]) => {
    const columns = Math.ceil((width - x) / stepX);
    const rows = columns > 0 ? Math.ceil((height - y) / stepY) : 0;
    return { first: y * width + x, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * count * depth) / 8) };
  });
  const bytes = inflateExactly(
    concat(IDAT),
    passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0),
  );
  const createPlane = () => new (depth === 16 ? Uint16Array : Uint8Array)(width * height);
  const channels = Array.from({ length: count }, createPlane);
  let at = 0;
  for (const { first, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let j = 0; j < rows; j++, at += 1 + rowBytes) {
      const row = bytes.subarray(at + 1, at + 1 + rowBytes);
      unfilter(bytes[at], row, above, Math.ceil((count * depth) / 8));
      for (const [channel, plane] of channels.entries()) {
        for (let i = 0; i < columns; i++)
          plane[first + j * stepY * width + i * stepX] = sampleOf(row, i * count + channel, depth);
      }
      above = row;
    }
  }

  const image = { width, height, format: depth === 16 ? 'unorm16' : 'unorm8' } as const;
  const [codes] = channels;
  if (colorType === PALETTE) {
    if (codes.some((code) => 3 * code >= (palette?.length ?? 0)))
      throw new RecipeError('it is damaged: its palette is too short');
    const colors = [0, 1, 2].map((channel) => codes.map((code) => palette[3 * code + channel]));
    return { ...image, channels: transparency ? [...colors, codes.map((code) => transparency[code] ?? 255)] : colors };
  }
  const white = 2 ** depth - 1;
  if (count % 2 === 1 && transparency?.length === 2 * count) {
    const clear = channels.map((_, channel) => sampleOf(transparency, channel, 16));
    channels.push(codes.map((_, n) => (clear.every((code, channel) => channels[channel][n] === code) ? 0 : white)));
  }
  return {
    ...image,
    channels: depth < 8 ? channels.map((plane) => plane.map((code) => (code * 255) / white)) : channels,
  };
}
