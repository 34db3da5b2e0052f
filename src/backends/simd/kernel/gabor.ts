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
import { absorb, cellAt, cellChanges, dotStored, fractionAt, periodOf, randomAlong, wrapNear } from './lattice.ts';
import {
  ARRAY,
  CELLS,
  DIMENSIONS,
  DISPERSION,
  FRACTIONS,
  KEY,
  NOISE,
  VECTOR,
  WAVE_PHASE,
  WAVE_SIZE,
  WAVE_VECTOR,
  WAVE_X,
  WAVE_Y,
  WAVES,
} from './layout.ts';
import { COLUMN, heightOf, pointOf, ROW, widthOf } from './register.ts';

const RANDOM_STEP: Float = 1.0 / 8388608.0;
const SQUARED_RADIUS: Float = 2.25;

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

function rounded(a: Floats): Floats {
  return F.floor(F.add(a, F.splat(0.5)));
}

function cosineOfTurns(turns: Floats): Floats {
  return sineOfTurns(F.sub(F.splat(0.25), F.abs(F.sub(turns, rounded(turns)))));
}

function hashHop(hash: Ints, axis: Int, at: Int, hop: Int, period: Ints): Ints {
  return absorb(hash, wrapNear(I.add(cellAt(axis, at), I.splat(hop)), period));
}

function randomOf(hash: Ints, axis: Int): Floats {
  return F.mul(F.splat(RANDOM_STEP), randomAlong(hash, axis));
}

/** Gives the wave at `to` a wave vector: the plan's, turned at random. */
function disperse(hasZ: boolean, plan: Int, hash: Ints, to: Int): void {
  const dispersion = F.readOne(plan + DISPERSION);
  const turn = F.mul(F.mul(dispersion, F.splat(0.25)), randomOf(hash, 1));
  const rise = hasZ ? F.mul(dispersion, randomOf(hash, 2)) : F.splat(0);
  const run = F.sqrt(F.mul(F.sub(F.splat(1), rise), F.add(F.splat(1), rise)));
  const cos = F.mul(run, sineOfTurns(F.sub(F.splat(0.25), F.abs(turn))));
  const sin = F.mul(run, sineOfTurns(turn));
  const x = F.readOne(plan + WAVE_X);
  const y = F.readOne(plan + WAVE_Y);
  F.write(to + WAVE_VECTOR, F.sub(F.mul(cos, x), F.mul(sin, y)));
  F.write(to + WAVE_VECTOR + VECTOR, F.add(F.mul(cos, y), F.mul(sin, x)));
  F.write(to + WAVE_VECTOR + 2 * VECTOR, rise);
}

/** Fills `WAVES` for the cells around those at the byte `at` of their arrays. With a `plan` of 0, only the phases. */
function drawWaves(hasZ: boolean, plan: Int, at: Int, key: Ints, periodX: Ints, periodY: Ints, periodZ: Ints): void {
  let to = WAVES;
  for (let hopZ: Int = hasZ ? -1 : 0; hopZ <= (hasZ ? 1 : 0); hopZ++) {
    const plane = hasZ ? hashHop(key, 2, at, hopZ, periodZ) : key;
    for (let hopY: Int = -1; hopY <= 1; hopY++) {
      const row = hashHop(plane, 1, at, hopY, periodY);
      for (let hopX: Int = -1; hopX <= 1; hopX++, to += WAVE_SIZE) {
        const hash = hashHop(row, 0, at, hopX, periodX);
        // Whole periods change nothing, and a smaller phase rounds less.
        const phase = randomOf(hash, 0);
        F.write(to + WAVE_PHASE, F.sub(phase, rounded(phase)));
        if (plan) disperse(hasZ, plan, hash, to);
      }
    }
  }
}

/** From the middle of the cell that is `hop` away to the point. */
function offsetOf(axis: Int, at: Int, hop: Int): Floats {
  return F.sub(F.sub(fractionAt(axis, at), F.splat(0.5)), F.fromInts(I.splat(hop)));
}

