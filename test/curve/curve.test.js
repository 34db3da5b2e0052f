import { describe, expect, test } from 'vitest';
import { createCurve } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { estimateHurst } from '../../src/curve/hurst.ts';
import { deviation, mean, meanSquare, overSeeds } from '../support/statistics.js';

const steps = (values, lag = 1) =>
  Array.from({ length: (values.length - 1) / lag }, (_, i) => values[(i + 1) * lag] - values[i * lag]);
/** How far the midpoints of the finest level lie from the mean of their neighbours. */
const displacements = (y) =>
  Array.from({ length: y.length >> 1 }, (_, i) => y[2 * i + 1] - (y[2 * i] + y[2 * i + 2]) / 2);
const correlation = (a, b) => mean(a.map((value, i) => value * b[i])) / Math.sqrt(meanSquare(a) * meanSquare(b));

describe.each(['midpoint', 'fournier', 'exact'])('%s', (method) => {
  test.each([0, 1, 2, 7])('has 2^%i + 1 evenly spaced points between exactly the given ends', (iterations) => {
    const { x, y } = createCurve({ method, iterations, H: 0.3, from: [-2, 0.1], to: [6, 7.3] });
    expect([...x]).toEqual(Array.from({ length: 2 ** iterations + 1 }, (_, i) => -2 + (8 * i) / 2 ** iterations));
    expect([y.length, y[0], y.at(-1)]).toEqual([x.length, 0.1, 7.3]);
  });

  test('is a straight line at sigma 0', () => {
    const { y } = createCurve({ method, H: 0.8, sigma: 0, iterations: 3, to: [1, 8] });
    expect([...y]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('repeats for a seed, and is unrelated for the next', () => {
    const of = (seed) => createCurve({ method, seed, iterations: 14 }).y;
    expect(of(2 ** 32 - 1)).toEqual(of(2 ** 32 - 1));
    expect(Math.abs(correlation(steps(of(0)), steps(of(1))))).toBeLessThan(0.03);
  });

  test('a random end lies a Gaussian step of sigma from the other', () => {
    for (const ends of [{ from: [0, 5] }, { from: [0, null], to: [1, 5] }, { from: [0, null] }]) {
      const rises = overSeeds(
        3000,
        (seed) => steps(createCurve({ method, seed, sigma: 3, iterations: 0, ...ends }).y)[0],
      );
      expect(Math.abs(mean(rises))).toBeLessThan(0.2);
      expect(deviation(rises) / 3).toBeCloseTo(1, 1);
    }
  });
});

describe('subdivision', () => {
  test.each([0, 0.2, 0.5, 0.9])(
    'midpoint increments have variance sigma^2 dt^2H at the first and last level, H %f',
    (H) => {
      const curves = overSeeds(6000, (seed) => createCurve({ seed, H, sigma: 2, iterations: 5 }).y);
      for (const level of [1, 5]) {
        const variance = meanSquare(curves.flatMap((y) => steps(y, 32 >> level)));
        expect(variance / (4 * 2 ** (-2 * H * level))).toBeCloseTo(1, 1);
      }
    },
  );

  test.each([1, 6])('fournier displaces level %i by sigma 2^-nH (mu + Z)', (iterations) => {
    const recipe = { method: 'fournier', H: 0.7, sigma: 3, mu: 0.5, iterations };
    const draws = overSeeds(5000, (seed) => displacements(createCurve({ ...recipe, seed }).y))
      .flat()
      .map((offset) => offset / (3 * 2 ** (-0.7 * iterations)));
    expect(mean(draws)).toBeCloseTo(0.5, 1);
    expect(Math.abs(deviation(draws) - 1)).toBeLessThan(0.03);
  });

  test('draws are Gaussian and independent', () => {
    const draws = displacements(createCurve({ method: 'fournier', H: 0, iterations: 20 }).y);
    expect(mean(draws.map((z) => z ** 4))).toBeCloseTo(3, 1);
    expect(mean(draws.map((z) => +(z > 1.959964)))).toBeCloseTo(0.025, 3);
    expect(Math.abs(correlation(draws.slice(1), draws.slice(0, -1)))).toBeLessThan(0.005);
  });

  test.each(['graph', 'trail', 'outline'])('more iterations keep the coarse points of a %s', (shape) => {
    const [coarse, fine] = [4, 9].map((iterations) => createCurve({ shape, iterations, seed: 3, meander: 0.5 }));
    for (const axis of ['x', 'y']) expect(fine[axis].filter((_, i) => i % 32 === 0)).toEqual(coarse[axis]);
  });

  test('epsilon halves until no segment is wider, and wins over iterations', () => {
    const points = (recipe) => createCurve(parseRecipe({ kind: 'curve', ...recipe })).x.length;
    expect([0.25, 0.2499, 5].map((epsilon) => points({ epsilon, iterations: 1 }))).toEqual([5, 9, 2]);
    expect(points({ epsilon: 1, from: [100, 0], to: [0, 0] })).toBe(129);
    expect(
      points({
        epsilon: 1,
        shape: 'outline',
        path: [
          [0, 0],
          [3, 4],
          [3, 5],
        ],
      }),
    ).toBe(17);
  });
});

describe('exact', () => {
  const covariance = (s, t, H) => (s ** (2 * H) + t ** (2 * H) - Math.abs(s - t) ** (2 * H)) / 2;

  test.each([0.01, 0.25, 0.75, 0.99])('has the covariance of fBm between all its points, H %f', (H) => {
    const curves = overSeeds(12_000, (seed) => createCurve({ method: 'exact', seed, H, iterations: 3 }).y);
    for (let i = 1; i <= 8; i++) {
      for (let j = i; j <= 8; j++) {
        const spread = Math.sqrt(covariance(i / 8, i / 8, H) * covariance(j / 8, j / 8, H));
        expect(Math.abs(mean(curves.map((y) => y[i] * y[j])) - covariance(i / 8, j / 8, H)) / spread).toBeLessThan(
          0.04,
        );
      }
    }
  });

  test('a given end conditions the mean and the variance, which a tilt would not', () => {
    const [H, t] = [0.15, 1 / 8];
    const heights = overSeeds(
      8000,
      (seed) => createCurve({ method: 'exact', seed, H, iterations: 3, to: [1, 4] }).y[1],
    );
    expect(mean(heights)).toBeCloseTo(4 * covariance(t, 1, H), 1);
    expect(deviation(heights) ** 2 / (covariance(t, t, H) - covariance(t, 1, H) ** 2)).toBeCloseTo(1, 1);
  });

  test.each([0.01, 0.99])('is right at 2^20 points, H %f', (H) => {
    const { y } = createCurve({ method: 'exact', H, sigma: 2, iterations: 20 });
    expect(estimateHurst(y)).toBeCloseTo(H, 2);
    const expected = 4 * 2 ** (-40 * H) * (1 - 4 ** (H - 1));
    expect(meanSquare(displacements(y)) / expected).toBeCloseTo(1, 2);
  });
});

describe('shapes', () => {
  test('a trail is two independent walks between its ends', () => {
    const { x, y } = createCurve({
      shape: 'trail',
      method: 'exact',
      H: 0.3,
      iterations: 15,
      from: [2, 3],
      to: [null, 4],
    });
    expect([x[0], y[0], y.at(-1)]).toEqual([2, 3, 4]);
    expect(Math.abs(correlation(steps(x), steps(y)))).toBeLessThan(0.02);
    expect(deviation(steps(x)) / deviation(steps(y))).toBeCloseTo(1, 1);
    expect(estimateHurst(x)).toBeCloseTo(0.3, 1);
  });

  test('an outline keeps its path, moves only across each leg, and is as rough on short legs as on long', () => {
    const path = [
      [0, 0],
      [12, 0],
      [12, 5],
      [12, 5],
    ];
    const { x, y } = createCurve({ shape: 'outline', path, closed: true, sigma: 2, iterations: 13 });
    const leg = (values, i) => values.subarray(i * 8192, (i + 1) * 8192 + 1);
    expect([0, 1, 2, 3, 4].map((i) => [x[i * 8192], y[i * 8192]])).toEqual([...path, path[0]]);
    expect(x.length).toBe(4 * 8192 + 1);
    expect(new Set([...steps(leg(x, 0)), ...steps(leg(y, 1)), ...steps(leg(x, 2))])).toEqual(
      new Set([12 / 8192, 5 / 8192, 0]),
    );
    expect(meanSquare(steps(leg(y, 0))) / ((4 * 12) / 30 / 8192)).toBeCloseTo(1, 1);
    expect(meanSquare(steps(leg(x, 1))) / ((4 * 5) / 30 / 8192)).toBeCloseTo(1, 1);
  });

  test('meander displaces along a leg by its share of sigma', () => {
    const { x, y } = createCurve({
      shape: 'outline',
      path: [
        [0, 0],
        [1, 0],
      ],
      meander: 0.5,
      iterations: 15,
    });
    expect(deviation(displacements(x)) / deviation(displacements(y))).toBeCloseTo(0.5, 1);
  });
});

test('the estimator ignores a trend, and has no answer without roughness', () => {
  const { y } = createCurve({ method: 'exact', H: 0.7, iterations: 12 });
  expect(estimateHurst(y.map((height, i) => height + 5 * i))).toBeCloseTo(estimateHurst(y), 6);
  expect(estimateHurst([1, 5, 2, 4])).toBeNaN();
  expect(estimateHurst(createCurve({ sigma: 0, to: [3, 7] }))).toBeNaN();
});

test.each([
  [{ method: 'exact', H: 0 }, /^H is 0, but must be above 0 and below 1/],
  [{ method: 'exact', H: 1 }, /^H is 1/],
  [{ epsilon: 1e-300 }, /^epsilon is 1e-300.*16777217 points.*at least 5.96/],
  [{ shape: 'outline', iterations: 23 }, /^iterations is 23.*at most 22/],
  [{ to: [0, 1] }, /^to is \[0, 1\].*no width/],
  [{ from: [null, 1] }, /^from is \[null, 1\].*only a trail/],
  [{ path: [[0, 0]] }, /^path is/],
])('refuses %j', (recipe, message) => {
  expect(() => createCurve(recipe)).toThrow(message);
});
