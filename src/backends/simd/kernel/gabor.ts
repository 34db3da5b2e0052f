// Gabor noise, as a basis and as a program's `waves` step. `src/noise/basis/gabor.ts` is the reference, and explains it.
import * as D from './lanes/doubles.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import {
  DOUBLE_STEP,
  type Doubles,
  type Float,
  type Floats,
  type Int,
  type Ints,
  intAt,
  STEP,
} from './lanes/memory.ts';
import { absorb, cellAt, fractionAt, periodOf, randomAlong, wrapNear } from './lattice.ts';
import { ARRAY, CELLS, DIMENSIONS, DISPERSION, FRACTIONS, KEY, NOISE, VECTOR, WAVE_X, WAVE_Y } from './layout.ts';
import { heightOf, pointOf, widthOf } from './register.ts';

const RANDOM_STEP: Float = 1.0 / 8388608.0;

function horner(sum: Floats, x: Floats, coefficient: Float): Floats {
  return F.add(F.mul(sum, x), F.splat(coefficient));
}

/** The sine of up to a quarter turn either way, by its Taylor series. */
function sineOfTurns(turns: Floats): Floats {
  const x = F.mul(turns, F.splat(6.283185307));
  const y = F.mul(x, x);
  const tail = horner(horner(F.splat(-1.0 / 39916800.0), y, 1.0 / 362880.0), y, -1.0 / 5040.0);
  return F.mul(x, horner(horner(horner(tail, y, 1.0 / 120.0), y, -1.0 / 6.0), y, 1));
}

function cosineOfTurns(turns: Floats): Floats {
  return sineOfTurns(F.sub(F.abs(F.sub(F.sub(turns, F.floor(turns)), F.splat(0.5))), F.splat(0.25)));
}

function hashHop(hash: Ints, axis: Int, at: Int, hop: Int, period: Ints): Ints {
  return absorb(hash, wrapNear(I.add(cellAt(axis, at), I.splat(hop)), period));
}

/** From the middle of the cell that is `hop` away to the point. */
function offsetOf(axis: Int, at: Int, hop: Int): Floats {
  return F.sub(F.sub(fractionAt(axis, at), F.splat(0.5)), F.fromInts(I.splat(hop)));
}

/** The waves at the points whose cells and fractions are at the byte `at` of their arrays. */
function sumWaves(
  hasZ: boolean,
  disperses: boolean,
  at: Int,
  key: Ints,
  periodX: Ints,
  periodY: Ints,
  periodZ: Ints,
  waveX: Floats,
  waveY: Floats,
  dispersion: Floats,
  phase: Floats,
): Floats {
  let sum = F.splat(0);
  let total = F.splat(0);
  for (let hopZ: Int = hasZ ? -1 : 0; hopZ <= (hasZ ? 1 : 0); hopZ++) {
    const plane = hasZ ? hashHop(key, 2, at, hopZ, periodZ) : key;
    const dz = hasZ ? offsetOf(2, at, hopZ) : F.splat(0);
    for (let hopY: Int = -1; hopY <= 1; hopY++) {
      const row = hashHop(plane, 1, at, hopY, periodY);
      const dy = offsetOf(1, at, hopY);
      const aside = F.add(F.mul(dy, dy), F.mul(dz, dz));
      for (let hopX: Int = -1; hopX <= 1; hopX++) {
        const dx = offsetOf(0, at, hopX);
        const falloff = F.max(horner(F.add(F.mul(dx, dx), aside), F.splat(-1.0 / 2.25), 1), F.splat(0));
        if (hasZ && !I.some(F.less(F.splat(0), falloff))) continue;
        const hash = hashHop(row, 0, at, hopX, periodX);
        let periods = F.add(F.mul(dx, waveX), F.mul(dy, waveY));
        if (disperses) {
          const turn = F.mul(F.mul(dispersion, F.splat(RANDOM_STEP / 4)), randomAlong(hash, 1));
          const across = F.mul(F.sub(F.mul(dy, waveX), F.mul(dx, waveY)), sineOfTurns(turn));
          periods = F.add(F.mul(periods, sineOfTurns(F.sub(F.splat(0.25), F.abs(turn)))), across);
          if (hasZ) {
            const rise = F.mul(F.mul(dispersion, F.splat(RANDOM_STEP)), randomAlong(hash, 2));
            const run = F.sqrt(F.mul(F.sub(F.splat(1), rise), F.add(F.splat(1), rise)));
            periods = F.add(F.mul(periods, run), F.mul(dz, rise));
          }
        }
        const shift = F.add(phase, F.mul(F.splat(RANDOM_STEP), randomAlong(hash, 0)));
        const weight = F.mul(falloff, falloff);
        sum = F.add(sum, F.mul(weight, cosineOfTurns(F.add(periods, shift))));
        total = F.add(total, weight);
      }
    }
  }
  return F.div(sum, total);
}

