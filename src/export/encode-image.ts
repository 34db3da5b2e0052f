import { badValue, RecipeError } from '../recipe/error.ts';
import { warnOfUnknown } from '../recipe/options.ts';
import { choice, integer } from '../recipe/property.ts';
import { stringifyRecipe } from '../recipe/read/compact.ts';
import { fitOrWarn } from '../recipe/read/fit.ts';
import type { RecipeInput } from '../recipe/schema.ts';
import { toBlob } from './blobs.ts';
import { createTools } from './context.ts';
import type { Depth, ImageHeader, Packed } from './encoders/encoder.ts';
import { bandsOf, ENCODERS } from './encoders/index.ts';
import { chooseDepth, FORMATS, type ImageFormat } from './plan/formats.ts';
import { LIMITS } from './plan/options.ts';

export interface EncodeOptions {
  /** Bits a channel. */
  depth?: Depth;
  /** Marks the samples as sRGB colour with straight alpha, rather than data. */
  color?: boolean;
  /** A recipe to keep in the file. */
  recipe?: RecipeInput;
}

/**
 * A file of your own pixels, or of what `bake` gives: 1, 3 or 4 interleaved samples a pixel, top row first.
 * Integer codes hold 0 to 1, and floats any value.
 *
 * @example
 * ```js
 * import { writeFileSync } from 'node:fs';
 * import { bake, encodeImage } from 'pollen-noise';
 *
 * const image = await bake({ kind: 'noise' }, { width: 256, height: 256 });
 * writeFileSync('heights.png', await encodeImage(image, 'png', { depth: 16 }));
 * ```
 */
export async function encodeImage(
  image: { width: number; height: number; data: Float32Array },
  formatName: ImageFormat,
  options: EncodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  warnOfUnknown(options, ['depth', 'color', 'recipe']);
  const { depth, color = false, recipe } = options;
  const format = choice(Object.keys(ENCODERS) as ImageFormat[]).read(formatName, 'format');
  const width = integer(1, LIMITS.side).read(image.width, 'width');
  const height = integer(1, LIMITS.side).read(image.height, 'height');
  const { data } = image;
  if (!(data instanceof Float32Array)) throw badValue('data', data, 'a Float32Array');
  const channels = data.length / (width * height);
  const isGrey = !FORMATS[format].maps.includes('color');
  if (channels !== 1 && ((channels !== 3 && channels !== 4) || isGrey)) {
    const allowed = isGrey ? '1' : '1, 3 or 4';
    throw new RecipeError(
      `data has ${data.length} samples for ${width} x ${height} pixels, but .${format} takes ${allowed} a pixel`,
      'data',
    );
  }
  if (color && channels === 1) throw new RecipeError('color needs 3 or 4 samples a pixel', 'color');

  const picture: ImageHeader = {
    width,
    height,
    channels,
    depth: chooseDepth(format, color ? 'color' : 'value', depth),
    content: color ? 'color' : 'data',
    floors: Array(channels).fill(0),
    mipmaps: format === 'ktx2',
    recipe: recipe && stringifyRecipe(fitOrWarn(recipe, 'an exported file')),
  };
  const [encoder, tools] = [ENCODERS[format], createTools({})];
  async function* bands(): AsyncGenerator<Packed> {
    for (const { top, count } of bandsOf(picture)) {
      const samples = data.subarray(top * width * channels, (top + count) * width * channels);
      yield encoder.pack(picture, { top, count, samples }, tools);
    }
  }
  return new Uint8Array(await (await toBlob(encoder.assemble(picture, bands(), tools), '')).arrayBuffer());
}
