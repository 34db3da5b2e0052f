// Ambient occlusion from heights. A point at the foot of a cone of slope t gets 1 / (1 + t²) of the sky's light.
// Here t is how steeply the ground around a point rises on average, at whichever of three distances is steepest.
// Those averages are blurs on a lattice of their own, so neither the image's size nor its chunks can change them.

import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { gridOver, latitudeOf, spacingOf, stretched } from './sample-grid.ts';
import { steepness } from './slopes.ts';

/** Cells along the frame's longer side. */
const CELLS = 384;
/** Each blur is the one before, passed twice through a box of this radius in cells. */
const RADII = [2, 5, 12];
/** The cells beyond the frame that the blurs reach. */
const MARGIN = 2 * RADII.reduce((sum, radius) => sum + radius) + 1;
/** A band of an atlas crosses a row of slices. Each takes under 3 MB. */
const CACHED_SLICES = 32;

/** The mean heights around each cell, and the mean distance that they were taken at. */
interface Blur {
  heights: Float32Array;
  distance: number;
}

export interface Surroundings {
  blurs: Blur[];
  /** Cells in the frame, and beyond its left and its right. */
  across: number;
  down: number;
  sideMargin: number;
}

/** A box filter along one line of `from`, which wraps around. */
function boxLine(from: Float32Array, to: Float32Array, start: number, step: number, count: number, radius: number) {
  let sum = 0;
  for (let i = -radius; i <= radius; i++) sum += from[start + step * ((i + count) % count)];
  for (let i = 0, last = count - radius, next = radius + 1; i < count; i++, last++, next++) {
    to[start + step * i] = sum / (2 * radius + 1);
    sum += from[start + step * (next < count ? next : next - count)];
    sum -= from[start + step * (last < count ? last : last - count)];
  }
}

async function survey(source: FieldSource, image: Raster): Promise<Surroundings> {
  const across = Math.max(Math.round(CELLS * Math.min(image.aspect, 1)), 1);
  const down = Math.max(Math.round(across / image.aspect), 1);
  const lattice = gridOver(image, across, down, 0.5);
  // A ball's rows are circles. On a plane, what the filter wraps around stays in the margin.
  const isSphere = image.projection === 'sphere';
  const sideMargin = isSphere ? 0 : MARGIN;
  const [width, height] = [across + 2 * sideMargin, down + 2 * MARGIN];
  let heights = await stretched(source, lattice.stretch).read(lattice.raster, {
    x: -sideMargin,
    y: -MARGIN,
    width,
    height,
  });

  const between = new Float32Array(heights.length);
  let variance = 0;
  const blurs = RADII.map((radius) => {
    heights = heights.slice();
    for (let pass = 0; pass < 2; pass++) {
      for (let y = 0; y < height; y++) {
        const narrowing = isSphere ? Math.abs(Math.cos(latitudeOf(lattice, y - MARGIN))) : 1;
        boxLine(heights, between, y * width, 1, width, Math.min(Math.round(radius / narrowing), (width - 1) >> 1));
      }
      for (let x = 0; x < width; x++) boxLine(between, heights, x, width, height, radius);
      variance += (radius * (radius + 1)) / 3;
    }
    // The mean distance under a Gaussian, which the boxes come close to.
    return { heights, distance: Math.sqrt((variance * Math.PI) / 2) * spacingOf(lattice.raster) };
  });
  return { blurs, across, down, sideMargin };
}

/** Gives the surroundings of a raster's slice, and keeps the last few. */
export function createSurveyor(source: FieldSource): (raster: Raster) => Promise<Surroundings> {
  const known = new LruCache<Promise<Surroundings>>(CACHED_SLICES);
  return (raster) => known.get(`${raster.z}`, () => survey(source, raster));
}

/** Writes the share of the sky's light that reaches each pixel of row `j` of `rect`, whose heights are `values`. */
export function occlusionRow(
  { blurs, across, down, sideMargin }: Surroundings,
  { left, top, scale, aspect, projection }: Raster,
  rect: Rect,
  j: number,
  values: Float32Array,
  strength: number,
  out: Float32Array,
): void {
  const [width, isSphere] = [across + 2 * sideMargin, projection === 'sphere'];
  const row = MARGIN - 0.5 + down * (1 - ((top - (rect.y + j)) / scale) * aspect);
  const [above, downward] = [width * Math.floor(row), row - Math.floor(row)];
  // The blurs along this row, with a cell more at each end for a ball to wrap around.
  const line = new Float64Array(width + 2);
  out.fill(0);
  for (const { heights, distance } of blurs) {
    for (let i = 0; i < line.length; i++) {
      const at = above + ((i + width - 1) % width);
      line[i] = heights[at] + downward * (heights[at + width] - heights[at]);
    }
    const perDistance = Math.sign(strength) / distance;
    for (let x = 0; x < out.length; x++) {
      const column = sideMargin + 0.5 + (left + rect.x + x) * (across / scale);
      const i = column | 0;
      const slope = (line[i] + (column - i) * (line[i + 1] - line[i]) - values[x]) * perDistance;
      if (slope > out[x]) out[x] = slope;
    }
  }
  for (let x = 0; x < out.length; x++) {
    const slope = out[x] * steepness(values[x], strength, isSphere);
    out[x] = 1 / (1 + slope * slope);
  }
}
