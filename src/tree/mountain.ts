import { type Bounds, longerSide, type Placement } from '../raster/bounds.ts';
import type { Canvas } from '../raster/stroke.ts';
import type { Tree } from './tree.ts';

/** Heights are worked out on at most this many cells across the frame. */
const FINEST = 1024;
/** The widest blur has cells of about this fraction of the frame. */
const BROADEST = 1 / 16;
/** Each doubling of the blur counts for this much more, or ridges would stand as thin walls with no foot. */
const GAIN = 2.7;
/** Empty cells around each grid, for the blur to spread into. */
const PAD = 4;

/** Values at points `cell` apart. Point (PAD, PAD) is the frame's bottom left corner. */
interface HeightGrid {
  cell: number;
  columns: number;
  rows: number;
  values: Float32Array;
}

function createGrid({ left, right, bottom, top }: Bounds, cell: number): HeightGrid {
  const [columns, rows] = [right - left, top - bottom].map((side) => Math.ceil(side / cell) + 1 + 2 * PAD);
  return { cell, columns, rows, values: new Float32Array(columns * rows) };
}

/**
 * The cubic B-spline, a bell that is 0 from 2 on. It blurs and interpolates without creases, which light would show.
 */
function bSpline(distance: number): number {
  const d = Math.abs(distance);
  return d < 1 ? (4 - d * d * (6 - 3 * d)) / 6 : d < 2 ? ((2 - d) * (2 - d) * (2 - d)) / 6 : 0;
}

/** Adds `grid` to `out`, whose pixel (i, j) lies xs[i], ys[j] from the frame's corner. `widen` stretches the filter. */
function resample(grid: HeightGrid, xs: number[], ys: number[], widen: number, out: Float32Array): void {
  const taps = 4 * widen;
  const firstTap = (place: number): number => Math.floor(place) - 2 * widen + 1;
  const columns = xs.map((x) => x / grid.cell + PAD);
  const firsts = Int32Array.from(columns, firstTap);
  const weights = new Float32Array(taps * xs.length).map((_, i) => {
    const column = Math.floor(i / taps);
    return bSpline((firsts[column] + (i % taps) - columns[column]) / widen) / widen;
  });
  const line = new Float32Array(grid.columns);
  ys.forEach((y, j) => {
    const place = y / grid.cell + PAD;
    line.fill(0);
    for (let row = Math.max(firstTap(place), 0); row < Math.min(firstTap(place) + taps, grid.rows); row++) {
      const weight = bSpline((row - place) / widen) / widen;
      for (let i = 0; i < grid.columns; i++) line[i] += weight * grid.values[row * grid.columns + i];
    }
    for (let i = 0; i < xs.length; i++) {
      let sum = 0;
      const last = Math.min(taps, grid.columns - firsts[i]);
      for (let tap = Math.max(-firsts[i], 0); tap < last; tap++) sum += weights[i * taps + tap] * line[firsts[i] + tap];
      out[j * xs.length + i] += sum;
    }
  });
}

/** Where a grid's points lie along one axis, from the frame's corner. */
function placesOf(count: number, cell: number): number[] {
  return Array.from({ length: count }, (_, i) => (i - PAD) * cell);
}

/** Each particle stands as high as the longest branch that hangs from it allows, so ridges fall toward their tips. */
function ridges({ count, x, y, parent }: Tree, frame: Bounds): HeightGrid {
  const lengths = new Int32Array(count).fill(1);
  const grid = createGrid(frame, Math.max(longerSide(frame) / FINEST, 1));
  for (let i = count - 1; i >= 0; i--) {
    if (parent[i] >= 0) lengths[parent[i]] = Math.max(lengths[parent[i]], lengths[i] + 1);
    const column = Math.round((x[i] - frame.left) / grid.cell) + PAD;
    const at = (Math.round((y[i] - frame.bottom) / grid.cell) + PAD) * grid.columns + column;
    grid.values[at] = Math.max(grid.values[at], Math.sqrt(lengths[i]));
  }
  return grid;
}

/** A Gaussian pyramid: the ridges blurred at doubling radii, each on a grid as coarse as its blur allows. */
function blurs(tree: Tree, frame: Bounds): HeightGrid[] {
  const grids = [ridges(tree, frame)];
  for (let [fine] = grids; fine.cell * Math.SQRT2 < BROADEST * longerSide(frame); fine = grids[grids.length - 1]) {
    const coarse = createGrid(frame, 2 * fine.cell);
    resample(fine, placesOf(coarse.columns, coarse.cell), placesOf(coarse.rows, coarse.cell), 2, coarse.values);
    grids.push({ ...coarse, values: coarse.values.map((value) => GAIN * value) });
  }
  return grids;
}

/** A heightmap from 0 to 1 with the tree's branches for ridges. */
export function mountainPainter(tree: Tree, frame: Bounds): (canvas: Canvas, at: Placement) => void {
  const grids = blurs(tree, frame);
  const [{ cell, columns, rows }] = grids;
  const heights = new Float32Array(columns * rows);
  for (const grid of grids) resample(grid, placesOf(columns, cell), placesOf(rows, cell), 1, heights);
  const peak = heights.reduce((most, value) => Math.max(most, value));
  return ({ x, y, width, height, data }, at) => {
    const xs = Array.from({ length: width }, (_, i) => at.left + (x + i) / at.scaleX - frame.left);
    const ys = Array.from({ length: height }, (_, j) => at.top - (y + j) / at.scaleY - frame.bottom);
    for (const grid of grids) resample(grid, xs, ys, 1, data);
    // The summit may lie a hair above the highest grid point.
    for (let i = 0; i < data.length; i++) data[i] = Math.min(data[i] / peak, 1);
  };
}
