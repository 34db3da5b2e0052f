// Decodes OpenEXR with parse-exr. That trusts its input, and knows only channels called R, G, B, A or Y and blocks in
// order from the top. So the file is checked here, and handed over in that form.
import { unzlibSync } from 'fflate';
import parseExr from 'parse-exr';
import { RecipeError } from '../recipe/error.ts';
import { refuseLargeBitmap } from '../recipe/kinds/bitmap.ts';
import { adler32 } from '../recipe/read/checksum.ts';
import { concat, uint32LE, utf8, viewOf } from '../util/bytes.ts';
import { cutShort, type Decoded, deinterleave } from './decoded.ts';

/** parse-exr's name for float32 output. */
const FLOAT_TYPE = 1015;
/** Flags in the sixth byte of a file. */
const [TILED, DEEP_OR_MULTIPART] = [2, 8 | 16];
/** A channel's name is followed by its type, four bytes of flags, and its sampling in x and y. */
const CHANNEL_BYTES = 16;
/** The compressions whose blocks are zlib streams: ZIPS, ZIP and PXR24. */
const ZLIB_COMPRESSIONS = [2, 3, 5];

/** Reads a file's parts one after another. */
function createCursor(bytes: Uint8Array) {
  let at = 0;
  function take(length: number): Uint8Array {
    if (length < 0 || at + length > bytes.length) throw cutShort();
    at += length;
    return bytes.subarray(at - length, at);
  }
  const name = (): string => new TextDecoder().decode(take(bytes.indexOf(0, at) - at + 1 || -1)).slice(0, -1);
  return { take, name, uint32: () => viewOf(take(4)).getUint32(0, true), position: () => at };
}

/** The list of channels, checked. One that stands alone is grey, whatever its name. */
function plainChannels(list: Uint8Array): Uint8Array {
  const cursor = createCursor(list);
  const channels = new Map<string, Uint8Array>();
  for (let name = cursor.name(); name; name = cursor.name()) channels.set(name, cursor.take(CHANNEL_BYTES));
  const names = [...channels.keys()];
  const used = [...channels].filter(([name]) => names.length === 1 || 'RGBAY'.split('').includes(name));
  const isKnown =
    names.length === 1 ||
    ['R', 'G', 'B'].every((name) => channels.has(name)) ||
    (channels.has('Y') && !channels.has('RY'));
  if (!isKnown)
    throw new RecipeError(`its channels are ${names.slice(0, 8).join(', ')}; save one channel, or R, G and B`);
  if (used.some(([, [type]]) => type === 0 || type !== used[0][1][0]))
    throw new RecipeError('its channels are integers, or of mixed types; save them all as half or as float');
  return names.length === 1 ? concat([utf8('Y\0'), used[0][1], [0]]) : list;
}

/** Whether a block inflates to bytes that fail its checksum, which parse-exr would take as they are. */
function failsChecksum(packed: Uint8Array): boolean {
  try {
    const bytes = unzlibSync(packed);
    return bytes.length > packed.length && adler32(bytes) !== viewOf(packed).getUint32(packed.length - 4);
  } catch {
    // A block that would not shrink is stored plainly. parse-exr refuses any other that does not inflate.
    return false;
  }
}

/** The table of offsets, and the blocks in its order, which is from the top whatever their order in the file. */
function readBlocks(exr: Uint8Array, start: number, isTiled: boolean, isZlib: boolean): Uint8Array[] {
  const [view, headerBytes] = [viewOf(exr), isTiled ? 20 : 8];
  const blocks: Uint8Array[] = [];
  // The table ends where the first block begins.
  for (let at = start, end = Infinity; at < end; at += 8) {
    const offset = at + 8 <= exr.length ? Number(view.getBigUint64(at, true)) : 0;
    if (offset <= at || offset + headerBytes > exr.length) throw cutShort();
    const stop = offset + headerBytes + view.getUint32(offset + headerBytes - 4, true);
    if (stop > exr.length) throw cutShort();
    blocks.push(exr.subarray(offset, stop));
    end = Math.min(end, offset);
  }
  if (blocks.reduce((sum, { length }) => sum + length, 0) > exr.length)
    throw new RecipeError('it is damaged: its blocks overlap');
  if (isZlib && blocks.some((block) => failsChecksum(block.subarray(headerBytes))))
    throw new RecipeError('it is damaged: the checksum of a block is wrong');
  return [exr.subarray(start, start + 8 * blocks.length), ...blocks];
}

export function decodeExr(exr: Uint8Array): Decoded {
  const cursor = createCursor(exr);
  const start = cursor.take(8);
  if (start[5] & DEEP_OR_MULTIPART)
    throw new RecipeError('it is a deep or multi-part OpenEXR file; save one flat image');
  const header: ArrayLike<number>[] = [start];
  let isZlib = false;
  for (let name = cursor.name(); name; name = cursor.name()) {
    const type = cursor.name();
    let value = cursor.take(cursor.uint32());
    if (name === 'channels') value = plainChannels(value);
    else if (name === 'lineOrder') value = Uint8Array.of(0);
    else if (name === 'compression') isZlib = ZLIB_COMPRESSIONS.includes(value[0]);
    else if (name === 'dataWindow') {
      const [left, top, right, bottom] = [0, 4, 8, 12].map((at) => viewOf(value).getInt32(at, true));
      refuseLargeBitmap(right - left + 1, bottom - top + 1);
    } else if (name !== 'tiles') continue;
    header.push(utf8(`${name}\0${type}\0`), uint32LE(value.length), value);
  }
  const blocks = readBlocks(exr, cursor.position(), (start[5] & TILED) > 0, isZlib);
  const { width, height, data } = parseExr(concat([...header, [0], ...blocks]).buffer, FLOAT_TYPE);

  // It gives the bottom row first.
  const count = data.length / (width * height);
  const channels = deinterleave(data, count).map((plane) => {
    plane.reverse();
    for (let at = 0; at < plane.length; at += width) plane.subarray(at, at + width).reverse();
    return plane;
  });
  return { width, height, format: 'float32', channels };
}
