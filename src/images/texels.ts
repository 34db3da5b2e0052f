import type { ImageNode } from '../compiler/program.ts';

/** An image node's values, bottom row first. Its texels cover the frame from edge to edge. */
export interface Texels {
  width: number;
  height: number;
  data: Float32Array;
  /** What lies outside the frame: the image again, its nearest edge, or 0. */
  outside: 'repeat' | 'edge' | 'zero';
  /** The same for two images only if their values are. */
  key: string;
}

/** The values of a program's image nodes. */
export type Images = Map<ImageNode, Texels>;

/** A point this near the frame counts as on it, so that rounding cannot cut off the edge. `image.glsl` has it too. */
const MARGIN = 1e-6;

const [columns, rows] = [/* @__PURE__ */ new Int32Array(4), /* @__PURE__ */ new Int32Array(4)];
const [across, up] = [/* @__PURE__ */ new Float64Array(4), /* @__PURE__ */ new Float64Array(4)];

/** The four texels around a share of one side, and their weights under the Catmull-Rom filter. */
function findTaps(weight: number, size: number, repeats: boolean, taps: Int32Array, weights: Float64Array): void {
  const position = size * (repeats ? weight - Math.floor(weight) : Math.min(Math.max(weight, 0), 1)) - 0.5;
  const whole = Math.floor(position) | 0;
  const t = position - whole;
  for (let i = 0; i < 4; i++) {
    taps[i] = repeats ? (whole - 1 + i + 2 * size) % size : Math.min(Math.max(whole - 1 + i, 0), size - 1);
  }
  weights[0] = t * (t * (1 - 0.5 * t) - 0.5);
  weights[1] = t * t * (1.5 * t - 2.5) + 1;
  weights[2] = t * (t * (2 - 1.5 * t) + 0.5);
  weights[3] = t * t * (0.5 * t - 0.5);
}

/** Sets `values[to]` to the image at the shares of its width and height that are in `values[atX]` and `values[atY]`. */
export function filterTexels(texels: Texels, values: Float64Array, to: number, atX: number, atY: number): void {
  const { width, height, data, outside } = texels;
  const x = values[atX];
  const y = values[atY];
  let sum = 0;
  if (outside !== 'zero' || Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.5 + MARGIN) {
    findTaps(x, width, outside === 'repeat', columns, across);
    findTaps(y, height, outside === 'repeat', rows, up);
    for (let j = 0; j < 4; j++) {
      const row = rows[j] * width;
      const left = across[0] * data[row + columns[0]] + across[1] * data[row + columns[1]];
      sum += up[j] * (left + across[2] * data[row + columns[2]] + across[3] * data[row + columns[3]]);
    }
  }
  values[to] = sum;
}
