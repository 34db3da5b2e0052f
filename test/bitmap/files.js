// Makes image files without Pollen's help: by netpbm, or byte by byte.
import { execFileSync } from 'node:child_process';
import { deflateSync } from 'node:zlib';
import { bake } from '../../dist/lib/index.js';

/** Odd sides, which end rows within a byte and leave some passes of an interlaced PNG short. */
export const SIZE = { width: 13, height: 7 };
export const COUNT = SIZE.width * SIZE.height;

/** Codes up to `white` with no symmetry. */
export const codesOf = (white, salt = 0) =>
  Array.from({ length: COUNT }, (_, n) => (n * n * 7919 + n * 31 + (n >> 2) + salt * (n + 3) * 101) % (white + 1));

/** A netpbm file with one plane or three. */
export function pnm(planes, white, { width, height } = SIZE) {
  const samples = planes[0].flatMap((_, n) => planes.map((plane) => plane[n]));
  return `P${planes.length === 1 ? 2 : 3} ${width} ${height} ${white}\n${samples.join(' ')}\n`;
}

export const convert = (line, input, cwd) => execFileSync('sh', ['-c', line], { input, cwd, stdio: 'pipe' });

/** A bitmap's value, or one of its masks, with a pixel for each of its own. */
export async function valuesOf(bitmap, mask) {
  const { width, height } = bitmap.pixels;
  const recipe = mask ? { kind: 'graph', nodes: { bitmap }, output: `bitmap.${mask}` } : bitmap;
  return [...(await bake(recipe, { width, height })).data];
}

/** A little-endian TIFF of one band of `samples`, a typed array, in one strip or in deflated tiles of 16 x 16. */
export function tiff(samples, { width, height } = SIZE, { isTiled, isGeoreferenced, noData } = {}) {
  const blocks = [];
  for (let top = 0; isTiled && top < height; top += 16) {
    for (let left = 0; left < width; left += 16) {
      const tile = new samples.constructor(256).map((_, n) => samples[(top + (n >> 4)) * width + left + (n & 15)] ?? 0);
      blocks.push(deflateSync(tile));
    }
  }
  if (!isTiled) blocks.push(Buffer.from(samples.buffer));
  const starts = blocks.map((_, i) => 8 + Buffer.concat(blocks.slice(0, i)).length);
  const [short, long] = [Uint16Array, Uint32Array].map((Type, i) => (...values) => [3 + i, Type.from(values)]);
  const lengths = long(...blocks.map(({ length }) => length));
  const tags = Object.entries({
    256: long(width),
    257: long(height),
    258: short(8 * samples.BYTES_PER_ELEMENT),
    259: short(isTiled ? 8 : 1),
    262: short(1),
    277: short(1),
    339: short({ U: 1, I: 2, F: 3 }[samples.constructor.name[0]]),
    ...(isTiled
      ? { 322: short(16), 323: short(16), 324: long(...starts), 325: lengths }
      : { 273: long(...starts), 278: long(height), 279: lengths }),
    ...(isGeoreferenced && { 33550: [12, Float64Array.of(30, 30, 0)] }),
    ...(noData !== undefined && { 42113: [2, new TextEncoder().encode(`${noData}\0`)] }),
  });
  const body = [...blocks];
  const directory = Buffer.alloc(2 + 12 * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  for (const [i, [tag, [type, values]]] of tags.entries()) {
    const [at, bytes] = [2 + 12 * i, Buffer.from(values.buffer)];
    directory.writeUInt16LE(Number(tag), at);
    directory.writeUInt16LE(type, at + 2);
    directory.writeUInt32LE(values.length, at + 4);
    if (bytes.length <= 4) bytes.copy(directory, at + 8);
    else {
      directory.writeUInt32LE(8 + Buffer.concat(body).length, at + 8);
      body.push(bytes);
    }
  }
  const header = Buffer.from('II*\0\0\0\0\0');
  header.writeUInt32LE(8 + Buffer.concat(body).length, 4);
  return Buffer.concat([header, ...body, directory]);
}
