// A worker holds the curve or the tree, and sends the page only what shows. So a million points cost the page no more
// than a thousand, and coordinates stay exact at any zoom.
import { transfer } from 'comlink';
import type { Bounds } from '../../raster/bounds.ts';
import { createRamp } from '../../raster/color.ts';
import type { Stroke } from '../../raster/stroke.ts';
import type { Ramp } from '../../recipe/ramps.ts';

/** A part of the world, and the pixels that it covers. */
export interface Window {
  bounds: Bounds;
  width: number;
  height: number;
}

export interface Bitmap {
  width: number;
  height: number;
  /** RGBA with straight alpha, top row first. */
  data: Uint8Array;
}

/** A bitmap that fills the window, with lines over it. */
export interface Figure extends Window {
  bitmap?: Bitmap;
  /** Six vertices a line, of `VERTEX_BYTES` each: both ends and the radius as floats, then RGBA as bytes. */
  lines?: Uint8Array;
}

export const VERTEX_BYTES = 24;
/** More lines than this are sent as a bitmap, which a weak GPU draws much sooner. */
export const MAX_LINES = 40_000;

const SHADES = 4096;

/** A function from a value to the ramp's colour, with its four bytes in one number. */
export function createPalette(ramp: Ramp): (value: number) => number {
  const [color, rgba] = [createRamp(ramp), new Float32Array(4 * (SHADES + 1))];
  for (let i = 0; i <= SHADES; i++) color(i / SHADES, rgba, 4 * i);
  const colors = new Uint32Array(new Uint8ClampedArray(rgba.map((part) => 255 * part)).buffer);
  return (value) => colors[(value * SHADES + 0.5) | 0];
}

/** Collects lines in the layout that `line.vert` reads. */
export class Lines {
  private count = 0;
  private readonly floats: Float32Array;
  private readonly words: Uint32Array;
  private readonly window: Window;

  constructor(window: Window, room = MAX_LINES) {
    this.floats = new Float32Array((room * 6 * VERTEX_BYTES) / 4);
    this.words = new Uint32Array(this.floats.buffer);
    this.window = window;
  }

  /** False if there is no room for it. */
  add({ x0, y0, x1, y1, radius }: Stroke, color: number): boolean {
    // Zoomed far in, a line's ends lie where float32 is too coarse, so it is cut to the window.
    const span = (from: number, to: number, size: number): number[] => {
      const [a, b] = [(-radius - 2 - from) / (to - from), (size + radius + 1 - from) / (to - from)];
      return a < b ? [a, b] : [b, a];
    };
    const [across, down] = [span(x0, x1, this.window.width), span(y0, y1, this.window.height)];
    const [enter, leave] = [Math.max(across[0], down[0], 0), Math.min(across[1], down[1], 1)];
    if (!(enter <= leave)) return true;
    const first = (this.count * 6 * VERTEX_BYTES) / 4;
    if (first === this.floats.length) return false;

    this.count++;
    const [dx, dy] = [x1 - x0, y1 - y0];
    this.floats.set([x0 + enter * dx, y0 + enter * dy, x0 + leave * dx, y0 + leave * dy, radius], first);
    this.words[first + 5] = color;
    for (let i = first + 6; i < first + 36; i++) this.words[i] = this.words[i - 6];
    return true;
  }

  bytes(): Uint8Array {
    return new Uint8Array(this.floats.buffer, 0, this.count * 6 * VERTEX_BYTES);
  }
}

/** Marks a drawing's buffers to be moved to the page rather than copied. */
export function handOver(drawing: Figure): Figure {
  const buffers = [drawing.bitmap?.data, drawing.lines].flatMap((bytes) => (bytes ? [bytes.buffer] : []));
  return transfer(drawing, buffers);
}
