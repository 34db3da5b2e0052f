import type { Bounds } from '../../field/bounds.ts';

/** Level 0 has cells of 2^2 units, and each further level doubles them. */
export const CELL_BITS = 2;
export const LEVELS = 9;
/** A level knows gaps up to this many of its cells. */
const REACH = 7;
const SIDE = 2 * REACH + 1;
const STEPS_A_CELL = 32;

/** A cell holds its closeness: 0 when nothing is in reach, so that memory far from the tree is never touched. */
export const TOUCHING = REACH * STEPS_A_CELL;
const OCCUPIED = TOUCHING + 1;

/** The closeness of each cell around an occupied one. Gaps run between the cells' nearest points, rounded down. */
const STAMP = Uint8Array.from({ length: SIDE * SIDE }, (_, i) => {
  const [dx, dy] = [i % SIDE, Math.floor(i / SIDE)].map((index) => Math.max(Math.abs(index - REACH) - 1, 0));
  return Math.max(TOUCHING - Math.floor(Math.sqrt(dx * dx + dy * dy) * STEPS_A_CELL), 0);
});

/** By closeness: the gap, in cells. */
export const GAP = Float64Array.from({ length: OCCUPIED + 1 }, (_, i) => Math.max(TOUCHING - i, 0) / STEPS_A_CELL);
/** By closeness: how many levels to go up for the next look, so that the gap is known to a small share of itself. */
export const CLIMB = Int8Array.from(GAP, (gap) => (gap >= 6.5 ? 1 : gap >= 3 ? 0 : gap >= 1 ? -1 : -2));

/**
 * Power-of-two grids that say how far any point of a cell is, at least, from every particle's centre. Cells are
 * aligned with the origin, so the answers do not depend on the box that the grids cover.
 */
export class Gaps {
  readonly closeness: Uint8Array;
  /** Cell (column, row) of a level is at origins[level] + row * strides[level] + column. */
  readonly origins = new Int32Array(LEVELS);
  readonly strides = new Int32Array(LEVELS);
  /** The cells of level 0, which come first. */
  readonly finest: number;

  constructor({ left, right, bottom, top }: Bounds) {
    const ends = [0];
    for (let level = 0; level < LEVELS; level++) {
      const cell = (coordinate: number): number => Math.floor(coordinate) >> (level + CELL_BITS);
      this.strides[level] = cell(right) - cell(left) + SIDE;
      this.origins[level] = ends[level] + (REACH - cell(bottom)) * this.strides[level] + REACH - cell(left);
      ends.push(ends[level] + this.strides[level] * (cell(top) - cell(bottom) + SIDE));
    }
    this.finest = ends[1];
    this.closeness = new Uint8Array(ends[LEVELS]);
  }

  indexOf(level: number, x: number, y: number): number {
    const shift = level + CELL_BITS;
    return this.origins[level] + Math.imul(Math.floor(y) >> shift, this.strides[level]) + (Math.floor(x) >> shift);
  }

  /** Stamps each level where the particle is the first in its cell. */
  add(x: number, y: number): void {
    const { closeness } = this;
    for (let level = 0; level < LEVELS; level++) {
      const centre = this.indexOf(level, x, y);
      if (closeness[centre] === OCCUPIED) return;
      for (let row = 0; row < SIDE; row++) {
        const start = centre + (row - REACH) * this.strides[level] - REACH;
        for (let column = 0; column < SIDE; column++) {
          const excess = STAMP[row * SIDE + column] - closeness[start + column];
          closeness[start + column] += excess & ~(excess >> 31);
        }
      }
      closeness[centre] = OCCUPIED;
    }
  }
}
