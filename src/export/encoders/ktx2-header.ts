// Written here because ktx-parse needs every level in memory, and leaves the format descriptor to its caller.

import { RECIPE_KEYWORD } from '../../recipe/read/png.ts';
import { concat, FLOAT_ONE, uint32LE, uint64LE, utf8 } from '../../util/bytes.ts';
import type { ImageHeader } from './encoder.ts';
import { mipSizes } from './mipmaps.ts';

const IDENTIFIER = [0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30, 0xbb, 0x0d, 0x0a, 0x1a, 0x0a];
const LEVEL_INDEX_START = 80;
/** Vulkan's R and RGBA formats: UNORM at 8 bits, SFLOAT above. */
const VK_FORMATS = { 8: [9, 37], 16: [76, 97], 32: [100, 109] };
const VK_R8G8B8A8_SRGB = 43;
const CHANNEL_IDS = [0, 1, 2, 15];
const [LINEAR_SAMPLE, SIGNED_FLOAT_SAMPLE] = [0x10, 0xc0];
const FLOAT_MINUS_ONE = 0xbf800000;

/** GPUs have no three-channel textures, so those get an opaque alpha. */
export function storedChannels({ channels }: ImageHeader): 1 | 4 {
  return channels === 1 ? 1 : 4;
}

/** Vulkan has sRGB formats at 8 bits only. Deeper colour is stored as linear light. */
export function isSrgb({ content, depth }: ImageHeader): boolean {
  return content === 'color' && depth === 8;
}

/** The Khronos basic data format descriptor. */
function descriptor(header: ImageHeader, texelBytes: number): number[] {
  const { depth, content } = header;
  const samples = CHANNEL_IDS.slice(0, storedChannels(header)).flatMap((id, i) => {
    const flags = depth > 8 ? SIGNED_FLOAT_SAMPLE : isSrgb(header) && i === 3 ? LINEAR_SAMPLE : 0;
    const [lower, upper] = depth > 8 ? [FLOAT_MINUS_ONE, FLOAT_ONE] : [0, 255];
    return uint32LE((i * depth) | ((depth - 1) << 16) | ((id | flags) << 24), 0, lower, upper);
  });
  const blockLength = 24 + samples.length;
  const [rgbModel, primaries, transfer] = [1, content === 'color' ? 1 : 0, isSrgb(header) ? 2 : 1];
  return [
    ...uint32LE(4 + blockLength, 0, 2 | (blockLength << 16)),
    ...[rgbModel, primaries, transfer, 0],
    ...uint32LE(0, texelBytes, 0),
    ...samples,
  ];
}

function padding(length: number, multiple: number): Uint8Array {
  return new Uint8Array((multiple - (length % multiple)) % multiple);
}

/** In the order of their keys' code points, as the format requires. */
function keysAndValues({ slices, recipe }: ImageHeader): Uint8Array {
  const entries = [`KTXorientation\0${slices ? 'rdi' : 'rd'}\0`, 'KTXwriter\0Pollen\0'];
  if (recipe) entries.push(`${RECIPE_KEYWORD}\0${recipe}\0`);
  return concat(entries.map(utf8).flatMap((entry) => [uint32LE(entry.length), entry, padding(entry.length, 4)]));
}

/** Where each level starts, largest first, and all of the file that is not texels. */
export function ktx2Layout(header: ImageHeader): {
  starts: number[];
  pieces: { position: number; bytes: Uint8Array }[];
} {
  const { width, height, slices, depth } = header;
  const texelBytes = (storedChannels(header) * depth) / 8;
  const lengths = mipSizes(header).map(([w, h]) => w * h * (slices ?? 1) * texelBytes);
  const [format, metadata] = [descriptor(header, texelBytes), keysAndValues(header)];
  const formatStart = LEVEL_INDEX_START + 24 * lengths.length;

  // The smallest level comes first in the file, and each starts on a multiple of both 4 and the texel's size.
  const starts: number[] = [];
  const gaps = [];
  let position = formatStart + format.length + metadata.length;
  for (let level = lengths.length - 1; level >= 0; level--) {
    const bytes = padding(position, Math.max(texelBytes, 4));
    if (bytes.length > 0) gaps.push({ position, bytes });
    starts[level] = position + bytes.length;
    position = starts[level] + lengths[level];
  }

  const vkFormat = isSrgb(header) ? VK_R8G8B8A8_SRGB : VK_FORMATS[depth][header.channels === 1 ? 0 : 1];
  const [layers, faces, supercompression] = [0, 1, 0];
  const start = concat([
    IDENTIFIER,
    uint32LE(vkFormat, depth / 8, width, height, slices ?? 0, layers, faces, lengths.length, supercompression),
    uint32LE(formatStart, format.length, formatStart + format.length, metadata.length),
    uint64LE(0, 0),
    ...lengths.map((length, level) => uint64LE(starts[level], length, length)),
    format,
    metadata,
  ]);
  return { starts, pieces: [{ position: 0, bytes: start }, ...gaps] };
}
