import { gaussian } from '../util/gaussian.ts';
import { absorb } from '../util/hash.ts';
import { type Bridge, straightLine } from './bridge.ts';
import { fourier } from './fourier.ts';

/** The covariance of two unit increments of fBm that lie `lag` apart. */
function covariance(lag: number, H: number): number {
  if (lag < 2) return lag === 0 ? 1 : 2 ** (2 * H - 1) - 1;
  // The textbook second difference of lag^2H cancels so badly that eigenvalues turn negative.
  const power = (step: number): number => Math.expm1(2 * H * Math.log1p(step / lag));
  return (lag ** (2 * H) * (power(1) + power(-1))) / 2;
}

/** True fractional Brownian motion, by the circulant embedding of Davies and Harte (1987). */
export function exactBridge(H: number, levels: number): Bridge {
  const n = 2 ** levels;
  if (n === 1) return (_key, _sigma, first, last) => straightLine(1, first, last);

  // Wrapped around a circle of 2n, the increments' covariance has its Fourier transform for eigenvalues.
  const work = new Float64Array(4 * n);
  for (let lag = 0; lag <= n; lag++) work[2 * lag] = work[2 * ((2 * n - lag) % (2 * n))] = covariance(lag, H);
  const eigenvalue = fourier(work, levels + 1);
  const amplitudes = new Float64Array(n + 1);
  // No eigenvalue is negative, but with H a hair from 0 or 1 rounding can make one so.
  for (let k = 0; k <= n; k++) amplitudes[k] = Math.sqrt(Math.max(eigenvalue(k), 0) / (2 * n));

  return (key, sigma, first, last) => {
    if (sigma === 0) return straightLine(n, first, last);

    // Draws are keyed by frequency, so more levels keep the curve's broad shape.
    const [real, imaginary] = [absorb(key, 1), absorb(key, 2)];
    for (let k = 0; k < 2 * n; k++) {
      const frequency = k <= n ? k : k - 2 * n;
      work[2 * k] = amplitudes[Math.abs(frequency)] * gaussian(real, frequency);
      work[2 * k + 1] = amplitudes[Math.abs(frequency)] * gaussian(imaginary, frequency);
    }
    const increment = fourier(work, levels + 1);
    const heights = new Float64Array(n + 1);
    const scale = sigma * n ** -H;
    for (let i = 0; i < n; i++) heights[i + 1] = heights[i] + scale * increment(i);

    // Condition on the end: each point takes up the miss in proportion to its covariance with the last one.
    const miss = last - first - heights[n];
    for (let i = 0; i < n; i++) heights[i] += first + (miss * ((i / n) ** (2 * H) + 1 - (1 - i / n) ** (2 * H))) / 2;
    heights[n] = last;
    return heights;
  };
}
