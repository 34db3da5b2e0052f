// What every basis needs: where points lie in an octave's lattice, and the hashes of its cells.
import * as D from './lanes/doubles.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { DOUBLE_STEP, type Doubles, type Floats, type Int, type Ints, intAt, STEP } from './lanes/memory.ts';
import {
  ARRAY,
  CELLS,
  COORDINATES,
  FIRST_CELL,
  FIRST_FRACTION,
  FRACTIONS,
  FREQUENCY,
  PERIOD,
  VECTOR,
} from './layout.ts';

/** A whole number of cells within a period. The half keeps the rounded quotient clear of whole numbers. */
function wrap(cell: Doubles, period: Doubles, inverse: Doubles): Doubles {
  return D.sub(cell, D.mul(period, D.floor(D.mul(D.add(cell, D.splat(0.5)), inverse))));
}

function locateAs(repeats: boolean, octave: Int, axis: Int, count: Int): void {
  const frequency = D.readOne(octave + FREQUENCY + 8 * axis);
  const firstCell = I.readOne(octave + FIRST_CELL + 4 * axis);
  const firstFraction = D.readOne(octave + FIRST_FRACTION + 8 * axis);
  const period = D.fromInts(periodOf(octave, axis));
  const inverse = D.div(D.splat(1), period);
  let at = axis * ARRAY;
  const end = at + 4 * count;
  do {
    const position = D.add(firstFraction, D.mul(frequency, D.read(COORDINATES + 2 * at)));
    const more = D.add(firstFraction, D.mul(frequency, D.read(COORDINATES + 2 * at + DOUBLE_STEP)));
    const whole = D.floor(position);
    const moreWhole = D.floor(more);
    const cell = repeats
      ? wrapNear(
          I.add(firstCell, D.toInts(wrap(whole, period, inverse), wrap(moreWhole, period, inverse))),
          periodOf(octave, axis),
        )
      : I.add(firstCell, D.toInts(whole, moreWhole));
    I.write(CELLS + at, cell);
    F.write(FRACTIONS + at, D.toFloats(D.sub(position, whole), D.sub(more, moreWhole)));
    at += STEP;
  } while (at < end);
}

/**
 * Splits `count` coordinates along an axis into cells and fractions. It is the one step in float64, which is why noise
 * is as clean far from the origin as near it. @noinline
 */
export function locate(octave: Int, axis: Int, count: Int): void {
  if (intAt(octave + PERIOD + 4 * axis)) locateAs(true, octave, axis, count);
  else locateAs(false, octave, axis, count);
}

export function cellAt(axis: Int, at: Int): Ints {
  return I.read(CELLS + axis * ARRAY + at);
}

/** The cell of one point, as a plain integer. */
export function cellOf(axis: Int, point: Int): Int {
  return intAt(CELLS + axis * ARRAY + 4 * point);
}

export function nextCellOf(octave: Int, axis: Int, cell: Int): Int {
  return cell + 1 === intAt(octave + PERIOD + 4 * axis) ? 0 : (cell + 1) | 0;
}

export function fractionAt(axis: Int, at: Int): Floats {
  return F.read(FRACTIONS + axis * ARRAY + at);
}

export function periodOf(octave: Int, axis: Int): Ints {
  return I.readOne(octave + PERIOD + 4 * axis);
}

/** Not 0 in the lanes whose cell differs from the previous vector's. While none does, a basis reuses its hashes. */
export function cellChanges(dimensions: Int, at: Int): Ints {
  let moved = I.xor(cellAt(0, at), cellAt(0, at - STEP));
  if (dimensions > 1) moved = I.or(moved, I.xor(cellAt(1, at), cellAt(1, at - STEP)));
  if (dimensions > 2) moved = I.or(moved, I.xor(cellAt(2, at), cellAt(2, at - STEP)));
  if (dimensions > 3) moved = I.or(moved, I.xor(cellAt(3, at), cellAt(3, at - STEP)));
  return moved;
}

/** Brings back a cell that is at most a period out of range. A period of 0 leaves it. */
export function wrapNear(cell: Ints, period: Ints): Ints {
  return I.sub(I.add(cell, I.and(I.less(cell, I.splat(0)), period)), I.unless(I.less(cell, period), period));
}

/** Folds one more integer into a hash. */
export function absorb(hash: Ints, key: Ints): Ints {
  return scramble(I.xor(hash, I.mul(key, I.splat(0x9e3779b1 as Int))));
}

/** Chris Wellons's integer hash lowbias32, as in `src/util/hash.ts`. */
export function scramble(bits: Ints): Ints {
  const first = I.mul(I.xor(bits, I.shiftRightUnsigned(bits, 16)), I.splat(0x7feb352d));
  const second = I.mul(I.xor(first, I.shiftRightUnsigned(first, 15)), I.splat(0x846ca68b as Int));
  return I.xor(second, I.shiftRightUnsigned(second, 16));
}

/** The hash of a cell, for every basis but Perlin. */
export function hashCell(dimensions: Int, key: Ints, x: Ints, y: Ints, z: Ints, w: Ints): Ints {
  let hash = key;
  if (dimensions > 3) hash = absorb(hash, w);
  if (dimensions > 2) hash = absorb(hash, z);
  if (dimensions > 1) hash = absorb(hash, y);
  return absorb(hash, x);
}

/** The random number that a hash gives for an axis: odd, and between -2^23 and 2^23. See `src/noise/basis/hash.ts`. */
export function randomAlong(hash: Ints, axis: Int): Floats {
  const multiplier: Int = axis === 1 ? 0x2c1b3c6d : axis === 2 ? 0x297a2d39 : 0x5bd1e995;
  return F.fromInts(I.or(I.shiftRight(axis === 0 ? hash : I.mul(hash, I.splat(multiplier)), 8), I.splat(1)));
}

/** The dot product of two vectors, over the axes in use. */
export function dot(
  dimensions: Int,
  ax: Floats,
  ay: Floats,
  az: Floats,
  aw: Floats,
  bx: Floats,
  by: Floats,
  bz: Floats,
  bw: Floats,
): Floats {
  let sum = F.mul(ax, bx);
  if (dimensions > 1) sum = F.add(sum, F.mul(ay, by));
  if (dimensions > 2) sum = F.add(sum, F.mul(az, bz));
  if (dimensions > 3) sum = F.add(sum, F.mul(aw, bw));
  return sum;
}

/** The dot product of (x, y, z, w) and the vector that is stored at `at`. */
export function dotStored(dimensions: Int, at: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  return dot(dimensions, F.read(at), F.read(at + VECTOR), F.read(at + 2 * VECTOR), F.read(at + 3 * VECTOR), x, y, z, w);
}
