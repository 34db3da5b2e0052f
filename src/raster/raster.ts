export interface Size {
  width: number;
  height: number;
}

/** A block of pixels. Row 0 is the image's top row. It may reach outside the image, on any side. */
export interface Rect extends Size {
  x: number;
  y: number;
}

/** Where pixels lie in texture space: pixel (column, row) has u = ((left + column) / scale, (top - row) / scale, z, w). */
export interface Raster {
  /** Pixels to one unit of u. */
  scale: number;
  left: number;
  top: number;
  z: number;
  w: number;
  /** The whole image's width over its height, in u. A tiling field repeats every 1 / aspect in y. */
  aspect: number;
  /** `sphere` takes u.x as longitude and u.y as latitude on a 2:1 map, and samples noise on a ball in space. */
  projection: Projection;
}

export type Grid = 'pixel' | 'vertex';
export type Projection = 'flat' | 'sphere';

export interface Image extends Size {
  /** `pixel`, the default, samples pixels' centres. `vertex` samples from edge to edge, so neighbours share a border. */
  grid?: Grid;
  /** The slice or moment: u.z and u.w, 0 by default. */
  z?: number;
  w?: number;
  projection?: Projection;
}

export interface BakeRequest extends Image {
  /** An array of `width * height` to fill. Using one again, as for an animation, saves the cost of fresh memory. */
  data?: Float32Array;
  /** Each pixel is the mean of this many points along each of its sides, from 1, the default, to 8. */
  samples?: number;
}

/** The one seam for pixels: noise on any renderer, a surface and a tree all come through it. */
export interface FieldSource {
  /**
   * The values of `rect`, top row first. A pixel's value does not depend on the rect that it is read in.
   * `spare` is an array of the right length that the source may fill and return, rather than make a new one.
   */
  read(raster: Raster, rect: Rect, spare?: Float32Array): Promise<Float32Array>;
}

/** Gives the values of `rect`, top row first, at once: a `FieldSource` with nothing to wait for. */
export type Pixels = (raster: Raster, rect: Rect) => Float32Array;

/** One value a pixel, top row first. */
export interface FieldImage extends Size {
  data: Float32Array;
}

export function imageRaster({ width, height, grid = 'pixel', z = 0, w = 0, projection = 'flat' }: Image): Raster {
  if (grid === 'pixel') return { scale: width, left: 0.5, top: height - 0.5, z, w, aspect: width / height, projection };
  const scale = Math.max(width - 1, 1);
  return { scale, left: 0, top: height - 1, z, w, aspect: scale / Math.max(height - 1, 1), projection };
}

/** The aspect that recipes are planned at. A ball is as wide as it is high, whatever the shape of its map. */
export function frameAspect({ aspect, projection }: Raster): number {
  return projection === 'sphere' ? 1 : aspect;
}

/** u.z of slice or frame `index` of `count`. */
export function sliceDepth(index: number, count: number): number {
  return (index + 0.5) / count;
}
