// A program's primitives, over registers. `src/backends/sampler/primitives.ts` is their reference, and says what each means.
import * as D from './lanes/doubles.ts';
import * as I from './lanes/ints.ts';
import { DOUBLE_STEP, type Double, type Doubles, type Int, intAt } from './lanes/memory.ts';
import { absorb } from './lattice.ts';
import { COLUMN_MASK, DATA, HEIGHT, ROW_STRIDE, WIDTH } from './layout.ts';

const PI: Double = Math.PI;
const LN_2: Double = Math.LN2;

/** One step of Horner's rule. */
function next(sum: Doubles, x: Doubles, coefficient: Double): Doubles {
  return D.add(D.mul(sum, x), D.splat(coefficient));
}

function isZero(a: Doubles): Doubles {
  return D.equal(a, D.splat(0));
}

function negated(a: Doubles): Doubles {
  return D.sub(D.splat(0), a);
}

// WebAssembly has none of the next four. Each is a Taylor series on a short interval, good to 1e-11 or better.

function sineOfTurns(turns: Doubles): Doubles {
  const shifted = D.sub(turns, D.splat(0.25));
  const x = D.mul(D.splat(2 * PI), D.sub(D.abs(D.sub(D.sub(shifted, D.floor(shifted)), D.splat(0.5))), D.splat(0.25)));
  const y = D.mul(x, x);
  const tail = next(
    next(next(D.splat(-1.0 / 1307674368000), y, 1.0 / 6227020800), y, -1.0 / 39916800),
    y,
    1.0 / 362880,
  );
  return D.mul(x, next(next(next(next(tail, y, -1.0 / 5040), y, 1.0 / 120), y, -1.0 / 6), y, 1));
}

function exponential(a: Doubles): Doubles {
  const bounded = D.min(D.max(a, D.splat(-700)), D.splat(70));
  const doublings = D.floor(next(bounded, D.splat(1 / LN_2), 0.5));
  const x = D.sub(bounded, D.mul(doublings, D.splat(LN_2)));
  const tail = next(next(next(next(D.splat(1.0 / 362880), x, 1.0 / 40320), x, 1.0 / 5040), x, 1.0 / 720), x, 1.0 / 120);
  const series = next(next(next(next(next(tail, x, 1.0 / 24), x, 1.0 / 6), x, 0.5), x, 1), x, 1);
  return D.min(D.mul(series, D.powerOfTwo(doublings)), D.splat(1e30));
}

/** x + x y / 3 + x y^2 / 5 + ...: the inverse tangent for y = -x^2, and the hyperbolic one for y = x^2. */
function oddSeries(x: Doubles, y: Doubles): Doubles {
  const tail = next(next(next(D.splat(1.0 / 13), y, 1.0 / 11), y, 1.0 / 9), y, 1.0 / 7);
  return D.mul(x, next(next(next(tail, y, 1.0 / 5), y, 1.0 / 3), y, 1));
}

function logarithm(a: Doubles): Doubles {
  const doublings = D.exponentOf(D.mul(D.min(D.max(a, D.splat(1e-300)), D.splat(1e300)), D.splat(Math.SQRT2)));
  const nearOne = D.mul(a, D.powerOfTwo(negated(doublings)));
  const x = D.div(D.sub(nearOne, D.splat(1)), D.add(nearOne, D.splat(1)));
  return D.add(D.mul(doublings, D.splat(LN_2)), D.mul(D.splat(2), oddSeries(x, D.mul(x, x))));
}

function angleOf(y: Doubles, x: Doubles): Doubles {
  // Folded into the first eighth of a turn, and then measured from the middle of the nearer half of that.
  const rise = D.min(D.abs(x), D.abs(y));
  const run = D.max(D.abs(x), D.abs(y));
  const isSteep = D.less(D.mul(run, D.splat(0.41421356237309503)), rise);
  const middle = D.select(isSteep, D.splat(0.6681786379192989), D.splat(0.198912367379658));
  const t = D.div(D.sub(rise, D.mul(middle, run)), D.add(run, D.mul(middle, rise)));
  let angle = D.add(D.select(isSteep, D.splat((3 * PI) / 16), D.splat(PI / 16)), oddSeries(t, negated(D.mul(t, t))));
  angle = D.select(isZero(rise), D.splat(0), angle);
  angle = D.select(D.less(D.abs(x), D.abs(y)), D.sub(D.splat(PI / 2), angle), angle);
  angle = D.select(D.less(x, D.splat(0)), D.sub(D.splat(PI), angle), angle);
  return D.select(D.less(y, D.splat(0)), negated(angle), angle);
}

function power(a: Doubles, b: Doubles): Doubles {
  const size = exponential(D.mul(b, logarithm(D.abs(a))));
  const half = D.mul(b, D.splat(0.5));
  const signed = D.select(D.equal(half, D.floor(half)), size, negated(size));
  const ofNegative = D.select(D.equal(b, D.floor(b)), signed, D.splat(0));
  const ofZero = D.select(isZero(b), D.splat(1), D.splat(0));
  return D.select(isZero(a), ofZero, D.select(D.less(a, D.splat(0)), ofNegative, size));
}

