// Makes the texels of each kind of image node.

import { curveInk } from '../curve/look.ts';
import { eroded } from '../erosion/erode.ts';
import { blueNoise } from '../noise/blue.ts';
import type { Frame } from '../raster/frame.ts';
import { imageRaster, type Rect, type Size } from '../raster/raster.ts';
import type { ImageKind, ImageRecipe } from '../recipe/kinds/images.ts';
import { surfacePixels } from '../surface/source.ts';
import { growing } from '../tree/grow.ts';
import { treePixels } from '../tree/source.ts';
import { type Job, within } from '../util/jobs.ts';
import { bitmapTexels } from './bitmap.ts';
import { blurred } from './blur.ts';
import { signedDistance } from './distance.ts';
import { occluded } from './occlusion.ts';

/** An image's values, bottom row first, and those of its masks if its kind has any. */
export interface Planes {
  data: Float32Array;
  masks?: Record<string, Float32Array>;
}

type Maker<Kind extends ImageKind> = (
  recipe: ImageRecipe & { kind: Kind },
  frame: Frame,
  mask?: string,
) => Job<Float32Array | Planes>;

/** Gathers an image, which `read` gives with its top row first, a band at a time. */
function* inBands({ width, height }: Size, read: (rect: Rect) => Float32Array): Job<Float32Array> {
  const data = new Float32Array(width * height);
  for (let y = 0; y < height; y += 128) {
    const band = read({ x: 0, y, width, height: Math.min(128, height - y) });
    for (let at = 0; at < band.length; at += width)
      data.set(band.subarray(at, at + width), data.length - (y + 1) * width - at);
    yield y / height;
  }
  return data;
}

const MAKERS: { [Kind in ImageKind]: Maker<Kind> } = {
  *surface(recipe, frame) {
    const raster = imageRaster(frame);
    const read = yield* within(0, 0.5, surfacePixels(recipe, raster.aspect));
    const bands = inBands(frame, (rect) => read(raster, rect));
    return yield* within(0.5, 1, bands);
  },
  *tree({ resolution: _, ...recipe }, frame) {
    const read = treePixels(recipe, yield* within(0, 0.8, growing(recipe)));
    const bands = inBands(frame, (rect) => read(imageRaster(frame), rect));
    return yield* within(0.8, 1, bands);
  },
  curve({ resolution: _, ...recipe }, frame) {
    const ink = curveInk(recipe, frame);
    return inBands(frame, (rect) => ink(rect).coverage);
  },
  blue: blueNoise,
  bitmap: bitmapTexels,
  blur: blurred,
  distance: signedDistance,
  occlusion: occluded,
  erosion: eroded,
};

/** A bitmap makes only the `mask` that is asked for, as its `data`. Other kinds make all of theirs. */
export function* makePlanes(recipe: ImageRecipe, frame: Frame, mask?: string): Job<Planes> {
  const made = yield* (MAKERS[recipe.kind] as Maker<ImageKind>)(recipe, frame, mask);
  return made instanceof Float32Array ? { data: made } : made;
}
