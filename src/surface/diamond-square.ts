// The diamond-square algorithm (Fournier, Fussell and Carpenter 1982), made a patch at a time.
import type { Rect } from '../raster/raster.ts';
import { gaussian, seriesKey } from '../util/gaussian.ts';
import { absorb } from '../util/hash.ts';

/** An endless diamond-square surface. At level n its points are 2^-n apart, and point (0, 0) is at the origin. */
export interface DiamondSquare {
  seed: number;
  H: number;
  /** The coarsest level. Its points are independent draws. */
  base: number;
  /** The points of the coarsest level after which it repeats, in x and y. */
  period?: [number, number];
}

/** The heights of a block of one level's points, row by row with y rising. */
export interface Patch extends Rect {
  heights: Float64Array;
}

/** The draws of a level, as a function of a row that gives a function of a column. */
function drawsOf({ seed, base, period }: DiamondSquare, level: number): (y: number) => (x: number) => number {
  const key = seriesKey(seed, level);
  const wrap = (index: number, axis: 0 | 1): number => {
    if (!period) return index;
    const length = period[axis] * 2 ** (level - base);
    return index - Math.floor(index / length) * length;
  };
  return (y) => {
    const row = absorb(key, wrap(y, 1));
    return (x) => gaussian(row, wrap(x, 0));
  };
}

/**
 * A patch that covers `rect`. It is refined from a coarser patch with a margin, so every point has all four of its
 * neighbours: the surface has no edge to be biased at, and a point's height does not depend on the patch.
 */
export function patchOf(surface: DiamondSquare, level: number, rect: Rect): Patch {
  const draws = drawsOf(surface, level);
  const deviation = 2 ** (-level * surface.H);
  if (level === surface.base) {
    const heights = new Float64Array(rect.width * rect.height).map(
      (_, i) => deviation * draws(rect.y + Math.floor(i / rect.width))(rect.x + (i % rect.width)),
    );
    return { ...rect, heights };
  }

  const [left, bottom] = [Math.floor((rect.x - 1) / 2), Math.floor((rect.y - 1) / 2)];
  const columns = Math.ceil((rect.x + rect.width) / 2) - left + 1;
  const rows = Math.ceil((rect.y + rect.height) / 2) - bottom + 1;
  const coarse = patchOf(surface, level - 1, { x: left, y: bottom, width: columns, height: rows });
  const [x, y, width, height] = [2 * left, 2 * bottom, 2 * columns - 1, 2 * rows - 1];
  const heights = new Float64Array(width * height);
  for (let row = 0; row < rows; row++) {
    const source = (bottom + row - coarse.y) * coarse.width + left - coarse.x;
    for (let column = 0; column < columns; column++)
      heights[2 * (row * width + column)] = coarse.heights[source + column];
  }

  /** Sets every other point of a row to the mean of its neighbours at ±a and ±b, and displaces it. */
  const fill = (row: number, first: number, a: number, b: number, scale: number): void => {
    const draw = draws(y + row);
    for (let column = first; column < width - 1; column += 2) {
      const i = row * width + column;
      heights[i] = (heights[i - a] + heights[i + a] + heights[i - b] + heights[i + b]) / 4 + scale * draw(x + column);
    }
  };
  // The squares' centres, then the diamonds': each half-step shrinks the deviation by 2^(-H/2).
  const [square, diamond] = [2 ** ((0.5 - level) * surface.H), deviation];
  for (let row = 1; row < height; row += 2) fill(row, 1, width + 1, width - 1, square);
  for (let row = 1; row < height - 1; row++) fill(row, 1 + (row & 1), 1, width, diamond);
  return { x, y, width, height, heights };
}