function gaborAs(hasZ: boolean, disperses: boolean, plan: Int, octave: Int, end: Int): void {
  for (let at: Int = 0; at < end; at += STEP) {
    const noise = sumWaves(
      hasZ,
      disperses,
      at,
      I.readOne(octave + KEY),
      periodOf(octave, 0),
      periodOf(octave, 1),
      periodOf(octave, 2),
      F.readOne(plan + WAVE_X),
      F.readOne(plan + WAVE_Y),
      F.readOne(plan + DISPERSION),
      F.splat(0),
    );
    F.write(NOISE + at, noise);
  }
}

/** Fills `NOISE` up to the byte `end`. @noinline */
export function gaborNoise(plan: Int, octave: Int, end: Int): void {
  // A float of 0 has the bits of an int of 0.
  const disperses = intAt(plan + DISPERSION) !== 0;
  if (intAt(plan + DIMENSIONS) > 2) gaborAs(true, disperses, plan, octave, end);
  else gaborAs(false, disperses, plan, octave, end);
}

function floatsAt(at: Int): Floats {
  return D.toFloats(D.read(at), D.read(at + DOUBLE_STEP));
}

function intsAt(at: Int): Ints {
  return D.toInts(D.read(at), D.read(at + DOUBLE_STEP));
}

/** A whole number within a period, unless that is 0. The half keeps the rounded quotient clear of whole numbers. */
function wrapped(cell: Doubles, period: Doubles): Doubles {
  return D.sub(cell, D.mul(period, D.floor(D.div(D.add(cell, D.splat(0.5)), D.max(period, D.splat(1))))));
}

/** Splits the coordinates at `from` into cells and fractions, which it puts at the byte `at` of their arrays. */
function locateAt(axis: Int, at: Int, from: Int, periods: Int): void {
  const position = D.read(from);
  const more = D.read(from + DOUBLE_STEP);
  const whole = D.floor(position);
  const moreWhole = D.floor(more);
  const cell = D.toInts(wrapped(whole, D.read(periods)), wrapped(moreWhole, D.read(periods + DOUBLE_STEP)));
  I.write(CELLS + axis * ARRAY + at, cell);
  F.write(FRACTIONS + axis * ARRAY + at, D.toFloats(D.sub(position, whole), D.sub(more, moreWhole)));
}

/** Fills the register `to` from those of a `waves` step's arguments, four points at a time. */
export function steeredWaves(
  to: Int,
  x: Int,
  y: Int,
  columns: Int,
  rows: Int,
  key: Int,
  waveX: Int,
  waveY: Int,
  phase: Int,
): void {
  for (let row: Int = 0; row < heightOf(to); row++) {
    for (let column: Int = 0; column < widthOf(to); column += 4) {
      for (let at: Int = 0; at < VECTOR; at += STEP) {
        const point = column + (at >> 2);
        locateAt(0, at, pointOf(x, point, row), pointOf(columns, point, row));
        locateAt(1, at, pointOf(y, point, row), pointOf(rows, point, row));
        const noise = sumWaves(
          false,
          false,
          at,
          intsAt(pointOf(key, point, row)),
          intsAt(pointOf(columns, point, row)),
          intsAt(pointOf(rows, point, row)),
          I.splat(0),
          floatsAt(pointOf(waveX, point, row)),
          floatsAt(pointOf(waveY, point, row)),
          F.splat(0),
          floatsAt(pointOf(phase, point, row)),
        );
        F.write(NOISE + at, noise);
      }
      const first = pointOf(to, column, row);
      for (let at: Int = 0; at < 2 * VECTOR; at += DOUBLE_STEP) D.write(first + at, D.readFloats(NOISE + (at >> 1)));
    }
  }
}
