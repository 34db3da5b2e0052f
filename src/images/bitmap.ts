// The `bitmap` node: unpacks one channel or the luma of its samples, and averages that down if it is to be smaller.
import type { Size } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import {
  BITMAP_MASKS,
  type BitmapPixels,
  type BitmapRecipe,
  baseName,
  isReduced,
  whiteOf,
} from '../recipe/kinds/bitmap.ts';
import { inBatches, type Job, within } from '../util/jobs.ts';
import { decodeGrid } from '../util/vlq.ts';

/** The weights of red, green and blue in Rec. 709. */
export const LUMA = [0.2126, 0.7152, 0.0722];

/** The weight of each stored channel in the value, or in a mask. They are all 0 for an alpha that is not stored. */
function channelWeights({ channels }: BitmapPixels, mask?: string): number[] {
  const colors = channels.length > 2 ? 3 : 1;
  return channels.map((_, channel) => {
    if (mask === 'a' || channel === colors) return Number(mask === 'a' && channel === colors);
    return colors === 1 ? 1 : mask ? Number(BITMAP_MASKS[channel] === mask) : LUMA[channel];
  });
}

/** The value or a mask at each of the file's pixels, top row first. */
function* unpack(pixels: BitmapPixels, mask?: string): Job<Float32Array> {
  const values = new Float32Array(pixels.width * pixels.height);
  const used = [...channelWeights(pixels, mask).entries()].filter(([, weight]) => weight > 0);
  if (used.length === 0) return values.fill(1);
  const codes = new Int32Array(values.length);
  const [samples, white] = [pixels.format === 'float32' ? new Float32Array(codes.buffer) : codes, whiteOf(pixels) ?? 1];
  for (const [i, [channel, weight]] of used.entries()) {
    const [from, middle, to] = [0, 0.8, 1].map((part) => (i + part) / used.length);
    const isSound = yield* within(from, middle, decodeGrid(pixels.channels[channel], pixels.width, codes));
    if (!isSound) throw new RecipeError("the bitmap's samples are damaged or cut short");
    const adding = inBatches(values.length, (first, end) => {
      for (let n = first; n < end; n++) if (Number.isFinite(samples[n])) values[n] += (weight * samples[n]) / white;
    });
    yield* within(middle, to, adding);
  }
  return values;
}

/**
 * A box filter that takes each row of `values` from `from` samples down to `to`, and writes it as a column. With an
 * `overlap` of 1 the samples are vertices, so half of each outer one lies outside the frame.
 */
function* reduceRows(values: Float32Array, from: number, to: number, overlap: number): Job<Float32Array> {
  const rows = values.length / from;
  const reduced = new Float32Array(to * rows);
  const inset = from > 1 ? overlap / 2 : 0;
  const span = (from - 2 * inset) / to;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < to; i++) {
      const start = inset + i * span;
      const end = Math.min(start + span, from);
      let sum = 0;
      for (let k = Math.floor(start); k < end; k++)
        sum += (Math.min(k + 1, end) - Math.max(k, start)) * values[j * from + k];
      reduced[i * rows + j] = sum / span;
    }
    yield j / rows;
  }
  return reduced;
}

/** A bitmap's value or one of its masks, at the size that `bitmapSize` gave, bottom row first. */
export function* bitmapTexels(recipe: BitmapRecipe, { width, height }: Size, mask?: string): Job<Float32Array> {
  const { pixels, file = '' } = recipe;
  if (!pixels)
    throw new RecipeError(`the recipe does not hold the image "${baseName(file)}", so its file must be given`);
  let values = yield* within(0, 0.7, unpack(pixels, mask));
  let size: Size = pixels;
  if (isReduced(recipe)) {
    const overlap = Number(recipe.grid === 'vertex');
    values = yield* within(0.7, 0.9, reduceRows(values, pixels.width, width, overlap));
    values = yield* within(0.9, 1, reduceRows(values, pixels.height, height, overlap));
    size = { width, height };
  }
  const data = new Float32Array(width * height);
  for (let j = 0; j < height; j++) {
    const start = (size.height - 1 - j) * size.width;
    data.set(values.subarray(start, start + width), j * width);
  }
  return data;
}
