import type { Bounds } from '../../field/bounds.ts';
import type { Camera } from './camera.ts';

/** Left, bottom, right and top in whole device pixels, y up. Whole, so that a sheet's pixels are not blurred. */
export function devicePixels(camera: Camera, { left, right, bottom, top }: Bounds): number[] {
  const corners = [camera.toScreen([left, bottom]), camera.toScreen([right, top])];
  return corners.flatMap(([x, y]) => [x, camera.height - y].map((css) => Math.round(css * camera.pixelRatio)));
}

/** Device pixels as `quad.vert` takes them. */
export function clipSpace({ width, height, pixelRatio }: Camera, pixels: number[]): number[] {
  return pixels.map((pixel, i) => (2 * pixel) / Math.round((i % 2 ? height : width) * pixelRatio) - 1);
}
