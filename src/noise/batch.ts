import { type Octave, wrap } from './octave.ts';

/**
 * Spots in a lattice that a basis evaluates in one call: a run of points in one octave, or one point in every octave.
 * Short loops over such arrays are what the engine runs fastest, and no number is boxed between the steps.
 */
export interface Batch {
  /** Four numbers a spot: its cell, and its place in that cell. Axes that are not in use hold 0. */
  cell: Int32Array;
  fraction: Float64Array;
  /** The periods in x, y and z, and the key. Those of the spot at `at` start at `at & latticeMask`. */
  lattice: Int32Array;
  latticeMask: number;
  /** One number a spot, from -1 to 1. */
  noise: Float64Array;
  count: number;
}

/** Room for `count` spots, which all lie in the one octave that is given, or else each in its own. */
export function createBatch(octaves: Octave[], count = octaves.length): Batch {
  return {
    cell: new Int32Array(4 * count),
    fraction: new Float64Array(4 * count),
    lattice: Int32Array.from(octaves.flatMap(({ period, key }) => [period[0], period[1], period[2], key])),
    latticeMask: octaves.length > 1 ? -1 : 0,
    noise: new Float64Array(count),
    count,
  };
}

/** Finds where points lie in an octave. `u` has four numbers a point. */
export function locateRun({ cell, fraction, count }: Batch, u: Float64Array, octave: Octave, dimensions: number): void {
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

/** What `locatePoint` reads: four numbers for each octave, for one axis after another. */
export function octaveTable(octaves: Octave[], dimensions: number): Float64Array {
  const along = (axis: number): number[] =>
    octaves.flatMap(({ fraction, frequency, cell, period }) => [
      fraction[axis],
      frequency[axis],
      cell[axis],
      period[axis],
    ]);
  return Float64Array.from([0, 1, 2, 3].slice(0, dimensions).flatMap(along));
}

/** Finds where the point `u` lies in every octave. */
export function locatePoint({ cell, fraction, count }: Batch, u: Float64Array, table: Float64Array): void {
  for (let axis = 0, row = 0; row < table.length; axis++) {
    const along = u[axis];
    for (let at = axis; at < 4 * count; at += 4, row += 4) {
      const position = table[row] + table[row + 1] * along;
      const whole = Math.floor(position);
      cell[at] = wrap(table[row + 2] + whole, table[row + 3]);
      fraction[at] = position - whole;
    }
  }
}

/** In a run, whether the spot whose numbers start at `at` lies in another cell than the one before it. */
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
