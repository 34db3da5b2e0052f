// A function for each of a program's primitives, under its name. `src/recipe/formula/primitives.ts` is their reference,
// and explains the limits and the tolerances.
import * as D from './lanes/doubles.ts';
import * as I from './lanes/ints.ts';
import type { Double, Doubles } from './lanes/memory.ts';
import { absorb } from './lattice.ts';
import { alternated, arctangent, exponential, isWhole, logarithm, negated, rounded, sinPi } from './series.ts';

const PI: Double = Math.PI;
const MAX_POWER: Double = 1e30;
const MAX_FLOAT: Double = 3e38;
const ANGLE_TOLERANCE: Double = 1e-15;
const ROOT_TOLERANCE: Double = 1e-13;
/** Powers up to this are multiplied out, if they are whole or half way between two that are. */
const MAX_MULTIPLIED_POWER: Double = 128;

function isZero(a: Doubles): Doubles {
  return D.equal(a, D.splat(0));
}

function isNegative(a: Doubles): Doubles {
  return D.less(a, D.splat(0));
}

function isNearlyWhole(a: Doubles, tolerance: Double): Doubles {
  return D.atMost(D.abs(D.sub(a, rounded(a))), D.mul(D.abs(a), D.splat(tolerance)));
}

export function add(a: Doubles, b: Doubles): Doubles {
  return D.add(a, b);
}

export function subtract(a: Doubles, b: Doubles): Doubles {
  return D.sub(a, b);
}

export function multiply(a: Doubles, b: Doubles): Doubles {
  return D.mul(a, b);
}

export function divide(a: Doubles, b: Doubles): Doubles {
  return D.select(isZero(b), D.splat(0), D.div(a, b));
}

export function negate(a: Doubles): Doubles {
  return negated(a);
}

export function less(a: Doubles, b: Doubles): Doubles {
  return D.where(D.less(a, b), D.splat(1));
}

export function atMost(a: Doubles, b: Doubles): Doubles {
  return D.where(D.atMost(a, b), D.splat(1));
}

export function select(test: Doubles, yes: Doubles, no: Doubles): Doubles {
  return D.select(isZero(test), no, yes);
}

export function min(a: Doubles, b: Doubles): Doubles {
  return D.min(a, b);
}

export function max(a: Doubles, b: Doubles): Doubles {
  return D.max(a, b);
}

export function clamp(a: Doubles, low: Doubles, high: Doubles): Doubles {
  return D.min(D.max(a, low), high);
}

export function mix(a: Doubles, b: Doubles, weight: Doubles): Doubles {
  return D.select(D.equal(weight, D.splat(1)), b, D.add(a, D.mul(D.sub(b, a), weight)));
}

export function abs(a: Doubles): Doubles {
  return D.abs(a);
}

export function floor(a: Doubles): Doubles {
  return D.floor(a);
}

export function sqrt(a: Doubles): Doubles {
  return D.sqrt(D.max(a, D.splat(0)));
}

export function exp(a: Doubles): Doubles {
  return D.min(exponential(a), D.splat(MAX_POWER));
}

export function log(a: Doubles): Doubles {
  return D.where(D.less(D.splat(0), a), logarithm(a));
}

/** Exponentiation by squaring, for a `count` that is whole and not negative. It is exact wherever a double can be. */
function multiplyOut(base: Doubles, count: Doubles): Doubles {
  let product = D.splat(1);
  let square = base;
  let rest = count;
  do {
    const half = D.mul(rest, D.splat(0.5));
    product = D.select(isWhole(half), product, D.mul(product, square));
    square = D.mul(square, square);
    rest = D.floor(half);
  } while (D.some(D.less(D.splat(0), rest)));
  return product;
}

export function pow(a: Doubles, b: Doubles): Doubles {
  const halves = D.abs(D.add(b, b));
  const multiplied = D.min(D.floor(halves), D.splat(2 * MAX_MULTIPLIED_POWER));
  const isMultiplied = D.equal(halves, multiplied);
  let size = D.splat(0);
  if (D.some(isMultiplied)) {
    size = multiplyOut(D.abs(a), D.where(isMultiplied, D.floor(D.abs(b))));
    size = D.select(isWhole(b), size, D.mul(size, D.sqrt(D.abs(a))));
    size = D.select(isNegative(b), D.div(D.splat(1), size), size);
  }
  if (!D.every(isMultiplied)) size = D.select(isMultiplied, size, exponential(D.mul(b, logarithm(D.abs(a)))));
  size = D.min(size, D.splat(MAX_POWER));
  const snapped = D.select(isNearlyWhole(size, ROOT_TOLERANCE), rounded(size), size);
  size = D.select(D.equal(b, D.abs(D.floor(b))), size, snapped);
  const signed = D.select(isNegative(a), D.where(isWhole(b), alternated(size, b)), size);
  return D.select(isZero(a), D.where(isZero(b), D.splat(1)), signed);
}

/** The sine of an angle that has been advanced by `phase` half turns, exact at every quarter turn. */
function sinusoid(angle: Doubles, phase: Double): Doubles {
  const halfTurns = D.mul(angle, D.splat(1 / PI));
  const value = sinPi(D.add(halfTurns, D.splat(phase)));
  return D.select(isNearlyWhole(D.add(halfTurns, halfTurns), ANGLE_TOLERANCE), rounded(value), value);
}

export function sin(angle: Doubles): Doubles {
  return sinusoid(angle, 0);
}

export function cos(angle: Doubles): Doubles {
  return sinusoid(angle, 0.5);
}

export function atan2(y: Doubles, x: Doubles): Doubles {
  // The angle is found in the first octant, where its two ends are exact, and then reflected into place.
  const rise = D.min(D.abs(x), D.abs(y));
  const run = D.max(D.abs(x), D.abs(y));
  let angle = D.select(D.equal(rise, run), D.splat(PI / 4), arctangent(rise, run));
  angle = D.select(isZero(rise), D.splat(0), angle);
  angle = D.select(D.less(D.abs(x), D.abs(y)), D.sub(D.splat(PI / 2), angle), angle);
  angle = D.select(isNegative(x), D.sub(D.splat(PI), angle), angle);
  return D.select(isNegative(y), negated(angle), angle);
}

export function hash(previous: Doubles, key: Doubles): Doubles {
  return D.fromInts(I.shiftRightUnsigned(absorb(D.toInts(previous, previous), D.toInts(D.floor(key), key)), 8));
}

export function finite(a: Doubles): Doubles {
  return D.where(D.equal(a, a), clamp(a, D.splat(-MAX_FLOAT), D.splat(MAX_FLOAT)));
}
