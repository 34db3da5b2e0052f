import { expect, test } from 'vitest';
import { bake, createNoise, parseRecipe, toShader } from '../../dist/lib/index.js';
import { compile } from '../../src/compiler/compile.ts';
import { graphOf } from '../support/graph-cases.js';
import { largestGap, randomNumbers, samplePixels } from '../support/noise-cases.js';
import { deviation, mean } from '../support/statistics.js';

const NODES = { land: { kind: 'noise', dimensions: 2, octaves: 4 } };
const recipeOf = (formula, more) => graphOf(formula, NODES, { dimensions: 2, ...more });
const sampler = (formula, more, aspect = 1) => createNoise(recipeOf(formula, more), { aspect });
const random = randomNumbers(5);
const POINTS = Array.from({ length: 2000 }, () => [random(), random()]);
const valuesOf = (field, [right, up] = [0, 0]) => POINTS.map(([x, y]) => field(x + right, y + up));

/** What gullies add to a source. */
const cuts = (source, args = '', more = {}) => sampler(`gullies(${source}${args}) - (${source})`, more);

/** The mean size of a field's change over a short step at an angle. */
const roughness = (field, angle) => {
  const moved = valuesOf(field, [1e-4 * Math.cos(angle), 1e-4 * Math.sin(angle)]);
  return mean(valuesOf(field).map((value, i) => Math.abs(moved[i] - value)));
};

test.each(['gullies(land, 0)', 'gullies(land, 0 * x)', 'gullies(land, 0.1, 0.06, 0)', 'gullies(land, 0.1, 0)'])(
  '%s is its source',
  async (formula) => {
    const size = { width: 16, height: 16 };
    expect(await bake(recipeOf(formula), size)).toEqual(await bake(recipeOf('land'), size));
  },
);

test.each(['3 * x', '2 * land'])('the strength is about the most that a value of %s moves', (source) => {
  const most = Math.max(...valuesOf(cuts(source)).map(Math.abs));
  expect(most / 0.03).toBeGreaterThan(0.7);
  expect(most / 0.03).toBeLessThan(1.25);
});

test.each([0, 0.6, 2])('they run down a slope at the angle %d, and their branches leave it aslant', (angle) => {
  const plane = `3 * (x * cos(${angle}) + y * sin(${angle}))`;
  const [trunks, branched] = [1, 4].map((octaves) => {
    const field = cuts(plane, `, 0.03, 0.06, ${octaves}`);
    return roughness(field, angle) / roughness(field, angle + Math.PI / 2);
  });
  expect(trunks).toBeLessThan(0.35);
  expect(branched).toBeGreaterThan(1.3 * trunks);
  expect(branched).toBeLessThan(0.7);
});

test('a rough source does not scramble them', () => {
  const rough = '(3 * x + 0.01 * sin(900 * x) * sin(777 * y))';
  const first = sampler(`gullies(${rough}, 0.1, 0.1, 2) - gullies(${rough}, 0.1, 0.1, 1)`);
  const second = sampler('gullies(3 * x, 0.1, 0.1, 2) - gullies(3 * x, 0.1, 0.1, 1)');
  expect(roughness(first, 0) / roughness(second, 0)).toBeLessThan(1.2);
});

test.each([0.03, 0.1])('a size of %d is the distance from one ridge to the next', (size) => {
  const field = cuts('9 * x', `, 0.03, ${size}, 1`);
  const profile = Array.from({ length: 4000 }, (_, i) => field(0.37, (i * size) / 20));
  const middle = mean(profile);
  const ridges = profile.filter((value, i) => value > middle && profile[i - 1] <= middle).length;
  expect(ridges / 200).toBeCloseTo(1, 0.7);
});

test('they fade on level ground and at a summit', () => {
  expect(Math.max(...valuesOf(cuts('0.4')).map(Math.abs))).toBeLessThan(1e-12);
  expect(deviation(valuesOf(cuts('0.05 * x')))).toBeLessThan(0.05 * deviation(valuesOf(cuts('3 * x'))));
  const hill = cuts('1 - 4 * ((x - 0.4) * (x - 0.4) + y * y)');
  const ring = (radius) => POINTS.map(([turn]) => hill(0.4 + radius * Math.cos(7 * turn), radius * Math.sin(7 * turn)));
  expect(deviation(ring(0.005))).toBeLessThan(0.1 * deviation(ring(0.3)));
});

test.each([0, 1e6])('there is no step between cells or flanks, %d units out', (far) => {
  const field = cuts('land', ', 0.05, 0.1, 3');
  const line = Array.from({ length: 40_000 }, (_, i) => field(far + i * 1e-5, 0.7e-5 * i - far));
  // A slope of 20. A step of a fiftieth of the finest octave's depth would exceed it.
  expect(largestGap(line.slice(1), line.slice(0, -1))).toBeLessThan(2e-4);
  expect(deviation(line)).toBeGreaterThan(0.003);
});

test.each([1, 1.6])('they tile when their graph does, and else never repeat, at aspect %d', (aspect) => {
  const wave = 'sin(2 * pi * x) * cos(2 * pi * y * aspect)';
  const [tiling, endless] = [true, false].map((tile) => sampler(`gullies(${wave}, 0.05, 0.0625)`, { tile }, aspect));
  expect(largestGap(valuesOf(tiling), valuesOf(tiling, [-3, 2 / aspect]))).toBeLessThan(1e-9);
  expect(largestGap(valuesOf(endless), valuesOf(endless, [1, 0]))).toBeGreaterThan(0.03);
});

test.each(['0.1, 0.1', '0.2 * y, 0.1 + 0.05 * (y > 0.3), 3, 9 * y'])(
  'a bake with %s has the values of the sampler',
  async (args) => {
    const [recipe, image] = [recipeOf(`gullies(land, ${args})`, { tile: true }), { width: 150, height: 75 }];
    const expected = samplePixels(createNoise(recipe, { aspect: 2 }), image);
    expect(largestGap((await bake(recipe, image)).data, expected)).toBeLessThan(1e-5);
  },
);

test('the salt and the seed give other gullies, and a fraction of an octave fades it in', () => {
  const plain = valuesOf(cuts('3 * x'));
  expect(largestGap(plain, valuesOf(cuts('3 * x', ', 0.03, 0.06, 4, 1')))).toBeGreaterThan(0.02);
  expect(largestGap(plain, valuesOf(cuts('3 * x', '', { seed: 1 })))).toBeGreaterThan(0.02);
  const [one, half, two] = [1, 1.5, 2].map((octaves) => valuesOf(cuts('3 * x', `, 0.03, 0.06, ${octaves}`)));
  expect(
    largestGap(
      half,
      one.map((value, i) => (value + two[i]) / 2),
    ),
  ).toBeLessThan(1e-9);
});

test('only the octaves change its steps, and its shader is short', () => {
  const stepsOf = (args) =>
    compile(parseRecipe(recipeOf(`gullies(land, ${args})`)), { keepsNumbers: true }).steps.map(
      ({ op, args }) => op + args,
    );
  expect(stepsOf('0, 0.2, 4, 7')).toEqual(stepsOf('0.03, 0.06, 4, 0'));
  const params = { strength: 0.03, size: 0.06, octaves: 4, salt: 0 };
  const recipe = recipeOf('gullies(x * y, strength, size, octaves, salt)', { params });
  expect(compile(parseRecipe(recipe)).uniforms).toEqual(['strength', 'size', 'salt']);
  expect(toShader(recipe, 'glsl', { uniforms: true }).length).toBeLessThan(11_000);
});
