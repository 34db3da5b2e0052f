// The octave loop, over a block of points. `to` and the coordinates are registers, and `plan` is laid out by layout.ts.
import { cellularNoise } from './cellular.ts';
import { Basis } from './choices.ts';
import { foldNoise, startFractal } from './fold.ts';
import { gaborNoise } from './gabor.ts';
import * as D from './lanes/doubles.ts';
import * as F from './lanes/floats.ts';
import { DOUBLE_STEP, type Int, intAt, missingCase, STEP } from './lanes/memory.ts';
import { locate } from './lattice.ts';
import {
  ARRAY,
  BASIS,
  BATCH,
  BIAS,
  COORDINATES,
  DIMENSIONS,
  IS_FADED_OUT,
  NOISE,
  OCTAVE_COUNT,
  OCTAVE_SIZE,
  OCTAVES,
  SCALE,
  USED_WIDTH,
  VALUES,
} from './layout.ts';
import { perlinNoise, valueNoise } from './perlin-value.ts';
import { foldGrid } from './perlin-value-grid.ts';
import { addressOf, COLUMN, heightOf, pointOf, rowStrideOf, widthOf } from './register.ts';
import { simplexNoise } from './simplex/noise.ts';

/** Copies a register's columns from `first` up to `end` to `COORDINATES`: four at a time, row by row. @noinline */
function gather(axis: Int, register: Int, first: Int, end: Int, height: Int): void {
  const stride = rowStrideOf(register);
  let to = COORDINATES + 2 * ARRAY * axis;
  for (let column = first; column < end; column += 4) {
    for (let row: Int = 0, from = pointOf(register, column, 0); row < height; row++, from += stride, to += 32) {
      for (let at: Int = 0; at < 32; at += DOUBLE_STEP) D.write(to + at, D.read(from + at));
    }
  }
}

/** Copies one column of a register to `COORDINATES`, with a row in each lane. @noinline */
function gatherColumn(axis: Int, register: Int, column: Int, height: Int): void {
  const stride = rowStrideOf(register);
  const from = pointOf(register, column, 0);
  // Each write fills every lane, and the next overwrites all but the first. The last row also fills the spare lanes.
  for (let row: Int = 0; row < height + 3; row++) {
    D.write(COORDINATES + 2 * ARRAY * axis + 8 * row, D.readOne(from + stride * (Math.min(row, height - 1) as Int)));
  }
}

/** Scales `length` bytes of finished values, from the byte `first` on, and writes them as doubles at `to`. */
function finish(plan: Int, first: Int, length: Int, to: Int): void {
  const scale = D.readOne(plan + SCALE);
  const bias = D.readOne(plan + BIAS);
  let from = VALUES + first;
  let at = to;
  do {
    D.write(at, D.add(D.mul(scale, D.readFloats(from)), bias));
    D.write(at + DOUBLE_STEP, D.add(D.mul(scale, D.readFloats(from + DOUBLE_STEP / 2)), bias));
    from += DOUBLE_STEP;
    at += 2 * DOUBLE_STEP;
  } while (from < VALUES + first + length);
}

function clearNoise(end: Int): void {
  for (let at: Int = 0; at < end; at += STEP) F.write(NOISE + at, F.splat(0));
}

function foldPoints(plan: Int, octave: Int, count: Int): void {
  const basis: Basis = intAt(plan + BASIS);
  if (intAt(octave + IS_FADED_OUT)) {
    clearNoise(4 * count);
  } else {
    for (let axis: Int = 0; axis < intAt(plan + DIMENSIONS); axis++) locate(octave, axis, count);
    if (basis === Basis.perlin) perlinNoise(plan, octave, 4 * count);
    else if (basis === Basis.simplex) simplexNoise(plan, octave, 4 * count);
    else if (basis === Basis.value) valueNoise(plan, octave, 4 * count);
    else if (basis === Basis.cellular) cellularNoise(plan, octave, 4 * count);
    else if (basis === Basis.gabor) gaborNoise(plan, octave, 4 * count);
    else missingCase(basis);
  }
  foldNoise(plan, octave, 0, 4 * count);
}

/** Runs every octave on the `count` points in `COORDINATES`. @noinline */
function foldBatch(plan: Int, count: Int): void {
  startFractal(plan, 4 * count);
  for (let i: Int = 0; i < intAt(plan + OCTAVE_COUNT); i++) foldPoints(plan, plan + OCTAVES + i * OCTAVE_SIZE, count);
}

function alongAxis(axis: Int, x: Int, y: Int, z: Int, w: Int): Int {
  return axis === 0 ? x : axis === 1 ? y : axis === 2 ? z : w;
}

/**
 * Any fractal at any points. It walks down four columns at a time, so that each step moves by one row and a basis
 * seldom meets a new cell.
 */
export function fractalAtPoints(plan: Int, to: Int, x: Int, y: Int, z: Int, w: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  const height = heightOf(to);
  const used = to & COLUMN ? intAt(USED_WIDTH) : widthOf(to);
  // A chunk of 2^n + 1 points has one column left over, which would waste three lanes of four.
  const hasOddColumn = (used & 3) === 1;
  const width = hasOddColumn ? used - 1 : (used + 3) & -4;
  const columns = ((BATCH / height) as Int) & -4;
  for (let first: Int = 0; first < width; first += columns) {
    const end = Math.min(first + columns, width) as Int;
    for (let axis: Int = 0; axis < dimensions; axis++) gather(axis, alongAxis(axis, x, y, z, w), first, end, height);
    foldBatch(plan, (end - first) * height);
    for (let column = first, from: Int = 0; column < end; column += 4) {
      for (let row: Int = 0; row < height; row++, from += 16) finish(plan, from, 16, pointOf(to, column, row));
    }
  }
  if (!hasOddColumn) return;
  for (let axis: Int = 0; axis < dimensions; axis++) gatherColumn(axis, alongAxis(axis, x, y, z, w), width, height);
  foldBatch(plan, (height + 3) & -4);
  // The three values after each row's own fall in the padding.
  for (let row: Int = 0; row < height; row++) finish(plan, 4 * row, 16, pointOf(to, width, row));
}

/** Perlin or value noise where x is the same in every row, y the same in every column, and z and w the same all over. */
export function fractalOnGrid(plan: Int, to: Int, x: Int, y: Int, z: Int, w: Int): void {
  const width = widthOf(to);
  const height = heightOf(to);
  gather(0, x, 0, width, 1);
  gatherColumn(1, y, 0, height);
  gather(2, z, 0, 4, 1);
  gather(3, w, 0, 4, 1);
  startFractal(plan, 4 * width * height);
  for (let i: Int = 0; i < intAt(plan + OCTAVE_COUNT); i++) {
    const octave = plan + OCTAVES + i * OCTAVE_SIZE;
    if (intAt(octave + IS_FADED_OUT)) {
      clearNoise(4 * width);
      for (let row: Int = 0; row < height; row++) foldNoise(plan, octave, 4 * width * row, 4 * width);
      continue;
    }
    for (let axis: Int = 0; axis < 4; axis++) locate(octave, axis, axis === 0 ? width : axis === 1 ? height : 1);
    foldGrid(plan, octave, width, height);
  }
  finish(plan, 0, 4 * width * height, addressOf(to));
}
