/** A summary of a field's values, gathered as they go by, from which the notes on a finished export are made. */
export interface Tally {
  count: number;
  /** How many lie outside the range of the integer codes. */
  clipped: number;
  min: number;
  max: number;
  sum: number;
  sumOfSquares: number;
  /** Each value times its place. It tells apart two pictures that hold the same values in another order. */
  moment: number;
}

export const NO_VALUES: Tally = {
  count: 0,
  clipped: 0,
  min: Infinity,
  max: -Infinity,
  sum: 0,
  sumOfSquares: 0,
  moment: 0,
};

/** V8 would compile one long loop while it runs, and then put each step's numbers on the heap. */
const RUN_LENGTH = 4096;

function tallyRun(values: Float32Array, first: number, low: number, high: number): Tally {
  const end = Math.min(first + RUN_LENGTH, values.length);
  let clipped = 0;
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  let sumOfSquares = 0;
  let moment = 0;
  for (let i = first; i < end; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
    if (value < low || value > high) clipped++;
    sum += value;
    sumOfSquares += value * value;
    moment += value * i;
  }
  return { count: end - first, clipped, min, max, sum, sumOfSquares, moment };
}

/** Codes of `depth` bits are taken to hold `floor` to 1. */
export function tallyValues(values: Float32Array, floor: number, depth: number): Tally {
  // Within half a code of the range, rounding would have given the same.
  const slack = (0.5 * (1 - floor)) / (2 ** depth - 1);
  let tally = NO_VALUES;
  for (let first = 0; first < values.length; first += RUN_LENGTH)
    tally = joinTallies(tally, tallyRun(values, first, floor - slack, 1 + slack));
  return tally;
}

export function joinTallies(a: Tally, b: Tally): Tally {
  return {
    count: a.count + b.count,
    clipped: a.clipped + b.clipped,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    sum: a.sum + b.sum,
    sumOfSquares: a.sumOfSquares + b.sumOfSquares,
    moment: a.moment + b.moment,
  };
}
