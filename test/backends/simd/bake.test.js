import { expect, test } from 'vitest';
import { createNoise } from '../../../dist/lib/index.js';
import { bakeRect, programSource } from '../../../src/backends/simd/bake.ts';
import { portableMachine, simdMachine } from '../../../src/backends/simd/machine.ts';
import { checkProgram } from '../../../src/compiler/check.ts';
import { compile } from '../../../src/compiler/compile.ts';
import { readImage } from '../../../src/raster/image.ts';
import { imageRaster } from '../../../src/raster/raster.ts';
import { EXACT_TABLES } from '../../support/edge-cases.js';
import { CALLS, graphOf, OPERANDS } from '../../support/graph-cases.js';
import { label, largestGap, STRUCTURES, samplePixels } from '../../support/noise-cases.js';

const bake = (recipe, image) => readImage(programSource(checkProgram(recipe)), image);

const VARIATIONS = [
  {},
  { octaves: 11.4, lacunarity: 2.3, H: 0.6, seed: 2 ** 32 - 1, origin: [-7.3, -1e9, 3.1, -2], offset: 0.8, gain: 1.7 },
  { tile: true, lacunarity: 1.9, frequency: [3, 9, 2], levels: [0.2, 0.9], decorrelate: false, origin: [0.01, 0.02] },
  { warp: { strength: 0.8, octaves: 2.5 }, tile: true, octaves: 3, seed: 5 },
];

test.each(STRUCTURES.map((recipe) => [label(recipe), recipe]))(
  'bake gives what the sampler does: %s',
  async (_, base) => {
    for (const variation of VARIATIONS) {
      const recipe = { ...base, ...variation };
      const image = { width: 37, height: 21, z: 0.3, w: -1.7 };
      const { data } = await bake(recipe, image);
      expect(largestGap(data, samplePixels(createNoise(recipe, { aspect: 37 / 21 }), image))).toBeLessThan(5e-6);
    }
  },
);

test('an image wider than a strip and taller than a band has no joins', async () => {
  const image = { width: 1100, height: 70 };
  for (const recipe of [
    { octaves: 9 },
    { basis: 'cellular', octaves: 3 },
    { basis: 'simplex', octaves: 2, warp: {} },
  ]) {
    expect(largestGap((await bake(recipe, image)).data, samplePixels(createNoise(recipe), image))).toBeLessThan(2e-6);
  }
});

test('the kernel has room for the most lines that a recipe can need', async () => {
  const recipe = { basis: 'cellular', cell: 'edge', octaves: 24, lacunarity: 1, frequency: 550 };
  const image = { width: 1100, height: 1 };
  expect(largestGap((await bake(recipe, image)).data, samplePixels(createNoise(recipe), image))).toBeLessThan(2e-6);
});

test.each(['perlin', 'simplex', 'value', 'cellular'])(
  'a pixel of %s has the same bits in whatever rect it is read',
  async (basis) => {
    const raster = imageRaster({ width: 90, height: 40, z: 0.2 });
    for (const warp of [undefined, {}]) {
      const source = programSource(checkProgram({ basis, lacunarity: 1.9, warp }));
      const whole = await source.read(raster, { x: -7, y: -3, width: 50, height: 12 });
      const part = await source.read(raster, { x: 10, y: 5, width: 21, height: 1 });
      expect(part).toEqual(whole.slice(8 * 50 + 17, 8 * 50 + 38));
    }
  },
);

test('an array that is given is filled, whatever it held', async () => {
  const data = new Float32Array(12).fill(Number.NaN);
  expect((await bake({}, { width: 4, height: 3, data })).data).toBe(data);
  expect(data).toEqual((await bake({}, { width: 4, height: 3 })).data);
  await expect(bake({}, { width: 4, height: 4, data })).rejects.toThrow(/Float32Array of 16/);
});

test('the vertex grid runs from edge to edge', async () => {
  const noise = createNoise({});
  const { data } = await bake({}, { width: 9, height: 5, grid: 'vertex' });
  const corners = [noise(0, 0.5), noise(1, 0.5), noise(0, 0), noise(1, 0)];
  expect(largestGap([data[0], data[8], data[36], data[44]], corners)).toBeLessThan(1e-6);
});

