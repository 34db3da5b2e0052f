// Finished images, and the Catmull-Rom filter (Catmull and Rom 1974) that reads them. `image.glsl` is its twin.

import type { ImageNode, Program } from '../compiler/program.ts';

/** An image node's values, bottom row first. Its texels cover the frame from edge to edge. */
export interface Texels {
  width: number;
  height: number;
  data: Float32Array;
  /**
   * What lies outside the frame: the image again, its nearest edge, or 0. An image with 0 around it runs from 0 to 1.
   */
  outside: 'repeat' | 'edge' | 'zero';
  /**
   * The filter repeats the outermost texels, instead of extrapolating them. See `clampsInputs` in the kinds' traits.
   */
  isClamped?: boolean;
  /** Equal for two images only if their values are. */
  key: string;
}

/** The values of a program's image nodes. */
export type Images = Map<ImageNode, Texels>;

/** Turns a program into a function of a point. A back end supplies it, to sample the inputs of images. */
export type CreateSampler = (
  program: Program,
  aspect: number,
  images: Images,
) => (x: number, y: number, z?: number, w?: number) => number;

/** A point this near the frame counts as on it, so that rounding cannot cut off the edge. */
const MARGIN = 1e-6;

function isInFrame(fraction: number): boolean {
  return Math.abs(fraction - 0.5) < 0.5 + MARGIN;
}

/** The four texels around a point along one axis. */
class Taps {
  readonly indices = new Int32Array(4);
  readonly weights = new Float64Array(4);
  /** The place of the first of the four, before it is wrapped or clamped. */
  first = 0;
  /** How many of the four lie before the image's first texel, and after its last. */
  before = 0;
  after = 0;

  moveTo(fraction: number, size: number, { outside, isClamped }: Texels): void {
    const { indices, weights } = this;
    const repeats = outside === 'repeat';
    const position = size * (repeats ? fraction - Math.floor(fraction) : Math.min(Math.max(fraction, 0), 1)) - 0.5;
    const whole = Math.floor(position) | 0;
    const t = position - whole;
    for (let i = 0; i < 4; i++) {
      indices[i] = repeats ? (whole - 1 + i + 2 * size) % size : Math.min(Math.max(whole - 1 + i, 0), size - 1);
    }
    weights[0] = t * (t * (1 - 0.5 * t) - 0.5);
    weights[1] = t * t * (1.5 * t - 2.5) + 1;
    weights[2] = t * (t * (2 - 1.5 * t) + 0.5);
    weights[3] = t * t * (0.5 * t - 0.5);
    this.first = whole - 1;
    this.before = repeats || isClamped ? 0 : Math.max(1 - whole, 0);
    this.after = repeats || isClamped ? 0 : Math.max(whole + 3 - size, 0);
  }

  /** Filters the taps' values. Those past an end are extrapolated first, so a slope runs on to the frame's edge. */
  filter(a: number, b: number, c: number, d: number, isCut: boolean): number {
    const { weights, before, after } = this;
    if (before > 1) b = extrapolate(d, c, isCut);
    if (before > 0) a = extrapolate(c, b, isCut);
    if (after > 1) c = extrapolate(a, b, isCut);
    if (after > 0) d = extrapolate(b, c, isCut);
    return weights[0] * a + weights[1] * b + weights[2] * c + weights[3] * d;
  }
}

/** The next texel on the line through two. A drawing's stays from 0 to 1, or its hard edges would overshoot by half. */
function extrapolate(far: number, near: number, isCut: boolean): number {
  const next = 2 * near - far;
  return isCut ? Math.min(Math.max(next, 0), 1) : next;
}

const [across, up] = [/* @__PURE__ */ new Taps(), /* @__PURE__ */ new Taps()];
const rows = /* @__PURE__ */ new Float64Array(4);

/**
 * Sets `values[to]` to the image at the fractions of its width and height that are in `values[atX]` and `values[atY]`.
 */
export function filterTexels(texels: Texels, values: Float64Array, to: number, atX: number, atY: number): void {
  const { width, height, data } = texels;
  const x = values[atX];
  const y = values[atY];
  const isCut = texels.outside === 'zero';
  if (isCut && !(isInFrame(x) && isInFrame(y))) {
    values[to] = 0;
    return;
  }
  across.moveTo(x, width, texels);
  up.moveTo(y, height, texels);
  const columns = across.indices;
  for (let j = 0; j < 4; j++) {
    const at = up.indices[j] * width;
    rows[j] = across.filter(
      data[at + columns[0]],
      data[at + columns[1]],
      data[at + columns[2]],
      data[at + columns[3]],
      isCut,
    );
  }
  values[to] = up.filter(rows[0], rows[1], rows[2], rows[3], isCut);
}

/**
 * `filterTexels` for points in rows and columns, with the same bits. The filter is separable, so each row of texels is
 * filtered across once, for all the rows of points that need it.
 */
export class TexelGrid {
  private readonly texels: Texels;
  private readonly columns: Taps[] = [];
  /** The columns that lie outside an image with 0 around it. */
  private cutColumns: number[] = [];
  private width = 0;
  /** The last four rows of texels that were filtered across, and which they were. */
  private readonly lines: Float64Array[];
  private readonly lineRows = new Int32Array(4);

  constructor(texels: Texels, maxWidth: number) {
    this.texels = texels;
    this.lines = [0, 1, 2, 3].map(() => new Float64Array(maxWidth));
  }

  /** Takes the columns' fractions of the image's width from `width` values, which start at `atX`. */
  setColumns(values: Float64Array, atX: number, width: number): void {
    const { texels, columns } = this;
    this.width = width;
    this.cutColumns = [];
    this.lineRows.fill(-1);
    for (let i = 0; i < width; i++) {
      columns[i] ??= new Taps();
      columns[i].moveTo(values[atX + i], texels.width, texels);
      if (texels.outside === 'zero' && !isInFrame(values[atX + i])) this.cutColumns.push(i);
    }
  }

  /** Writes a row to `values` from `to` on. Its fraction of the image's height is `values[atY]`. */
  filterRow(values: Float64Array, to: number, atY: number): void {
    const { texels, width } = this;
    const isCut = texels.outside === 'zero';
    if (isCut && !isInFrame(values[atY])) return void values.fill(0, to, to + width);
    up.moveTo(values[atY], texels.height, texels);
    const [a, b, c, d] = [this.lineOf(0), this.lineOf(1), this.lineOf(2), this.lineOf(3)];
    for (let i = 0; i < width; i++) values[to + i] = up.filter(a[i], b[i], c[i], d[i], isCut);
    for (const i of this.cutColumns) values[to + i] = 0;
  }

  private lineOf(tap: number): Float64Array {
    const { texels, columns, width } = this;
    const row = up.indices[tap];
    const slot = (up.first + tap) & 3;
    const line = this.lines[slot];
    if (this.lineRows[slot] === row) return line;
    this.lineRows[slot] = row;
    const [{ data }, at, isCut] = [texels, row * texels.width, texels.outside === 'zero'];
    for (let i = 0; i < width; i++) {
      const { indices } = columns[i];
      line[i] = columns[i].filter(
        data[at + indices[0]],
        data[at + indices[1]],
        data[at + indices[2]],
        data[at + indices[3]],
        isCut,
      );
    }
    return line;
  }
}
