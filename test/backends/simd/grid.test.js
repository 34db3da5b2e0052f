import { describe, expect, test } from 'vitest';
import { bake, createNoise, createNoiseGrid } from '../../../dist/lib/index.js';
import { graphOf } from '../../support/graph-cases.js';
import { label, largestGap, STRUCTURES } from '../../support/noise-cases.js';

/** The sampler's values at a chunk's points. */
function sampled(noise, { origin = [], step, size: [columns, rows = 1, slices = 1] }) {
  return Array.from({ length: columns * rows * slices }, (_, at) => {
    const indices = [at % columns, Math.floor(at / columns) % rows, Math.floor(at / (columns * rows)), 0];
    return noise(...indices.map((index, axis) => (origin[axis] ?? 0) + (index && index * (step[axis] ?? step))));
  });
}

/** The values of the box of this size that starts at the indices `first` in a chunk. */
function cut(values, [columns, rows], first, size) {
  const indexOf = (i, j, k) => (k * rows + j) * columns + i;
  return Float32Array.from(sampled(indexOf, { origin: first, step: 1, size }), (index) => values[index]);
}

const LAND = { kind: 'noise', dimensions: 2, octaves: 3 };
/** Its steps vary with every subset of the axes, and some that are flat are read by every slice. */
const WORLD = graphOf(
  'land * (land + at(land, x, z)) - z + caves * sin(3 * y + w) + ridges * at(land, 0.3, y) + at(caves, x + z, y, w)',
  { land: LAND, caves: { kind: 'noise', octaves: 3 }, ridges: { kind: 'noise', dimensions: 1, basis: 'simplex' } },
  { dimensions: 4 },
);

test.each(STRUCTURES.map((recipe, i) => [label(recipe), recipe, i]))(
  "it gives the sampler's values, near and a million units out: %s",
  async (_, structure, i) => {
    const recipe = { ...structure, tile: i % 2 === 0, antialias: true };
    const [grid, noise] = [await createNoiseGrid(recipe, { aspect: 1.5 }), createNoise(recipe, { aspect: 1.5 })];
    for (const far of [0, -1e6]) {
      const chunk = { origin: [far - 0.113, 0.37 - far, far, 1.3], step: [0.031, 0.017, 0.011], size: [9, 6, 4] };
      expect(largestGap(grid(chunk), sampled(noise, chunk))).toBeLessThan(5e-6);
    }
  },
);

test.each([
  { step: 0.01, size: [1] },
  { origin: [0.3], step: 0.01, size: [300] },
  { origin: [0.3, 0.1, 0.7, -2], step: [-0.02, -0.03, -0.05], size: [5, 7, 6] },
  { origin: Float64Array.of(1, 2, 3), step: 0, size: Int32Array.of(2, 2, 2) },
  { origin: [0, 0, 0.2], step: [0.013, 0.7], size: [129, 66] },
  { step: [0.003, 0.02, 0.04], size: [262, 2, 3] },
  { step: 0.02, size: [1, 130, 2] },
])("a graph has the sampler's values on %j", async (chunk) => {
  const grid = await createNoiseGrid(WORLD);
  expect(largestGap(grid(chunk), sampled(createNoise(WORLD), chunk))).toBeLessThan(1e-5);
});

test('image nodes are made first', async () => {
  const recipe = graphOf('map * z + at(map, x + z, y)', { map: { kind: 'surface', resolution: 32 } });
  const chunk = { origin: [-0.1, 0.2], step: 0.09, size: [13, 7, 3] };
  expect(largestGap((await createNoiseGrid(recipe))(chunk), sampled(createNoise(recipe), chunk))).toBeLessThan(1e-6);
});

const RECIPES = [
  ...['perlin', 'value', 'simplex', 'cellular'].flatMap((basis) => [
    { basis, dimensions: 2 },
    { basis, dimensions: 3, fractal: 'ridged' },
    { basis, dimensions: 4, octaves: 3, frequency: 3, tile: true, loop: true },
  ]),
  { warp: {} },
  WORLD,
];