test('a sphere map samples the ball, so it has no seam and its poles are points', async () => {
  const recipe = { warp: {} };
  const noise = createNoise(recipe);
  const { data } = await bake(recipe, { width: 9, height: 5, grid: 'vertex', projection: 'sphere' });
  expect(largestGap(data.slice(0, 9), Array(9).fill(noise(0.5, 1, 0)))).toBeLessThan(1e-6);
  const equator = [
    noise(0.5, 0.5, -0.5),
    noise(0, 0.5, 0),
    noise(0.5, 0.5, 0.5),
    noise(1, 0.5, 0),
    noise(0.5, 0.5, -0.5),
  ];
  expect(largestGap([data[18], data[20], data[22], data[24], data[26]], equator)).toBeLessThan(1e-6);
});

test('JavaScript gives the same bits as WebAssembly for every function of formulas', async () => {
  const machines = [await simdMachine(), await portableMachine()];
  const size = { width: 13, height: 5 };
  for (const call of CALLS) {
    const program = compile(checkProgram(graphOf(call, OPERANDS)));
    const [simd, portable] = machines.map((machine) => {
      const data = new Float32Array(size.width * size.height);
      bakeRect(machine, program, new Map(), imageRaster({ ...size, z: 0.2 }), { x: 0, y: 0, ...size }, data);
      return data;
    });
    expect(largestGap(portable, simd), call).toBe(0);
  }
});

test.each(EXACT_TABLES)('in JavaScript too, $name give their exact answers', async ({ recipe, image, mistakes }) => {
  const [program, data] = [compile(checkProgram(recipe)), new Float32Array(image.width * image.height)];
  bakeRect(await portableMachine(), program, new Map(), imageRaster(image), { x: 0, y: 0, ...image }, data);
  expect(mistakes(data)).toEqual([]);
});

test('JavaScript gives the same bits as WebAssembly', async () => {
  const machines = [await simdMachine(), await portableMachine()];
  const size = { width: 29, height: 3 };
  const twists = [{}, { warp: {}, tile: true }, { projection: 'sphere' }];
  for (const [i, structure] of STRUCTURES.entries()) {
    for (const { projection, ...twist } of [twists[0], twists[1 + (i % 2)]]) {
      const recipe = checkProgram({
        ...structure,
        ...twist,
        octaves: 3.5,
        H: 0.7,
        gain: 2,
        // Planning it is slow, and the kernel fades an octave alike in any number of dimensions.
        antialias: structure.dimensions === 2 && !twist.warp,
        frequency: 2,
      });
      const raster = imageRaster({ ...size, z: 0.4, projection });
      const [simd, portable] = machines.map((machine) => {
        const data = new Float32Array(size.width * size.height);
        bakeRect(
          machine,
          compile(recipe, { isSphere: Boolean(projection) }),
          new Map(),
          raster,
          { x: 0, y: 0, ...size },
          data,
        );
        return data;
      });
      expect(largestGap(portable, simd), label(structure)).toBe(0);
      expect(new Set(simd).size).toBeGreaterThan(8);
    }
  }
});

test.each([
  [{ width: 0, height: 4 }, /width is 0/],
  [{ width: 4, height: 2.5 }, /height is 2.5/],
  [{ width: 1e5, height: 1e5 }, /at most/],
  [undefined, /width, height/],
])('a size of %j is refused', async (image, message) => {
  await expect(bake({}, image)).rejects.toThrow(message);
});

const TIES = { basis: 'cellular', cell: 'value', jitter: 0, decorrelate: false };

test.each([...STRUCTURES.filter(({ fractal }) => fractal === 'fbm'), TIES].map((recipe) => [label(recipe), recipe]))(
  'a value does not depend on the points sampled before: %s',
  (_, recipe) => {
    // Short steps along one axis at a time, so that cells are both kept and left.
    const [noise, u] = [createNoise({ ...recipe, octaves: 2 }), [0, 0, 0, 0]];
    for (let step = 0; step < 100; step++) {
      u[step % 4] += 1 / 32;
      expect(noise(...u)).toBe(createNoise({ ...recipe, octaves: 2 })(...u));
    }
  },
);
