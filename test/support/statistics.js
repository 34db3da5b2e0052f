export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const meanSquare = (values) => mean(values.map((value) => value * value));

export function deviation(values) {
  const middle = mean(values);
  return Math.sqrt(meanSquare(values.map((value) => value - middle)));
}

/** `make(seed)` for the seeds 0 to `count` - 1. */
export const overSeeds = (count, make) => Array.from({ length: count }, (_, seed) => make(seed));

/** How many standard errors the means of two samples lie apart. */
export function standardErrorsApart(a, b) {
  return Math.abs(mean(a) - mean(b)) / Math.sqrt(deviation(a) ** 2 / a.length + deviation(b) ** 2 / b.length);
}
