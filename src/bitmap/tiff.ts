// Decodes the first image of a TIFF or a GeoTIFF, with geotiff.js.
import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { RecipeError } from '../recipe/error.ts';
import { refuseLargeBitmap } from '../recipe/kinds/bitmap.ts';
import { cutShort, type Decoded, deinterleave, type Samples, upright } from './decoded.ts';

/** Values of the tag SampleFormat. */
const [UNSIGNED, FLOAT] = [1, 3];
/** Values of the tag PhotometricInterpretation. Those above are CMYK, YCbCr and Lab. */
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE] = [0, 1, 2, 3];
/** Values of the tag Predictor. The one after these is for floats. */
const [NO_PREDICTOR, HORIZONTAL] = [1, 2];
const GEO_TAGS = ['GeoKeyDirectory', 'ModelTiepoint', 'ModelPixelScale', 'ModelTransformation'] as const;
/** No ground lies this deep. Files that name no value for missing data use -32767, -32768 or the lowest float. */
const VOID = -32_767;

type Planes = Pick<Decoded, 'format' | 'channels'>;

async function refuseCut({ fileDirectory, isTiled }: GeoTIFFImage, length: number): Promise<void> {
  const offsets = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  if (!offsets || !counts) throw cutShort();
  for (let i = 0; i < offsets.length; i++) if (Number(offsets[i]) + Number(counts[i]) > length) throw cutShort();
}

/** Reverses the bytes of each sample. */
function swapBytes({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT: size }: Samples): void {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  for (let at = 0; at < byteLength; at += size) bytes.subarray(at, at + size).reverse();
}

/**
 * geotiff.js undoes a predictor as if every file were little-endian. This takes that back, and does it for a big-endian
 * one.
 */
function mendPrediction(band: Samples, predictor: number, width: number, blockWidth: number): void {
  swapBytes(band);
  if (predictor !== HORIZONTAL) return;
  const Integers = [Uint8Array, Uint16Array, Uint32Array][Math.log2(band.BYTES_PER_ELEMENT)];
  const codes = new Integers(band.buffer as ArrayBuffer, band.byteOffset, band.length);
  for (let n = codes.length - 1; n > 0; n--) if ((n % width) % blockWidth > 0) codes[n] -= codes[n - 1];
  swapBytes(band);
  for (let n = 1; n < codes.length; n++) if ((n % width) % blockWidth > 0) codes[n] += codes[n - 1];
}

/** Samples that stay as they are, with NaN where there is no data. */
function asValues(image: GeoTIFFImage, bands: Samples[], isElevation: boolean): Planes {
  const noData = Math.fround(image.getGDALNoData() ?? Number.NaN);
  const channels = bands.map((band) =>
    new Float32Array(band).map((value) => (value === noData || (isElevation && value <= VOID) ? Number.NaN : value)),
  );
  return { format: image.getSampleFormat() === FLOAT || image.getBitsPerSample() > 16 ? 'float32' : 'int32', channels };
}

/** Unsigned codes that run from 0 to 1. */
function asPicture(bands: Samples[], bits: number, isInverted: boolean): Planes {
  const white = 2 ** bits - 1;
  const lit = isInverted
    ? bands.with(
        0,
        bands[0].map((code) => white - code),
      )
    : bands;
  if (bits === 16) return { format: 'unorm16', channels: lit };
  if (255 % white === 0)
    return { format: 'unorm8', channels: lit.map((band) => band.map((code) => (code * 255) / white)) };
  return { format: 'float32', channels: lit.map((band) => new Float32Array(band).map((code) => code / white)) };
}

async function readPlanes(image: GeoTIFFImage): Promise<Planes> {
  const { fileDirectory } = image;
  const photometric = fileDirectory.getValue('PhotometricInterpretation') ?? BLACK_IS_ZERO;
  if (photometric > PALETTE) {
    // geotiff.js converts these to RGB as if their samples were bytes.
    if (image.getBitsPerSample() !== 8)
      throw new RecipeError(`it is CMYK, YCbCr or Lab at ${image.getBitsPerSample()} bits; save it as RGB or grey`);
    const colors = (await image.readRGB({ interleave: true })) as Samples;
    return { format: 'unorm8', channels: deinterleave(new Uint8Array(colors), 3) };
  }
  const colors = photometric === RGB ? 3 : 1;
  const hasAlpha = image.getSamplesPerPixel() > colors && (await fileDirectory.loadValue('ExtraSamples'))?.[0] !== 0;
  const samples = [0, 1, 2, 3].slice(0, colors + Number(hasAlpha));
  const bands = [...((await image.readRasters({ samples })) as Samples[])];
  const predictor = Number((await fileDirectory.loadValue('Predictor')) ?? NO_PREDICTOR);
  if (!image.littleEndian && predictor !== NO_PREDICTOR)
    for (const band of bands) mendPrediction(band, predictor, image.getWidth(), image.getTileWidth());
  if (photometric === PALETTE) {
    const map = (await fileDirectory.loadValue('ColorMap')) ?? [];
    const lookUp = (channel: number) => new Uint16Array(bands[0]).map((code) => map[(channel * map.length) / 3 + code]);
    return { format: 'unorm16', channels: [0, 1, 2].map(lookUp) };
  }
  // A map in colour is a picture, not the ground's height.
  const isGeoreferenced = colors === 1 && GEO_TAGS.some((tag) => fileDirectory.hasTag(tag));
  if (image.getSampleFormat() !== UNSIGNED || isGeoreferenced)
    return asValues(image, bands, isGeoreferenced || image.getSampleFormat() !== FLOAT);
  return asPicture(bands, image.getBitsPerSample(), photometric === WHITE_IS_ZERO);
}

export async function decodeTiff(bytes: Uint8Array): Promise<Decoded> {
  const image = await fromArrayBuffer(new Uint8Array(bytes).buffer)
    .then((tiff) => tiff.getImage())
    .catch(() => {
      throw new RecipeError('it is damaged or cut short: its directory cannot be read');
    });
  const [width, height] = [image.getWidth(), image.getHeight()];
  refuseLargeBitmap(width, height);
  refuseLargeBitmap(image.getTileWidth(), image.getTileHeight(), 'each of its tiles');
  await refuseCut(image, bytes.length);
  const orientation = Number((await image.fileDirectory.loadValue('Orientation')) ?? 1);
  return upright({ width, height, ...(await readPlanes(image)) }, orientation);
}
