// Ambient occlusion from heights, by unsharp masking (Luft, Colditz and Deussen, 2006) at three scales.
// A point at the foot of a cone of slope t gets 1 / (1 + t²) of the sky's light. Here t is how steeply the ground
// around a point rises on average, at whichever of the three distances is steepest.
import type { OcclusionGrid } from './occlusion-grid.ts';
import type { Raster, Rect } from './raster.ts';
import { steepness } from './sample-grid.ts';

/**
 * A place along a side of the frame, from 0 to 1. The grid covers only the frame, so outside it this is the same place
 * in a side that repeats, and otherwise NaN: there the heights cast no occlusion.
 */
function inFrame(fraction: number, repeats: boolean): number {
  if (Math.abs(fraction - 0.5) < 0.5 + 1e-9) return fraction;
  return repeats ? fraction - Math.floor(fraction) : Number.NaN;
}

/** Multiplies one row of `occlusion` by that of its `heights`. The row is counted from the top of the rect. */
export type OccludeRow = (j: number, heights: Float32Array, occlusion: Float32Array) => void;

/** `blurs` are the grid's `meanHeights`, and `strength` is how high a value of 1 stands. */
export function rowOccluder(
  grid: OcclusionGrid,
  blurs: Float32Array[],
  tiles: boolean,
  strength: number,
  { left, top, scale, aspect, projection }: Raster,
  rect: Rect,
): OccludeRow {
  const { width } = grid.rect;
  const isSphere = projection === 'sphere';
  // Each blur along the row, with one more cell at each end for a sphere to wrap around.
  const lines = blurs.map(() => new Float64Array(width + 2));
  const columns = new Float64Array(rect.width).map(
    (_, i) => inFrame((left + rect.x + i) / scale, tiles || isSphere) * grid.raster.scale + 0.5 - grid.rect.x,
  );
  const factors = Float64Array.from(grid.distances, (distance) => Math.sign(strength) / distance);

  return (j, heights, occlusion) => {
    const y = inFrame(((top - rect.y - j) / scale) * aspect, tiles && !isSphere) / aspect;
    const row = (grid.raster.top - y * grid.raster.scale) / grid.stretch - grid.rect.y;
    if (Number.isNaN(row)) return;
    for (const [blur, line] of lines.entries()) interpolateRows(blurs[blur], row, line);
    occlude(lines, factors, columns, heights, strength, isSphere, occlusion);
  };
}

/** `Math.max` has branches, which rough ground makes unpredictable. */
function larger(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}

/** `factors` turn a rise to each blur's mean into a slope, and `columns` are the pixels' places along the `lines`. */
function occlude(
  lines: Float64Array[],
  factors: Float64Array,
  columns: Float64Array,
  heights: Float32Array,
  strength: number,
  isSphere: boolean,
  occlusion: Float32Array,
): void {
  const [near, middle, far] = [lines[0], lines[1], lines[2]];
  const [perNear, perMiddle, perFar] = [factors[0], factors[1], factors[2]];
  for (let x = 0; x < heights.length; x++) {
    if (Number.isNaN(columns[x])) continue;
    const i = columns[x] | 0;
    const t = columns[x] - i;
    const height = heights[x];
    const a = (near[i] + t * (near[i + 1] - near[i]) - height) * perNear;
    const b = (middle[i] + t * (middle[i + 1] - middle[i]) - height) * perMiddle;
    const c = (far[i] + t * (far[i + 1] - far[i]) - height) * perFar;
    const slope = larger(larger(a, b), larger(c, 0)) * steepness(height, strength, isSphere);
    occlusion[x] /= 1 + slope * slope;
  }
}

function interpolateRows(means: Float32Array, row: number, line: Float64Array): void {
  const width = line.length - 2;
  const t = row - Math.floor(row);
  for (let i = 1, at = width * Math.floor(row); i <= width; i++, at++) {
    line[i] = means[at] + t * (means[at + width] - means[at]);
  }
  line[0] = line[width];
  line[width + 1] = line[1];
}
