import type { Bounds } from '../../raster/bounds.ts';

/** Level 0 has cells of 2^2 units, and each further level doubles them. */
export const CELL_BITS = 2;
export const LEVELS = 9;
/** Added to a coordinate, so that cutting off its fraction rounds it down. */
export const BIAS = 65536;
/** A level knows gaps up to this many of its cells. */
const REACH = 7;
const SIDE = 2 * REACH + 1;
/** Within this many cells, level 0 measures from the particle itself, to a quarter of a cell, and not from its cell. */
const CLOSE = 2;

// A cell holds its closeness: `REACH` less its gap to the nearest particle, in 32nds of a cell. That is 0 when nothing
// is in reach, so memory far from the tree is never touched.
const STEPS_A_CELL = 32;
const TOUCHING = REACH * STEPS_A_CELL;
const OCCUPIED = TOUCHING + 1;
/** From this closeness at level 0, a jump would be short, and it pays to look at the discs themselves. */
export const NEAR = TOUCHING - STEPS_A_CELL / 2 + 1;

/** The closeness of the cells within `reach` of a square of side `size` at (x, y) in the middle one, all in cells. */
function stampOf(reach: number, x: number, y: number, size: number): Uint8Array {
  const side = 2 * reach + 1;
  const gap = (cell: number, from: number): number => Math.max(cell - reach - from - size, from + reach - cell - 1, 0);
  return new Uint8Array(side * side).map((_, i) => {
    const [dx, dy] = [gap(i % side, x), gap(Math.floor(i / side), y)];
    return Math.max(TOUCHING - Math.floor(Math.sqrt(dx * dx + dy * dy) * STEPS_A_CELL), 0);
  });
}

/** A table with an entry for each reading, which is `level * 256 + closeness`. Gaps are in cells. */
function byReading(entry: (level: number, gap: number) => number): number[] {
  const gapOf = (closeness: number): number => Math.max(TOUCHING - closeness, 0) / STEPS_A_CELL;
  return Array.from({ length: LEVELS * 256 }, (_, reading) => entry(reading >> 8, gapOf(reading & 255)));
}

/** The cell that holds (x, y), on a level whose cells are 2^`shift` wide. */
export function cellIndex(origin: number, stride: number, shift: number, x: number, y: number): number {
  const row = (y + BIAS) >> shift;
  return (origin + Math.imul(row >> 3, stride) + (((x + BIAS) >> shift) << 3) + (row & 7)) | 0;
}

/** The cell `rise` rows above `cell`. */
export function above(cell: number, rise: number, stride: number): number {
  const row = (cell & 7) + rise;
  return ((cell & ~7) + (row & 7) + Math.imul(row >> 3, stride)) | 0;
}

/**
 * A pyramid of distance fields, after the hierarchical maps of Ball and Brady (1985). Each cell holds a lower bound on
 * its distance from every particle's centre, so a walker far from the tree can jump far. Cells are
 * aligned with the origin, so the answers do not depend on the box that the grids cover.
 */
export class DistancePyramid {
  readonly closeness: Uint8Array;
  /**
   * Rows are kept in bands of eight, column by column, so that a cache line holds a square of cells:
   * (column, row) is at origins[level] + (row >> 3) * strides[level] + 8 * column + (row & 7).
   */
  readonly origins = new Int32Array(LEVELS);
  readonly strides = new Int32Array(LEVELS);
  /** The cells of level 0, which come first. */
  readonly finest: number;
  /** By reading: how far a disc can safely move. */
  readonly jumps = Float32Array.from(byReading((level, gap) => Math.max(gap * (1 << (level + CELL_BITS)) - 1, 0)));
  /** By reading: the level to look at next, one that knows the gap to a small fraction of itself. */
  readonly nextLevels = Uint8Array.from(
    byReading((level, gap) => {
      const climb = gap >= 6.5 ? 1 : gap >= 3 ? 0 : gap >= 1 ? -1 : -2;
      return Math.min(Math.max(level + climb, 0), LEVELS - 1);
    }),
  );

  /**
   * The stamps that a particle leaves: around its cell; that without its middle; and the middle, by its quarter of a
   * cell.
   */
  private readonly whole = stampOf(REACH, 0, 0, 1);
  private readonly hollow = this.whole.map((closeness, i) =>
    Math.max(Math.abs((i % SIDE) - REACH), Math.abs(Math.floor(i / SIDE) - REACH)) > CLOSE ? closeness : 0,
  );
  private readonly quarters = Array.from({ length: 16 }, (_, i) => stampOf(CLOSE, (i & 3) / 4, (i >> 2) / 4, 1 / 4));

  constructor({ left, right, bottom, top }: Bounds) {
    const ends = [0];
    for (let level = 0; level < LEVELS; level++) {
      const cell = (coordinate: number): number => (coordinate + BIAS) >> (level + CELL_BITS);
      const [firstBand, lastBand] = [(cell(bottom) - REACH) >> 3, (cell(top) + REACH) >> 3];
      this.strides[level] = 8 * (cell(right) - cell(left) + SIDE);
      this.origins[level] = ends[level] - firstBand * this.strides[level] - 8 * (cell(left) - REACH);
      ends.push(ends[level] + this.strides[level] * (lastBand - firstBand + 1));
    }
    this.finest = ends[1];
    this.closeness = new Uint8Array(ends[LEVELS]);
  }

  indexOf(level: number, x: number, y: number): number {
    return cellIndex(this.origins[level], this.strides[level], level + CELL_BITS, x, y);
  }

  /** Stamps the cells close by, and then each level where the particle is the first in its cell. */
  add(x: number, y: number): void {
    this.stamp(0, this.indexOf(0, x, y), this.quarters[(((y + BIAS) & 3) << 2) | ((x + BIAS) & 3)], CLOSE);
    for (let level = 0; level < LEVELS; level++) {
      const centre = this.indexOf(level, x, y);
      if (this.closeness[centre] === OCCUPIED) return;
      this.stamp(level, centre, level === 0 ? this.hollow : this.whole, REACH);
      this.closeness[centre] = OCCUPIED;
    }
  }

  private stamp(level: number, centre: number, stamp: Uint8Array, reach: number): void {
    const { closeness } = this;
    const stride = this.strides[level];
    for (let rise = -reach, i = 0; rise <= reach; rise++) {
      const middle = above(centre, rise, stride);
      for (let cell = middle - 8 * reach; cell <= middle + 8 * reach; cell += 8, i++) {
        // The greater of the two, by a sign bit: a branch would often be mispredicted.
        const shortfall = closeness[cell] - stamp[i];
        closeness[cell] -= shortfall & (shortfall >> 31);
      }
    }
  }
}