const ADD: Int = 0;
const SUBTRACT: Int = 1;
const MULTIPLY: Int = 2;
const DIVIDE: Int = 3;
const NEGATE: Int = 4;
const LESS: Int = 5;
const AT_MOST: Int = 6;
const SELECT: Int = 7;
const MIN: Int = 8;
const MAX: Int = 9;
const CLAMP: Int = 10;
const MIX: Int = 11;
const ABS: Int = 12;
const FLOOR: Int = 13;
const SQRT: Int = 14;
const EXP: Int = 15;
const LOG: Int = 16;
const POW: Int = 17;
const SIN: Int = 18;
const COS: Int = 19;
const ATAN2: Int = 20;
const HASH: Int = 21;
const FINITE: Int = 22;

function apply(primitive: Int, a: Doubles, b: Doubles, c: Doubles): Doubles {
  if (primitive === ADD) return D.add(a, b);
  if (primitive === SUBTRACT) return D.sub(a, b);
  if (primitive === MULTIPLY) return D.mul(a, b);
  if (primitive === DIVIDE) return D.select(isZero(b), D.splat(0), D.div(a, b));
  if (primitive === NEGATE) return negated(a);
  if (primitive === LESS) return D.select(D.less(a, b), D.splat(1), D.splat(0));
  if (primitive === AT_MOST) return D.select(D.less(b, a), D.splat(0), D.splat(1));
  if (primitive === SELECT) return D.select(isZero(a), c, b);
  if (primitive === MIN) return D.min(a, b);
  if (primitive === MAX) return D.max(a, b);
  if (primitive === CLAMP) return D.min(D.max(a, b), c);
  if (primitive === MIX) return D.add(D.mul(a, D.sub(D.splat(1), c)), D.mul(b, c));
  if (primitive === ABS) return D.abs(a);
  if (primitive === FLOOR) return D.floor(a);
  if (primitive === SQRT) return D.sqrt(D.max(a, D.splat(0)));
  if (primitive === EXP) return exponential(a);
  if (primitive === LOG) return D.select(D.less(D.splat(0), a), logarithm(a), D.splat(0));
  if (primitive === POW) return power(a, b);
  if (primitive === SIN) return sineOfTurns(D.mul(a, D.splat(0.5 / PI)));
  if (primitive === COS) return sineOfTurns(next(a, D.splat(0.5 / PI), 0.25));
  if (primitive === ATAN2) return angleOf(a, b);
  if (primitive === HASH) return D.fromInts(I.shiftDown(absorb(D.toInts(a, a), D.toInts(D.floor(b), b)), 8));
  return D.select(D.equal(a, a), D.min(D.max(a, D.splat(-3e38)), D.splat(3e38)), D.splat(0));
}

function applyToAll(primitive: Int, to: Int, a: Int, b: Int, c: Int): void {
  const end = 8 * intAt(to + WIDTH);
  const maskA = intAt(a + COLUMN_MASK);
  const maskB = intAt(b + COLUMN_MASK);
  const maskC = intAt(c + COLUMN_MASK);
  for (let row: Int = 0; row < intAt(to + HEIGHT); row++) {
    const results = to + DATA + row * end;
    const rowA = a + DATA + row * intAt(a + ROW_STRIDE);
    const rowB = b + DATA + row * intAt(b + ROW_STRIDE);
    const rowC = c + DATA + row * intAt(c + ROW_STRIDE);
    let at: Int = 0;
    do {
      D.write(
        results + at,
        apply(primitive, D.read(rowA + (at & maskA)), D.read(rowB + (at & maskB)), D.read(rowC + (at & maskC))),
      );
      at += DOUBLE_STEP;
    } while (at < end);
  }
}

/** Fills the register `to`. Primitives are numbered as in the program's list, and each gets a loop of its own. */
export function runPrimitive(primitive: Int, to: Int, a: Int, b: Int, c: Int): void {
  if (primitive === ADD) applyToAll(ADD, to, a, b, c);
  if (primitive === SUBTRACT) applyToAll(SUBTRACT, to, a, b, c);
  if (primitive === MULTIPLY) applyToAll(MULTIPLY, to, a, b, c);
  if (primitive === DIVIDE) applyToAll(DIVIDE, to, a, b, c);
  if (primitive === NEGATE) applyToAll(NEGATE, to, a, b, c);
  if (primitive === LESS) applyToAll(LESS, to, a, b, c);
  if (primitive === AT_MOST) applyToAll(AT_MOST, to, a, b, c);
  if (primitive === SELECT) applyToAll(SELECT, to, a, b, c);
  if (primitive === MIN) applyToAll(MIN, to, a, b, c);
  if (primitive === MAX) applyToAll(MAX, to, a, b, c);
  if (primitive === CLAMP) applyToAll(CLAMP, to, a, b, c);
  if (primitive === MIX) applyToAll(MIX, to, a, b, c);
  if (primitive === ABS) applyToAll(ABS, to, a, b, c);
  if (primitive === FLOOR) applyToAll(FLOOR, to, a, b, c);
  if (primitive === SQRT) applyToAll(SQRT, to, a, b, c);
  if (primitive === EXP) applyToAll(EXP, to, a, b, c);
  if (primitive === LOG) applyToAll(LOG, to, a, b, c);
  if (primitive === POW) applyToAll(POW, to, a, b, c);
  if (primitive === SIN) applyToAll(SIN, to, a, b, c);
  if (primitive === COS) applyToAll(COS, to, a, b, c);
  if (primitive === ATAN2) applyToAll(ATAN2, to, a, b, c);
  if (primitive === HASH) applyToAll(HASH, to, a, b, c);
  if (primitive === FINITE) applyToAll(FINITE, to, a, b, c);
}
