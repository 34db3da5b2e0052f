// What each function means, against plain geometry and arithmetic.
import { describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { graphOf, OPERANDS } from '../support/graph-cases.js';
import { largestGap, randomNumbers } from '../support/noise-cases.js';
import { deviation, mean } from '../support/statistics.js';

const random = randomNumbers(99);
const POINTS = Array.from({ length: 400 }, () => [random(), random()]);
const sampler = (formula, aspect = 1, more = {}) => createNoise(graphOf(formula, OPERANDS, more), { aspect });
const gap = (a, b) => largestGap(...[a, b].map((field) => POINTS.map(([x, y]) => field(x, y))));
const [one, two] = [sampler('one'), sampler('two')];

test.each([
  ['1 + 2 * 3 - 4 / 8 - 1', 5.5],
  ['-2 * -3 < 7 ? 0 ? 1 : 2 : 3', 2],
  ['(3 > 2) + (2 >= 2) + (2 <= 1) + (2 < 2)', 2],
  ['levels(0.5, 0.2, 0.6) + levels(9) + levels(0.25, 0, 1, 2)', 2.25],
  ['invert(0.2)', 0.8],
  ['bias(0.5, 0.3) + bias(0, 0.3) + bias(1, 0.3)', 1.3],
  ['gain(0.25, 0.8) + 10 * gain(0.75, 0.8)', 9.1],
  ['terraces(0.26, 4) + terraces(0.74, 4) + terraces(0.375, 4)', 1.375],
  ['posterize(0.3, 3) + posterize(0.4, 3) + posterise(1, 3)', 1.5],
  ['curve(0.4, 0, 0, 0.4, 0.9, 1, 0.2) + curve(7, 0, 0, 1, 0.2) + curve(0.25, 0, 1, 1, 3)', 2.6],
  ['ridge(0.5) + ridge(0.75)', 1.5],
  ['pulse(0.55) + 2 * pulse(0.6) + pulse(0.7)', 2],
  ['add(0.2, 0.4, 0.5) + multiply(0.5, 0.4) + screen(0.5, 0.4)', 1.3],
  ['overlay(0.25, 0.4) + overlay(0.75, 0.4) + difference(0.2, 0.5)', 1.2],
  ['select(1, 3, 0.44) + select(10, 30, 0.5) + select(100, 300, 0.56)', 321],
  ['blend_height(1, 3, 0, 1, 0) + blend_height(10, 30, 1, 0, 1) + blend_height(100, 300, 0.2, 0.6)', 331],
  ['dx(x * x * y, 0.01) + dy(3 * y, 0.1) + dz(z * 10, 0.1)', 13.12],
  ['slope(3 * x - 4 * y, 0.01)', 5],
  ['length(1, 2, 2, 4)', 5],
  ['(x == 0.3) + 2 * (x == 0.3 + 1e-16) + 4 * (x != y) + 8 * (y != 0.2)', 5],
  ['(x && -y) + 2 * (x && 0) + 4 * (0 || -y) + 8 * (0 || 0 * x) + 16 * !x + 32 * !!y + 64 * !0', 101],
  ['1 || 0 && 0', 1],
  ['0 && 0 == 0', 0],
  ['2 == 2 < 3', 0],
  ['!0 + 1 == 2 ? -!0 : 5', -1],
  ['round(2.5) + 10 * round(-2.5) + 100 * ceil(x) + 1000 * ceil(-1.5) + ceil(4)', -913],
  ['sign(x) + 10 * sign(-y) + 100 * sign(0 * x)', -9],
  ['tan(x) + 2 * atan(-7 * y)', Math.tan(0.3) + 2 * Math.atan(-1.4)],
  ['asin(x) + 2 * acos(-y) + 4 * asin(-1) + 8 * acos(-1)', Math.asin(0.3) + 2 * Math.acos(-0.2) + 6 * Math.PI],
  ['min(4, x, 7, y, 1) + max(x, 9, y)', 9.2],
  [`max(${'1,'.repeat(997)}7)`, 7],
  ['terraces_at(x, 0.6, 0.1, 0.28, 0.9) + terraces_at(0.59, 0.6, 0.1, 0.28, 0.9)', 0.87],
  ['terraces_at(-5, 0, 1, 2) + terraces_at(5, 0, 10, 20) + terraces_at(500, 0, 100, 100, 200)', 211],
  [
    'select_between(1, 3, 0.1) + select_between(10, 30, 0.5) + select_between(100, 300, 0.75) + select_between(0, 1, 0.9)',
    231,
  ],
  ['soft_light(0.5, 0.25) + soft_light(0.64, 1) + soft_light(0.125, 1, 0.5) + soft_light(0.3, 0.5)', 1.709375],
  ['steepness(3 * x + 4 * y, 0.2) + steepness(sqrt(3) * x, 1)', 105],
  ['curvature(-3 * x * x - y * y, 0.1) + curvature(1 - abs(x - 0.3)) + curvature(x - y)', 2.8],
  ['warp3(x + 10 * y + 100 * z, 1, 0, 0.75)', -1.8],
  ['slope_warp(x + 10 * y, 2 * x - y, 0.1)', 1.5],
  ['slope_blur(x * x, x, 0.2, 3)', 0.5 / 3],
  ['slope_blur(y, -y, 0.1, 4, -1) + 10 * slope_blur(y, y, 0.1, 4, 1) + 100 * slope_blur(y, y, 0.2, 2, 0.5)', 38.1],
])('%.120s is %d', (formula, value) => {
  expect(sampler(formula)(0.3, 0.2)).toBeCloseTo(value, 12);
});

test('a curve never overshoots its points', () => {
  const curve = sampler('curve(x, 0, 0, 0.1, 0.9, 0.8, 1, 0.85, 1, 1, 0)');
  const values = Array.from({ length: 851 }, (_, i) => curve(i / 1000));
  expect(values.filter((value, i) => value > 1 + 1e-12 || value < values[i - 1] - 1e-12)).toEqual([]);
});

describe.each([1, 1.6])('in a frame of aspect %d', (aspect) => {
  const middle = 0.5 / aspect;
  const turned = (x, y, by) => {
    const [angle, radius] = [Math.atan2(y - middle, x - 0.5) + by, Math.hypot(x - 0.5, y - middle)];
    return [0.5 + radius * Math.cos(angle), middle + radius * Math.sin(angle)];
  };
  const fromMiddle = (x, y) => Math.hypot(x - 0.5, y - middle);

  test.each([
    ['translate(one, 0.1, -0.3)', (x, y) => [x - 0.1, y + 0.3]],
    ['rotate(one, 0.7)', (x, y) => turned(x, y, -0.7)],
    ['scale(one, 2, 4)', (x, y) => [0.25 + x / 2, 0.75 * middle + y / 4]],
    ['mirror(one, 1, 1)', (x, y) => [Math.min(x, 1 - x), Math.min(y, 2 * middle - y)]],
    ['repeat(one, 3, 2)', (x, y) => [(3 * x) % 1, (2 * y) % (1 / aspect)]],
    ['polar(one)', (x, y) => [Math.atan2(y - middle, x - 0.5) / (2 * Math.PI) + 0.5, (2 * fromMiddle(x, y)) / aspect]],
    ['twirl(one, 2, 0.4)', (x, y) => turned(x, y, -2 * Math.max(1 - fromMiddle(x, y) / 0.4, 0) ** 2)],
    ['warp(one, two, 0.2, pi / 2)', (x, y) => [x, y - 0.4 * (two(x, y) - 0.5)]],
    ['warp2(one, two, x)', (x, y) => [x - 0.2 * (two(x, y) - 0.5), y - 0.2 * (x - 0.5)]],
  ])('%s reads its field at the right place', (formula, place) => {
    expect(gap(sampler(formula, aspect), (x, y) => one(...place(x, y)))).toBeLessThan(1e-12);
  });

  /** By a look at every side, and a count of those that a ray crosses. */
  const outline = (corners) => (x, y) => {
    const sides = corners.map((from, i) => [from, corners[(i + 1) % corners.length]]);
    const distances = sides.map(([[ax, ay], [bx, by]]) => {
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
      const t = Math.min(Math.max(along, 0), 1);
      return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
    });
    const crossed = sides.filter(
      ([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay),
    );
    return (crossed.length % 2 ? -1 : 1) * Math.min(...distances);
  };
  const around = (count, radiusOf) =>
    Array.from({ length: count }, (_, i) => turned(0.5, middle + radiusOf(i), (2 * Math.PI * i) / count));

  test.each([
    ['circle(0.3)', (x, y) => fromMiddle(x, y) - 0.3],
    ['polygon(5, 0.3)', outline(around(5, () => 0.3))],
    ['star(7, 0.4, 0.3)', outline(around(14, (i) => (i % 2 ? 0.12 : 0.4)))],
    [
      'box(0.6, 0.2)',
      outline([
        [0.2, middle - 0.1],
        [0.8, middle - 0.1],
        [0.8, middle + 0.1],
        [0.2, middle + 0.1],
      ]),
    ],
    [
      'line(0.1, 0.7, 0.6, 0.3)',
      (x, y) =>
        Math.abs(
          outline([
            [0.1, 0.7],
            [0.6, 0.3],
          ])(x, y),
        ),
    ],
  ])('%s is the true distance', (formula, distance) => {
    expect(gap(sampler(formula, aspect), distance)).toBeLessThan(1e-12);
  });

  test('gradients span the frame, and a falloff is 0 all round it', () => {
    const at = (formula, x, y) => Number(sampler(formula, aspect)(x, y / aspect).toFixed(9));
    expect([
      at('linear(0.6)', 0, 0),
      at('linear(0.6)', 1, 1),
      at('radial()', 0.5, 0.5),
      at('radial()', 1, 0.5),
    ]).toEqual([0, 1, 1, 0]);
    expect(
      [
        [0, 0.5],
        [1, 0.4],
        [0.5, 0],
        [0.3, 1],
        [7, 9],
        [0.5, 0.5],
      ].map((point) => at('falloff()', ...point)),
    ).toEqual([0, 0, 0, 0, 0, 1]);
  });

  const CELLS = {
    basket: ['2, 2, 3', 12],
    herringbone: ['1, 1, 3', 12],
    uneven_brick: ['3, 4, 0.4', 12],
    weave: ['4, 6, 1, 1, 1', 10],
    check: ['5, 3', 15],
    brick: ['3, 4, 0.3', 12],
    hexagon: ['4, 2', 16],
  };
  test.each([
    ...['stripes(3)', 'stripe_random(3)', 'checks(4, 6)', 'bricks(3, 4)', 'hexagons(5, 3)', 'scatter(one, 4)'],
    ...['basket(2, 4)', 'herringbone(2, 1)', 'uneven_bricks(3, 5)', 'weave(6, 3, 0.8, 2, 1)', 'scratches(2, 9, 0.03)'],
    ...Object.entries(CELLS).flatMap(([name, [counts]]) =>
      ['random', 'x', 'y'].map((part) => `${name}_${part}(${counts})`),
    ),
  ])('%s tiles', (formula) => {
    const field = sampler(formula, aspect);
    expect(gap(field, (x, y) => field(x - 1, y + 2 / aspect))).toBeLessThan(1e-9);
    expect(deviation(POINTS.map((point) => field(...point)))).toBeGreaterThan(0.01);
  });

  test.each(Object.entries(CELLS))(
    'each %s has one random number, which the seed and the salt change',
    (name, [counts, cells]) => {
      const numbersOf = (salt, seed) => {
        const field = sampler(`${name}_random(${counts}, ${salt})`, aspect, { seed });
        return new Set(POINTS.map((point) => field(...point)));
      };
      const sets = [numbersOf(0, 0), numbersOf(1, 0), numbersOf(0, 2 ** 31)];
      expect(sets.map(({ size }) => size)).toEqual([cells, cells, cells]);
      expect(new Set(sets.flatMap((set) => [...set])).size).toBe(3 * cells);
    },
  );

  test('scattered copies are whole', () => {
    const cone = sampler('scatter(radial(), 4, 1, 1, 0.5)', aspect);
    // A copy is at least a twelfth of the frame wide, so a cut would be a far steeper step than this.
    const steps = POINTS.flatMap(([x, y]) =>
      [Math.round(8 * x) / 8, x].map((at) => Math.abs(cone(at + 1e-4, y) - cone(at - 1e-4, y))),
    );
    expect(Math.max(...steps)).toBeLessThan(2e-4 * 24);
    expect(Math.max(...POINTS.map((point) => cone(...point)))).toBeGreaterThan(0.8);
  });
});

test('random numbers are even, and unrelated to those of the next cell', () => {
  const field = sampler('random(x, y)');
  const values = Array.from({ length: 10_000 }, (_, i) => field((i % 100) - 50, Math.floor(i / 100)) - 0.5);
  expect(Math.abs(mean(values))).toBeLessThan(0.01);
  expect(deviation(values)).toBeCloseTo(Math.sqrt(1 / 12), 2);
  for (const lag of [1, 100])
    expect(Math.abs(12 * mean(values.map((value, i) => value * values.at(i - lag))))).toBeLessThan(0.04);
});

test('latitude and longitude are those of the ball', () => {
  const [north, east] = [0.7, -2.1];
  const point = [
    0.5 + 0.5 * Math.cos(north) * Math.sin(east),
    0.5 + 0.5 * Math.sin(north),
    0.5 * Math.cos(north) * Math.cos(east),
  ];
  expect(['latitude()', 'longitude()'].map((formula) => sampler(formula)(...point))).toEqual([
    expect.closeTo(north, 12),
    expect.closeTo(east, 12),
  ]);
});

test.each([2, 3])('at_cell reads a field at the very point of a %iD cell', (dimensions) => {
  const cells = { kind: 'noise', basis: 'cellular', dimensions, octaves: 1, frequency: [3, 5], origin: [-7.3, 2] };
  const [distance, x] = ['cells', 'x'].map((field) => createNoise(graphOf(`at_cell(${field}, cells)`, { cells })));
  const value = createNoise({ ...cells, cell: 'value' });
  expect(gap(distance, () => 0)).toBeLessThan(1e-9);
  const distinct = (field) => new Set(POINTS.map((point) => field(...point).toFixed(8))).size;
  expect(distinct(x)).toBe(distinct(value));
});