/** The sum of `WAVES` at the points at the byte `at`. Steered ones all have the given wave vector and added phase. */
function sumWaves(hasZ: boolean, isSteered: boolean, at: Int, waveX: Floats, waveY: Floats, phase: Floats): Floats {
  let sum = F.splat(0);
  let total = F.splat(0);
  let wave = WAVES;
  const middleX = offsetOf(0, at, 0);
  for (let hopZ: Int = hasZ ? -1 : 0; hopZ <= (hasZ ? 1 : 0); hopZ++) {
    const dz = hasZ ? offsetOf(2, at, hopZ) : F.splat(0);
    for (let hopY: Int = -1; hopY <= 1; hopY++) {
      const dy = offsetOf(1, at, hopY);
      const room = F.sub(F.splat(SQUARED_RADIUS), F.add(F.mul(dy, dy), F.mul(dz, dz)));
      let hop = F.splat(-1);
      const rowPhase = F.add(phase, F.mul(dy, waveY));
      for (let hopX: Int = -1; hopX <= 1; hopX++, wave += WAVE_SIZE) {
        const dx = F.sub(middleX, hop);
        hop = F.add(hop, F.splat(1));
        const falloff = F.max(F.sub(room, F.mul(dx, dx)), F.splat(0));
        const weight = F.mul(falloff, falloff);
        const periods = isSteered
          ? F.add(rowPhase, F.mul(dx, waveX))
          : dotStored(hasZ ? 3 : 2, wave + WAVE_VECTOR, dx, dy, dz, dz);
        sum = F.add(sum, F.mul(weight, cosineOfTurns(F.add(periods, F.read(wave + WAVE_PHASE)))));
        total = F.add(total, weight);
      }
    }
  }
  return F.div(sum, total);
}

function gaborAs(hasZ: boolean, plan: Int, octave: Int, end: Int): void {
  const key = I.readOne(octave + KEY);
  const zero = F.splat(0);
  for (let at: Int = 0; at < end; at += STEP) {
    if (at === 0 || I.some(cellChanges(hasZ ? 3 : 2, at)))
      drawWaves(hasZ, plan, at, key, periodOf(octave, 0), periodOf(octave, 1), periodOf(octave, 2));
    F.write(NOISE + at, sumWaves(hasZ, false, at, zero, zero, zero));
  }
}

/** Fills `NOISE` up to the byte `end`. @noinline */
export function gaborNoise(plan: Int, octave: Int, end: Int): void {
  if (intAt(plan + DIMENSIONS) > 2) gaborAs(true, plan, octave, end);
  else gaborAs(false, plan, octave, end);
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

function changeFromAbove(axis: Int, at: Int): Ints {
  return I.xor(cellAt(axis, at), cellAt(axis, at - VECTOR));
}

/**
 * Fills the register `to` from those of a `waves` step's arguments. It walks down four columns at a time, so that it
 * seldom meets a new cell.
 */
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
  const height = heightOf(to);
  // As a rule, one lattice serves the whole block.
  const isOneLattice = ((key | columns | rows) & (COLUMN | ROW)) === 0;
  for (let column: Int = 0; column < widthOf(to); column += 4) {
    for (let lane: Int = 0; lane < VECTOR; lane += STEP) {
      const point = column + (lane >> 2);
      for (let row: Int = 0; row < height; row++) {
        const at = VECTOR * row + lane;
        const periodX = pointOf(columns, point, row);
        const periodY = pointOf(rows, point, row);
        locateAt(0, at, pointOf(x, point, row), periodX);
        locateAt(1, at, pointOf(y, point, row), periodY);
        if (row === 0 || !isOneLattice || I.some(I.or(changeFromAbove(0, at), changeFromAbove(1, at))))
          drawWaves(false, 0, at, intsAt(pointOf(key, point, row)), intsAt(periodX), intsAt(periodY), I.splat(0));
        const alongX = floatsAt(pointOf(waveX, point, row));
        const alongY = floatsAt(pointOf(waveY, point, row));
        F.write(NOISE + at, sumWaves(false, true, at, alongX, alongY, floatsAt(pointOf(phase, point, row))));
      }
    }
    // Only now, since `to` may be the register of an argument.
    for (let row: Int = 0; row < height; row++) {
      const first = pointOf(to, column, row);
      for (let at: Int = 0; at < 2 * VECTOR; at += DOUBLE_STEP)
        D.write(first + at, D.readFloats(NOISE + VECTOR * row + (at >> 1)));
    }
  }
}
