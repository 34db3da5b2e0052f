/** Evenly spaced samples of one quantity, or the points of a curve. */
export type Series = ArrayLike<number> | { x: ArrayLike<number>; y: ArrayLike<number> };

/** The mean squared second difference at `lag`. For fBm it grows as lag^2H, and a trend adds nothing to it. */
export function variation(series: Series, lag: number): number {
  if ('y' in series) return variation(series.x, lag) + variation(series.y, lag);
  const count = series.length - 2 * lag;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const bend = series[i] - 2 * series[i + lag] + series[i + 2 * lag];
    // On a straight line, all that is left is rounding.
    if (Math.abs(bend) > 4 * Number.EPSILON * Math.abs(series[i + lag])) sum += bend * bend;
  }
  return count > 0 ? sum / count : Number.NaN;
}

/**
 * The Hurst exponent that the finest detail shows, give or take 0.02 at 4,096 points, by quadratic variations (Istas
 * and Lang 1997). NaN for fewer than five points, and for a straight line.
 *
 * @example
 * ```js
 * import { createCurve, estimateHurst } from 'pollen-noise';
 *
 * console.log(estimateHurst(createCurve({ kind: 'curve', method: 'exact', H: 0.3, iterations: 12 })));
 * ```
 */
export function estimateHurst(series: Series): number {
  return Math.log2(variation(series, 2) / variation(series, 1)) / 2;
}
