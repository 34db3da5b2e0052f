// The elementary functions that WebAssembly lacks. Each reduces its argument to a short interval and sums a Taylor series
// there (Cody and Waite, Software Manual for the Elementary Functions, 1980). They are good to 1e-11 or better.
import * as D from './lanes/doubles.ts';
import type { Double, Doubles } from './lanes/memory.ts';

const PI: Double = Math.PI;
const LN_2: Double = Math.LN2;

/** One step of Horner's rule. */
function horner(sum: Doubles, x: Doubles, coefficient: Double): Doubles {
  return D.add(D.mul(sum, x), D.splat(coefficient));
}

export function negated(a: Doubles): Doubles {
  return D.sub(D.splat(0), a);
}

export function rounded(a: Doubles): Doubles {
  return D.floor(D.add(a, D.splat(0.5)));
}

/** A mask of the lanes that hold a whole number. */
export function isWhole(a: Doubles): Doubles {
  return D.equal(a, D.floor(a));
}

/** `a`, negated where the whole number `n` is odd. */
export function alternated(a: Doubles, n: Doubles): Doubles {
  return D.select(isWhole(D.mul(n, D.splat(0.5))), a, negated(a));
}

/** sin(pi * halfTurns). */
export function sinPi(halfTurns: Doubles): Doubles {
  const nearest = rounded(halfTurns);
  const x = D.mul(D.splat(PI), D.sub(halfTurns, nearest));
  const y = D.mul(x, x);
  let sum = horner(D.splat(-1.0 / 1307674368000), y, 1.0 / 6227020800);
  sum = horner(horner(horner(sum, y, -1.0 / 39916800), y, 1.0 / 362880), y, -1.0 / 5040);
  sum = horner(horner(horner(sum, y, 1.0 / 120), y, -1.0 / 6), y, 1);
  return alternated(D.mul(x, sum), nearest);
}

/** For arguments up to 70. It is 0 below -700. */
export function exponential(a: Doubles): Doubles {
  const bounded = D.min(D.max(a, D.splat(-700)), D.splat(70));
  const exponent = rounded(D.mul(bounded, D.splat(1 / LN_2)));
  const x = D.sub(bounded, D.mul(exponent, D.splat(LN_2)));
  let sum = horner(horner(D.splat(1.0 / 39916800), x, 1.0 / 3628800), x, 1.0 / 362880);
  sum = horner(horner(horner(horner(sum, x, 1.0 / 40320), x, 1.0 / 5040), x, 1.0 / 720), x, 1.0 / 120);
  sum = horner(horner(horner(horner(horner(sum, x, 1.0 / 24), x, 1.0 / 6), x, 0.5), x, 1), x, 1);
  return D.where(D.atMost(D.splat(-700), a), D.mul(sum, D.powerOfTwo(exponent)));
}

/** x + x y / 3 + x y^2 / 5 + ...: the inverse tangent for y = -x^2, and the hyperbolic one for y = x^2. */
function oddSeries(x: Doubles, y: Doubles): Doubles {
  const sum = horner(horner(horner(horner(D.splat(1.0 / 15), y, 1.0 / 13), y, 1.0 / 11), y, 1.0 / 9), y, 1.0 / 7);
  return D.mul(x, horner(horner(horner(sum, y, 1.0 / 5), y, 1.0 / 3), y, 1));
}

/** For positive arguments. */
export function logarithm(a: Doubles): Doubles {
  const exponent = D.exponentOf(D.mul(D.min(D.max(a, D.splat(1e-300)), D.splat(1e300)), D.splat(Math.SQRT2)));
  const nearOne = D.mul(a, D.powerOfTwo(negated(exponent)));
  const x = D.div(D.sub(nearOne, D.splat(1)), D.add(nearOne, D.splat(1)));
  return D.add(D.mul(exponent, D.splat(LN_2)), D.mul(D.splat(2), oddSeries(x, D.mul(x, x))));
}

const TAN_PI_16: Double = 0.198912367379658;
const TAN_2_PI_16: Double = 0.41421356237309503;
const TAN_3_PI_16: Double = 0.6681786379192989;

/** atan(rise / run), for 0 <= rise <= run. The series is taken around pi / 16 or 3 pi / 16, whichever is nearer. */
export function arctangent(rise: Doubles, run: Doubles): Doubles {
  const isSteep = D.less(D.mul(run, D.splat(TAN_2_PI_16)), rise);
  const tangent = D.select(isSteep, D.splat(TAN_3_PI_16), D.splat(TAN_PI_16));
  const t = D.div(D.sub(rise, D.mul(tangent, run)), D.add(run, D.mul(tangent, rise)));
  return D.add(D.select(isSteep, D.splat((3 * PI) / 16), D.splat(PI / 16)), oddSeries(t, negated(D.mul(t, t))));
}
