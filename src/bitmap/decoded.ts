// What the decoder of each format gives, and what they have in common.
import type { Size } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import type { BitmapPixels } from '../recipe/kinds/bitmap.ts';

export type Samples = Uint8Array | Uint16Array | Float32Array;

export interface Decoded extends Size {
  format: BitmapPixels['format'];
  /**
   * Grey, or red, green and blue, and then any alpha. Each is top row first. Elevations are floats, and NaN is no data.
   */
  channels: Samples[];
}

export function cutShort(): RecipeError {
  return new RecipeError('it is cut short');
}

/** A plane for each of `count` interleaved channels. */
export function deinterleave(data: Samples, count: number, kept = count): Samples[] {
  return Array.from({ length: kept }, (_, channel) => {
    const plane = data.slice(0, data.length / count);
    for (let n = 0; n < plane.length; n++) plane[n] = data[n * count + channel];
    return plane;
  });
}

/** Turns and mirrors an image upright, by its orientation in EXIF or TIFF, from 1 to 8. */
export function upright(image: Decoded, orientation: number): Decoded {
  if (!(orientation >= 2 && orientation <= 8)) return image;
  const isTransposed = orientation >= 5;
  const [flipsColumns, flipsRows] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = isTransposed ? [image.height, image.width] : [image.width, image.height];
  const channels = image.channels.map((stored) => {
    const shown = stored.slice();
    for (let j = 0, n = 0; j < image.height; j++) {
      const y = flipsRows ? image.height - 1 - j : j;
      for (let i = 0; i < image.width; i++, n++) {
        const x = flipsColumns ? image.width - 1 - i : i;
        shown[isTransposed ? x * width + y : y * width + x] = stored[n];
      }
    }
    return shown;
  });
  return { ...image, width, height, channels };
}
