import { steepness } from '../raster/sample-grid.ts';
import type { Slopes } from './slopes.ts';

/** How the slopes of values become vectors. */
export interface VectorStyle {
  strength: number;
  /** 1 where green points up, and -1 where it points down. */
  signY: number;
  isSphere: boolean;
}

/** Writes a row of unit normals, each part taken from [-1, 1] to [0, 1]. */
export function normalRow(values: Float32Array, { east, north }: Slopes, style: VectorStyle, out: Float32Array): void {
  const { strength, signY, isSphere } = style;
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    const lean = -steepness(values[i], strength, isSphere);
    const x = lean * east[i];
    const y = lean * north[i] * signY;
    const half = 0.5 / Math.sqrt(x * x + y * y + 1);
    out[at] = 0.5 + x * half;
    out[at + 1] = 0.5 + y * half;
    out[at + 2] = 0.5 + half;
  }
}

/** Writes the slopes turned a quarter clockwise. That flow follows the contours, so it has no sources or sinks. */
export function curlRow({ east, north }: Slopes, { strength, signY }: VectorStyle, out: Float32Array): void {
  for (let x = 0; x < east.length; x++) {
    out[3 * x] = 0.5 + 0.5 * strength * north[x];
    out[3 * x + 1] = 0.5 - 0.5 * strength * east[x] * signY;
    out[3 * x + 2] = 0;
  }
}

/** Writes each value as a unit vector in red and green: one turn anticlockwise from +x as it goes from `low` to 1. */
export function flowRow(values: Float32Array, low: number, signY: number, out: Float32Array): void {
  for (let x = 0; x < values.length; x++) {
    const angle = (2 * Math.PI * (values[x] - low)) / (1 - low);
    out[3 * x] = 0.5 + 0.5 * Math.cos(angle);
    out[3 * x + 1] = 0.5 + 0.5 * Math.sin(angle) * signY;
    out[3 * x + 2] = 0;
  }
}
