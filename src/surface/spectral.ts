// A fractional Brownian surface by Fourier synthesis (Voss 1985): waves of random phase, whose power falls with their
// frequency to the power 2H + 2.
import FFT from 'fft.js';
import type { Rect, Size } from '../raster/raster.ts';
import { seriesKey } from '../util/gaussian.ts';
import { absorb, unitOf } from '../util/hash.ts';
import type { Job } from '../util/jobs.ts';
import type { Patch } from './diamond-square.ts';

/** One period of a surface, with mean 0 and deviation 1. Its sides are powers of two. */
export interface Period extends Size {
  heights: Float32Array;
}

/** The aliases that are summed one by one lie up to this many sampling rates away. */
const ALIAS_REACH = 4;
/** The aliases' power changes slowly, so it is worked out at this many steps up to the Nyquist frequency. */
const ALIAS_STEPS = 32;

/**
 * The power that shows at a frequency, in cycles for each point in x and y. `cellRatio` is a cell's height over its
 * width. The waves too short for the grid add theirs, as they would in samples of the true surface. Without them, a
 * surface of low H measures far smoother than it should.
 */
function sampledPower(H: number, cellRatio: number): (fx: number, fy: number) => number {
  const power = (fx: number, fy: number): number => (fx * fx + (fy / cellRatio) ** 2) ** (-H - 1);
  // The farther aliases are an integral, outside a disc as large as the nearer ones. At an H of 0 it would not
  // converge.
  const radius = (2 * ALIAS_REACH + 1) / Math.sqrt(Math.PI * cellRatio);
  const far = (Math.PI * cellRatio * radius ** (-2 * H)) / Math.max(H, 0.02);
  const side = ALIAS_STEPS + 1;
  const aliases = new Float64Array(side * side).map((_, i) => {
    const [fx, fy] = [i % side, Math.floor(i / side)].map((step) => step / (2 * ALIAS_STEPS));
    let sum = far;
    for (let y = -ALIAS_REACH; y <= ALIAS_REACH; y++)
      for (let x = -ALIAS_REACH; x <= ALIAS_REACH; x++) if (x || y) sum += power(fx + x, fy + y);
    return sum;
  });
  const stepOf = (frequency: number): number => Math.round(2 * ALIAS_STEPS * frequency);
  return (fx, fy) => (fx || fy ? power(fx, fy) + aliases[stepOf(fy) * side + stepOf(fx)] : 0);
}

/**
 * Sums the waves by an inverse FFT, rows and then columns. Each wave's phase is keyed by its frequency, so a finer grid
 * keeps the surface's shape.
 */
export function* synthesis(seed: number, H: number, { width, height }: Size, cellRatio: number): Job<Period> {
  const power = sampledPower(H, cellRatio);
  // A wave and its opposite are the same, so half of the frequencies in y will do.
  const rows = height / 2 + 1;
  const transformedRows = new Float32Array(2 * width * rows);
  const [across, waves, row] = [new FFT(width), new Float64Array(2 * width), new Float64Array(2 * width)];
  const amplitudes = new Float64Array(width / 2 + 1);
  let variance = 0;
  for (let ky = 0; ky < rows; ky++) {
    const key = seriesKey(seed, ky);
    // The first and last rows hold their own opposites.
    const weight = ky === 0 || ky === rows - 1 ? 1 : 2;
    for (let kx = 0; kx < amplitudes.length; kx++) amplitudes[kx] = Math.sqrt(weight * power(kx / width, ky / height));
    for (let i = 0; i < width; i++) {
      const kx = i <= width / 2 ? i : i - width;
      const amplitude = amplitudes[Math.abs(kx)];
      const phase = 2 * Math.PI * unitOf(absorb(key, kx));
      waves[2 * i] = amplitude * Math.cos(phase);
      waves[2 * i + 1] = amplitude * Math.sin(phase);
      variance += (amplitude * amplitude) / 2;
    }
    across.transform(row, waves);
    transformedRows.set(row, 2 * width * ky);
    yield (0.6 * ky) / rows;
  }

  const [up, column, result] = [new FFT(height), new Float64Array(2 * height), new Float64Array(2 * height)];
  const [heights, deviation] = [new Float32Array(width * height), Math.sqrt(variance)];
  for (let x = 0; x < width; x++) {
    for (let ky = 0; ky < rows; ky++) {
      column[2 * ky] = transformedRows[2 * (ky * width + x)];
      column[2 * ky + 1] = transformedRows[2 * (ky * width + x) + 1];
    }
    up.transform(result, column);
    for (let y = 0; y < height; y++) heights[y * width + x] = result[2 * y] / deviation;
    yield 0.6 + (0.4 * x) / width;
  }
  return { width, height, heights };
}

/** Every `stride`-th point of the surface that repeats `period`. */
export function repeatedPatch({ width, height, heights }: Period, stride: number, rect: Rect): Patch {
  const patch = new Float64Array(rect.width * rect.height);
  for (let j = 0; j < rect.height; j++) {
    const row = (((rect.y + j) * stride) & (height - 1)) * width;
    for (let i = 0; i < rect.width; i++)
      patch[j * rect.width + i] = heights[row + (((rect.x + i) * stride) & (width - 1))];
  }
  return { ...rect, heights: patch };
}

/**
 * The copies that reach a run of points along one axis: each one's number, the points that it covers and their weights.
 */
function windowsOver(
  start: number,
  length: number,
  spacing: number,
): { copy: number; from: number; weights: Float64Array }[] {
  const first = Math.floor(start / spacing);
  return Array.from({ length: Math.ceil((start + length - 1) / spacing) - first + 1 }, (_, n) => {
    const middle = (first + n) * spacing;
    const from = Math.max(Math.floor(middle - spacing) + 1, start);
    const to = Math.min(Math.ceil(middle + spacing), start + length);
    const weights = new Float64Array(Math.max(to - from, 0)).map((_, i) => {
      const t = Math.abs(from + i - middle) / spacing;
      return Math.cos((Math.PI / 2) * t * t * (3 - 2 * t));
    });
    return { copy: first + n, from, weights };
  });
}

/**
 * Every `stride`-th point of an endless surface that never repeats. A copy of the square `period`, moved and mirrored
 * at random, is centred every half period. The squares of their weights add up to 1, so the blend is as rough as each
 * copy (Heitz and Neyret 2018).
 */
export function endlessPatch({ width, heights }: Period, seed: number, stride: number, rect: Rect): Patch {
  const patch = new Float64Array(rect.width * rect.height);
  const spacing = width / 2 / stride;
  const columns = windowsOver(rect.x, rect.width, spacing);
  for (const rows of windowsOver(rect.y, rect.height, spacing)) {
    for (const { copy, from, weights } of columns) {
      const key = seriesKey(seed, -1, copy, rows.copy);
      const [shiftX, shiftY] = [1, 2].map((axis) => Math.floor(width * unitOf(absorb(key, axis))));
      const [stepX, stepY] = [1, 2].map((axis) => (key & axis ? stride : -stride));
      for (let j = 0; j < rows.weights.length; j++) {
        const row = (((rows.from + j) * stepY + shiftY) & (width - 1)) * width;
        const start = (rows.from + j - rect.y) * rect.width + from - rect.x;
        for (let i = 0; i < weights.length; i++)
          patch[start + i] +=
            rows.weights[j] * weights[i] * heights[row + (((from + i) * stepX + shiftX) & (width - 1))];
      }
    }
  }
  return { ...rect, heights: patch };
}
