import { mat3 } from 'gl-matrix';
import type { Bounds } from '../../raster/bounds.ts';
import type { Rect } from '../../raster/raster.ts';
import type { Point } from '../../recipe/world.ts';

interface Framing {
  /** Fill the stage on both axes, as a graph does, rather than keep squares square. */
  stretch?: boolean;
  /** CSS pixels to keep free on each side, for labels. */
  margin?: number;
}

const MIN_ZOOM = 1 / 8;
const MAX_ZOOM = 2 ** 20;

/** Leads from the world (y up) to the screen (CSS pixels from the canvas's top left), with pan and zoom. */
export class Camera {
  /** The canvas, in CSS pixels. */
  width = 1;
  height = 1;
  /** Device pixels to a CSS pixel. */
  pixelRatio = 1;
  /** The part of the canvas that no panel covers. */
  stage: Rect = { x: 0, y: 0, width: 1, height: 1 };
  /** 1 when the framed box just fits the stage. */
  zoom = 1;
  /** From the middle of the framed box to what is in the middle of the stage, in widths and heights of the box. */
  private shift: Point = [0, 0];
  private bounds: Bounds = { left: 0, right: 1, bottom: 0, top: 1 };
  private framing: Framing = {};

  /** Says what fits the stage at zoom 1; it must have an area. The user's pan and zoom are kept, relative to it. */
  frame(bounds: Bounds, framing: Framing = {}): void {
    this.bounds = bounds;
    this.framing = framing;
  }

  reset(): void {
    this.zoom = 1;
    this.shift = [0, 0];
  }

  /** CSS pixels to a world unit, along x and y. */
  scale(): Point {
    const { stretch = false, margin = 0 } = this.framing;
    const [width, height] = this.extent();
    const x = (this.zoom * Math.max(this.stage.width - 2 * margin, 1)) / width;
    const y = (this.zoom * Math.max(this.stage.height - 2 * margin, 1)) / height;
    return stretch ? [x, y] : [Math.min(x, y), Math.min(x, y)];
  }

  toScreen([x, y]: Point): Point {
    const [scale, focus, middle] = [this.scale(), this.focus(), this.middle()];
    return [middle[0] + (x - focus[0]) * scale[0], middle[1] - (y - focus[1]) * scale[1]];
  }

  toWorld([x, y]: Point): Point {
    const [scale, focus, middle] = [this.scale(), this.focus(), this.middle()];
    return [focus[0] + (x - middle[0]) / scale[0], focus[1] - (y - middle[1]) / scale[1]];
  }

  /** The part of the world that the whole canvas shows. */
  visible(): Bounds {
    const [left, top] = this.toWorld([0, 0]);
    const [right, bottom] = this.toWorld([this.width, this.height]);
    return { left, right, bottom, top };
  }

  /** From the world to clip space, for points given relative to `origin`: one nearby keeps float32 exact enough. */
  matrix(origin: Point = [0, 0]): mat3 {
    const matrix = mat3.projection(new Array<number>(9), this.width, this.height);
    const [x, y] = this.scale();
    return mat3.scale(matrix, mat3.translate(matrix, matrix, this.toScreen(origin)), [x, -y]);
  }

  /** Moves the picture by so many CSS pixels. */
  pan(dx: number, dy: number): void {
    const [scale, extent] = [this.scale(), this.extent()];
    this.shift = [this.shift[0] - dx / scale[0] / extent[0], this.shift[1] + dy / scale[1] / extent[1]];
  }

  /** Zooms so that what lies under the screen point `about` stays there. */
  zoomBy(factor: number, about: Point = this.middle()): void {
    const held = this.toWorld(about);
    this.zoom = Math.min(Math.max(this.zoom * factor, MIN_ZOOM), MAX_ZOOM);
    const [x, y] = this.toScreen(held);
    this.pan(about[0] - x, about[1] - y);
  }

  /** The middle of the stage, on the screen. */
  middle(): Point {
    return [this.stage.x + this.stage.width / 2, this.stage.y + this.stage.height / 2];
  }

  private extent(): Point {
    return [this.bounds.right - this.bounds.left, this.bounds.top - this.bounds.bottom];
  }

  private focus(): Point {
    const [width, height] = this.extent();
    return [this.bounds.left + (0.5 + this.shift[0]) * width, this.bounds.bottom + (0.5 + this.shift[1]) * height];
  }
}

/** Left, bottom, right and top in whole device pixels, y up. Whole, so that a sheet's pixels are not blurred. */
export function devicePixels(camera: Camera, { left, right, bottom, top }: Bounds): number[] {
  const corners = [camera.toScreen([left, bottom]), camera.toScreen([right, top])];
  return corners.flatMap(([x, y]) => [x, camera.height - y].map((css) => Math.round(css * camera.pixelRatio)));
}

/** Device pixels as `quad.vert` takes them. */
export function clipSpace({ width, height, pixelRatio }: Camera, pixels: number[]): number[] {
  return pixels.map((pixel, i) => (2 * pixel) / Math.round((i % 2 ? height : width) * pixelRatio) - 1);
}
