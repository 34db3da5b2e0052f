// The mean heights around each point, which occlusion compares it with. They are blurs on a small grid of their own,
// so neither an image's size nor its chunks can change them.
import { extendHeights, interiorOf } from './interior.ts';
import type { Raster, Rect } from './raster.ts';
import { gridOver, latitudeOf, type SampleGrid, spacingOf, withBorder } from './sample-grid.ts';

/** Cells along the frame's longer side. */
const CELLS = 384;

/**
 * Where each cell is sampled: so many cells to the right of its middle, and below it. With one point a cell, a fine
 * pattern would beat against the grid in false bands. These form a rank-1 lattice (Korobov's, of 7 points with the
 * generator 3), which resolves upright, level and diagonal lines as well as 49 points in a square would.
 */
export const CELL_OFFSETS = [0, 1, -1, 2, -2, 3, -3].map((i) => [i / 7, (3 * i) / 7 - Math.round((3 * i) / 7)]);

/** Each blur is the one before, passed twice through a box of this radius in cells, which is close to a Gaussian. */
export const BLUR_RADII = [2, 5, 12];

/** The cells beyond the frame that the blurs reach. */
const MARGIN = 2 * (BLUR_RADII[0] + BLUR_RADII[1] + BLUR_RADII[2]) + 1;

export interface OcclusionGrid extends SampleGrid {
  /** Its cells, counted from the frame's top left one. It has a margin, except where a sphere's rows wrap around. */
  rect: Rect;
  /** For each blur, the mean distance of the ground that it averages, in widths of the frame. */
  distances: number[];
}

/** The cells are square, but in a tile they are stretched to fit, so that its opposite edges come out the same. */
export function occlusionGrid(image: Raster, tiles: boolean): OcclusionGrid {
  const across = Math.max(Math.round(CELLS * Math.min(image.aspect, 1)), 1);
  const down = Math.max(Math.round(across / image.aspect), 1);
  const fitted = gridOver(image, across, down, 0.5);
  const grid = tiles ? fitted : { raster: { ...fitted.raster, top: across / image.aspect - 0.5 }, stretch: 1 };
  const side = image.projection === 'sphere' ? 0 : MARGIN;
  // In cells. Gathering the samples and interpolating the result blur by about this much themselves.
  let variance = 1 / 4;
  const distances = BLUR_RADII.map((radius) => {
    variance += (2 * radius * (radius + 1)) / 3;
    // The mean distance from the middle of a 2D Gaussian.
    return Math.sqrt((variance * Math.PI) / 2) * spacingOf(grid.raster);
  });
  return { ...grid, rect: { x: -side, y: -MARGIN, width: across + 2 * side, height: down + 2 * MARGIN }, distances };
}

/** The grid of one of the `CELL_OFFSETS` of every cell. */
export function shiftedGrid({ raster, stretch }: SampleGrid, [right, down]: number[]): SampleGrid {
  return { raster: { ...raster, left: raster.left + right, top: raster.top - down * stretch }, stretch };
}

/** The radius of a box along one of the grid's rows, in cells. A sphere's cells narrow toward its poles. */
export function radiusInRow(grid: OcclusionGrid, row: number, radius: number): number {
  if (grid.raster.projection !== 'sphere') return radius;
  return Math.min(Math.round(radius / Math.abs(Math.cos(latitudeOf(grid, row)))), (grid.rect.width - 1) >> 1);
}

/** Adds to each cell its part of the samples at one offset, interpolated bilinearly at the cell's middle. */
function addRow(bordered: Float32Array, j: number, [right, down]: number[], sums: Float32Array): void {
  const stride = sums.length + 2;
  const [sideways, upright] = [-Math.sign(right), -Math.sign(down) * stride];
  const [u, v, weight] = [Math.abs(right), Math.abs(down), 1 / CELL_OFFSETS.length];
  for (let i = 0, at = (j + 1) * stride + 1; i < sums.length; i++, at++) {
    const near = bordered[at] + u * (bordered[at + sideways] - bordered[at]);
    const far = bordered[at + upright] + u * (bordered[at + upright + sideways] - bordered[at + upright]);
    sums[i] += weight * (near + v * (far - near));
  }
}

/** A box filter along one line of `from`, which wraps around, by a running sum. */
function boxLine(from: Float32Array, to: Float32Array, start: number, step: number, count: number, radius: number) {
  const weight = 1 / (2 * radius + 1);
  let sum = 0;
  for (let i = -radius; i <= radius; i++) sum += from[start + step * ((i + count) % count)];
  for (let i = 0, last = count - radius, next = radius + 1; i < count; i++, last++, next++) {
    to[start + step * i] = sum * weight;
    sum += from[start + step * (next < count ? next : next - count)];
    sum -= from[start + step * (last < count ? last : last - count)];
  }
}

/**
 * Adds one of each cell's samples to `heights`. `samples` are those of the grid that is shifted by `offset`, with a
 * border of one cell. With `extendsEdges`, those outside the frame are overwritten to continue the edge's slope.
 */
export function addSamples(
  grid: OcclusionGrid,
  offset: number[],
  samples: Float32Array,
  extendsEdges: boolean,
  heights: Float32Array,
): void {
  const { width, height } = grid.rect;
  if (extendsEdges) extendHeights(samples, withBorder(grid.rect, 1), interiorOf(shiftedGrid(grid, offset)));
  for (let j = 0; j < height; j++) addRow(samples, j, offset, heights.subarray(j * width, (j + 1) * width));
}

/** For each of the `BLUR_RADII`, the mean height around every cell. The first takes the place of `cells`. */
export function meanHeights(grid: OcclusionGrid, cells: Float32Array): Float32Array[] {
  const { rect } = grid;
  const { width, height } = rect;
  const spare = new Float32Array(cells.length);
  let heights = cells;
  // On a plane, what the filter wraps around stays in the margin.
  return BLUR_RADII.map((radius, blur) => {
    if (blur > 0) heights = heights.slice();
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < height; j++)
        boxLine(heights, spare, j * width, 1, width, radiusInRow(grid, rect.y + j, radius));
      for (let i = 0; i < width; i++) boxLine(spare, heights, i, width, height, radius);
    }
    return heights;
  });
}
