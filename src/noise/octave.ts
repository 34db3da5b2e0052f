import { absorb, scramble, unitOf } from '../util/hash.ts';

/** One octave, worked out in float64. At u it samples its lattice at `cell + fraction + frequency * u`, per axis. */
export interface Octave {
  frequency: Float64Array;
  cell: Int32Array;
  fraction: Float64Array;
  /** In cells; 0 where the axis does not repeat. */
  period: Int32Array;
  /** Picks the lattice's random values. 0 is Cycles' lattice. */
  key: number;
  weight: number;
  /** Antialiasing replaces the octave's term by `keep * term + rest`: `keep` fades it, and `rest` restores the mean. */
  keep: number;
  rest: number;
}

/** What all octaves of one fractal have in common. Lists are per axis, as long as the noise has dimensions. */
export interface Lattice {
  frequency: number[];
  /** In cells of the first octave. */
  origin: number[];
  /** The distance in u over which the axis repeats, or 0. */
  repeat: number[];
  /** A period is a whole multiple of this. */
  periodStep: number[];
  seed: number;
  decorrelate: boolean;
}

/** Periods stay well inside an int32. A lattice this fine is white noise at any image size. */
const MAX_PERIOD = 2 ** 28;

/** A whole coordinate as the int32 that is hashed: within the period, or modulo 2^32 if there is none. */
export function wrap(cell: number, period: number): number {
  return period === 0 ? cell | 0 : (cell - period * Math.floor(cell / period)) | 0;
}

/** `wrap` for an int32 that is less than a period out of range. */
export function wrapNear(cell: number, period: number): number {
  return (period === 0 ? cell : cell < 0 ? cell + period : cell >= period ? cell - period : cell) | 0;
}

/** The cell after one that is within the period. */
export function nextCell(cell: number, period: number): number {
  return cell + 1 === period ? 0 : (cell + 1) | 0;
}

/** Moves an octave along an axis, keeping whole cells apart from the fraction so that no precision is lost. */
export function advance(octave: Octave, axis: number, cells: number): void {
  const whole = Math.floor(cells);
  const sum = cells - whole + octave.fraction[axis];
  const carry = Math.floor(sum);
  const period = octave.period[axis];
  octave.cell[axis] = wrap(octave.cell[axis] + (whole % (period || 2 ** 32)) + carry, period);
  octave.fraction[axis] = sum - carry;
}

export function copyOctave(octave: Octave): Octave {
  return { ...octave, cell: octave.cell.slice(), fraction: octave.fraction.slice() };
}

/** The octave as the slice of u at this z and w meets it. */
export function slicedOctave(octave: Octave, z: number, w: number): Octave {
  const sliced = copyOctave(octave);
  advance(sliced, 2, octave.frequency[2] * z);
  advance(sliced, 3, octave.frequency[3] * w);
  return sliced;
}

/** Octave number `index`, which is `scale` times as fine as the first. */
export function planOctave(lattice: Lattice, index: number, scale: number, weight: number): Octave {
  const seedKey = scramble(lattice.seed);
  const octave: Octave = {
    frequency: new Float64Array(4),
    cell: new Int32Array(4),
    fraction: new Float64Array(4),
    period: new Int32Array(4),
    key: lattice.decorrelate ? absorb(seedKey, index + 1) : seedKey,
    weight,
    keep: 1,
    rest: 0,
  };
  lattice.frequency.forEach((frequency, axis) => {
    const repeat = lattice.repeat[axis];
    octave.frequency[axis] = frequency * scale;
    if (repeat > 0) {
      const step = lattice.periodStep[axis];
      const steps = Math.max(Math.round((frequency * scale * repeat) / step), 1);
      octave.period[axis] = Math.min(steps * step, MAX_PERIOD);
      octave.frequency[axis] = octave.period[axis] / repeat;
    }
    advance(octave, axis, lattice.origin[axis] * (repeat > 0 ? octave.frequency[axis] / frequency : scale));
    // Each octave has its own key, so a shift within one cell is enough. It keeps clear of the lattice's zeros.
    if (lattice.decorrelate) advance(octave, axis, 0.125 + 0.75 * unitOf(absorb(octave.key, axis + 1)));
  });
  return octave;
}