describe.each(RECIPES.map((recipe) => [recipe === WORLD ? 'a graph' : label(recipe), recipe]))('%s', (_, recipe) => {
  test.each([0, 2 ** 20])('chunks of any size agree to the bit on the points that they share, at %d', async (far) => {
    const grid = await createNoiseGrid(recipe);
    const [step, size] = [1 / 32, [37, 9, 14]];
    const originAt = (first) => [...first.map((index) => far + 0.75 + index * step), 0.9];
    const whole = grid({ origin: originAt([0, 0, 0]), step, size });
    for (const [first, part] of [
      [
        [0, 0, 0],
        [33, 9, 1],
      ],
      [
        [32, 0, 5],
        [5, 5, 9],
      ],
      [
        [3, 8, 13],
        [18, 1, 1],
      ],
      [
        [36, 2, 0],
        [1, 7, 14],
      ],
    ]) {
      expect(grid({ origin: originAt(first), step, size: part })).toEqual(cut(whole, size, first, part));
    }
  });
});

test('what is kept between slices changes no bit, whatever was run before', async () => {
  // They have one key and so contend for one cache, but differ in their basis, their dimensions or their period.
  const common = { decorrelate: false, octaves: 3, frequency: 3 };
  const recipes = [
    {},
    { basis: 'value' },
    { tile: true },
    { dimensions: 4 },
    { dimensions: 4, loop: true },
    { seed: 1 },
  ];
  const grids = await Promise.all(recipes.map((recipe) => createNoiseGrid({ ...common, ...recipe })));
  for (const [z, w, stepZ] of [
    [0.5, 0.9, 1 / 16],
    [0.5, 0.1, 1 / 16],
    [1.25, 0.1, -1 / 16],
  ]) {
    const step = [1 / 16, 1 / 16, stepZ];
    for (const grid of grids) {
      const slices = Array.from({ length: 12 }, (_, k) => [
        ...grid({ origin: [0, 0, z + k * stepZ, w], step, size: [20, 6] }),
      ]);
      expect([...grid({ origin: [0, 0, z, w], step, size: [20, 6, 12] })]).toEqual(slices.flat());
    }
  }
});

test('a bake of one slice after another gives the same bits, with its rows the other way up', async () => {
  const recipe = { octaves: 5, tile: true };
  const size = [17, 17, 16];
  const volume = (await createNoiseGrid(recipe))({ step: 1 / 16, size });
  for (let k = 0; k < 16; k++) {
    const { data } = await bake(recipe, { width: 17, height: 17, grid: 'vertex', z: k / 16 });
    for (let j = 0; j < 17; j++) {
      expect(data.subarray(17 * (16 - j), 17 * (17 - j))).toEqual(cut(volume, size, [0, j, k], [17]));
    }
  }
});

test('it fills an array that is given, between other work that moves the memory', async () => {
  const grid = await createNoiseGrid(LAND);
  const chunk = { origin: [4, 5], step: 0.1, size: [3, 2] };
  const first = grid(chunk);
  const nodes = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`n${i}`, `sin(x + ${i} * y)`]));
  const sum = Object.keys(nodes).reduce((all, name) => `${name} * (1 + ${all})`);
  await bake(graphOf(sum, nodes), { width: 8, height: 8 });
  const out = new Float32Array(6).fill(Number.NaN);
  expect(grid(chunk, out)).toBe(out);
  expect(out).toEqual(first);
});

test.each([
  [[], /the chunk is undefined, but must be \{ origin, step, size \}/],
  [[{ step: 1, size: 33 }], /size is 33, but must be a list of 1 to 3 whole numbers/],
  [[{ step: 1, size: [4, 0] }], /size is \[4, 0\]/],
  [[{ step: 1, size: [2.5] }], /size is \[2.5\]/],
  [[{ step: 1, size: [2, 2, 2, 2] }], /size is \[2, 2, 2, 2\]/],
  [[{ step: 1, size: [1e4, 1e4, 1e4] }], /at most 1073741824 points/],
  [[{ size: [4] }], /step is undefined, but must be a finite number/],
  [[{ step: [1], size: [4, 4] }], /step is \[1\], .* each of the 2 axes/],
  [[{ origin: [0, Number.NaN], step: 1, size: [4] }], /origin is \[0, NaN\]/],
  [[{ origin: { x: 1 }, step: 1, size: [4] }], /origin is an object, but must be a list/],
  [[{ step: 1, size: [4, 4] }, new Float32Array(15)], /out .* a Float32Array of 16/],
])('%j is refused', async (given, message) => {
  const grid = await createNoiseGrid({});
  expect(() => grid(...given)).toThrow(message);
});
