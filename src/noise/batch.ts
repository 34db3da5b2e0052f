import { type Octave, wrap } from './octave.ts';

/**
 * Room to evaluate a number of points together. Numbers pass between steps in these arrays, since a number passed to
 * a function that is not inlined costs an allocation.
 */
export interface Batch {
  /** Four numbers a point: its texture coordinate; then, in the current octave, its cell and its place in the cell. */
  u: Float64Array;
  cell: Int32Array;
  fraction: Float64Array;
  /** One number a point: the current octave's noise, from -1 to 1; the fractal so far; what it passes to the next. */
  noise: Float64Array;
  value: Float64Array;
  carry: Float64Array;
  /** How many points are in use. */
  count: number;
}

export function createBatch(count: number): Batch {
  return {
    u: new Float64Array(4 * count),
    cell: new Int32Array(4 * count),
    fraction: new Float64Array(4 * count),
    noise: new Float64Array(count),
    value: new Float64Array(count),
    carry: new Float64Array(count),
    count,
  };
}

/** Finds each point's cell in the octave's lattice. */
export function locate({ u, cell, fraction, count }: Batch, octave: Octave, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    const frequency = octave.frequency[axis];
    const start = octave.fraction[axis];
    const first = octave.cell[axis];
    const period = octave.period[axis];
    for (let at = axis; at < 4 * count; at += 4) {
      const position = start + frequency * u[at];
      const whole = Math.floor(position);
      cell[at] = wrap(first + whole, period);
      fraction[at] = position - whole;
    }
  }
}

/** Whether the point whose numbers start at `at` lies in another cell than the one before it. */
export function entersCell(cell: Int32Array, at: number): boolean {
  return (
    at === 0 ||
    ((cell[at] ^ cell[at - 4]) |
      (cell[at + 1] ^ cell[at - 3]) |
      (cell[at + 2] ^ cell[at - 2]) |
      (cell[at + 3] ^ cell[at - 1])) !==
      0
  );
}
