// Reads an image's file into a bitmap node. Each format's decoder is loaded when a file first needs it.
import { badValue, messageOf, RecipeError } from '../recipe/error.ts';
import { type BitmapRecipe, baseName, bitmapType, MAX_BITMAP_PIXELS, sizeType } from '../recipe/kinds/bitmap.ts';
import { warnOfUnknown } from '../recipe/options.ts';
import { text } from '../recipe/property.ts';
import type { Decoded } from './decoded.ts';
import { packPixels } from './pack.ts';
import { decodeRaw, measureRaw, RAW_FORMATS } from './raw.ts';

export interface BitmapOptions {
  /** The file's name. It is kept without its folders, and it tells the raw formats apart. */
  name?: string;
  /** The width and the height of a raw file that is not square. */
  size?: readonly number[];
}

/** The largest image, as four floats a pixel, with room to spare. A larger file is not worth reading. */
export const MAX_BITMAP_BYTES = 20 * MAX_BITMAP_PIXELS;

type Decode = (bytes: Uint8Array) => Decoded | Promise<Decoded>;

/**
 * Each format by how its first bytes read in Latin-1. Those with no decoder are known only so that an error can name
 * them.
 */
const FORMATS: [name: string, signature: RegExp, load?: () => Promise<Decode>][] = [
  ['PNG', /^\x89PNG/, async () => (await import('./png.ts')).decodePng],
  ['JPEG', /^\xff\xd8\xff/, async () => (await import('./jpeg.ts')).decodeJpeg],
  ['OpenEXR', /^v\/1\W/, async () => (await import('./exr.ts')).decodeExr],
  ['TIFF', /^(II[*+]\0|MM\0[*+])/, async () => (await import('./tiff.ts')).decodeTiff],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['AVIF or HEIC', /^.{4}ftyp/s],
  ['BMP', /^BM.{4}\0{4}/s],
  ['Photoshop', /^8BPS/],
  ['KTX', /^\xabKTX/],
  ['ZIP', /^PK\W\W.\0/s],
];
const READABLE = 'a PNG, JPEG, OpenEXR or TIFF, or a raw file whose name ends in .r16, .raw, .r32 or .hgt';

function formatOf(bytes: Uint8Array) {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return FORMATS.find(([, signature]) => signature.test(start));
}

const rawFormatOf = (name: string) => RAW_FORMATS.get(/\.(\w+)$/.exec(name.toLowerCase())?.[1] ?? '');

/** Whether a file with this name and these first bytes is an image, be it one that can be read or not. */
export function isImageFile(start: Uint8Array, name: string): boolean {
  return (formatOf(start) ?? rawFormatOf(name)) !== undefined;
}

async function decode(bytes: Uint8Array, name: string, size?: [number, number]): Promise<Decoded> {
  if (bytes.length === 0) throw new RecipeError('it is empty');
  const [[format, , load] = [], raw] = [formatOf(bytes), rawFormatOf(name)];
  if (raw && !load) return decodeRaw(bytes, raw, size);
  if (!load)
    throw new RecipeError(`it is ${format ? `in the format ${format}` : 'no known image'}, but must be ${READABLE}`);
  const decodeFormat = await load();
  try {
    return await decodeFormat(bytes);
  } catch (error) {
    // A raw file's first samples may spell a signature by chance: a level of 55,551 in an .r16 is JPEG's.
    if (raw && measureRaw(bytes, raw, size).fits) return decodeRaw(bytes, raw, size);
    if (error instanceof RecipeError) throw error;
    throw new RecipeError(`it is damaged, or a kind of ${format} that cannot be read: ${messageOf(error)}`);
  }
}

/**
 * The bitmap of an image's file: a recipe, or a node for a graph, that holds the file's samples. It reads PNG, JPEG,
 * OpenEXR, TIFF and GeoTIFF, and by their names `.r16`, `.raw`, `.r32` and `.hgt`. Anything wrong is a `RecipeError`.
 *
 * @example
 * ```js
 * import { bake, createNoise, encodeImage, readBitmap } from 'pollen-noise';
 *
 * const bytes = await encodeImage(await bake({ kind: 'noise' }, { width: 64, height: 64 }), 'png');
 * const land = await readBitmap(bytes, { name: 'land.png' });
 * console.log(createNoise({ kind: 'graph', nodes: { land, steps: 'terraces(land, 8)' } })(0.3, 0.6));
 * ```
 */
export async function readBitmap(
  bytes: ArrayBufferView | ArrayBuffer,
  options: BitmapOptions = {},
): Promise<BitmapRecipe> {
  warnOfUnknown(options, ['name', 'size']);
  if (!(ArrayBuffer.isView(bytes) || bytes instanceof ArrayBuffer))
    throw badValue('bytes', bytes, "a file's bytes, as a Uint8Array");
  const file = baseName(text(4096).read(options.name ?? '', 'name'));
  const size = options.size && sizeType.read(options.size, 'size');
  // A plain view, since a Buffer's slice is no copy.
  const plain = ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
  try {
    return bitmapType.read({ kind: 'bitmap', file, size, pixels: packPixels(await decode(plain, file, size)) }, '');
  } catch (error) {
    throw error instanceof RecipeError ? new RecipeError(`cannot read ${file}: ${error.message}`) : error;
  }
}
