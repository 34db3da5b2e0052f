import type { CurveRecipe } from '../recipe/kinds/curve.ts';
import { gaussian } from '../util/gaussian.ts';
import { absorb } from '../util/hash.ts';

/**
 * A fractional Brownian bridge: makes 2^n + 1 random heights that run from `first` to `last`. Each `key` gives an
 * independent sample.
 */
export type Bridge = (key: number, sigma: number, first: number, last: number) => Float64Array;

/** Evenly spaced values, with both ends exact. */
export function straightLine(segments: number, first: number, last: number): Float64Array {
  const values = new Float64Array(segments + 1);
  for (let i = 0; i < segments; i++) values[i] = first + (last - first) * (i / segments);
  values[segments] = last;
  return values;
}

/**
 * Midpoint displacement, with the deviations of Saupe (1988) for `midpoint`, and of Fournier, Fussell and Carpenter
 * (1982) for `fournier`. Draws are keyed by level and index, so more levels add detail to the same curve.
 */
export function midpointBridge({ method, H, mu }: CurveRecipe, levels: number): Bridge {
  const segments = 2 ** levels;
  // Half of a segment's own rise already carries part of the variance that its halves must have.
  const missing = method === 'midpoint' ? Math.sqrt(1 - 2 ** (2 * H - 2)) : 1;
  return (key, sigma, first, last) => {
    const heights = new Float64Array(segments + 1);
    heights[0] = first;
    heights[segments] = last;
    for (let level = 1; level <= levels; level++) {
      const half = segments >> level;
      const deviation = sigma * 2 ** (-level * H) * missing;
      const series = absorb(key, level);
      for (let i = half, index = 0; i < segments; i += 2 * half, index++) {
        heights[i] = (heights[i - half] + heights[i + half]) / 2 + deviation * (mu + gaussian(series, index));
      }
    }
    return heights;
  };
}
