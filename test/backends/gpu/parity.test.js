import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bake, createNoise } from '../../../dist/lib/index.js';
import { pageWith } from '../../../scripts/bundle.ts';
import { CASES_OF_DRIVERS } from '../../support/gpu-cases.js';
import { cycles, LATTICES, label, largestGap, samplePixels } from '../../support/noise-cases.js';

const TOLERANCE = 2e-4;

describe.each([
  { driver: 'llvmpipe', name: 'webgl2', stride: 1, rendered: cycles.cases },
  {
    driver: 'swiftshader',
    name: 'webgl2',
    stride: 5,
    rendered: cycles.cases.filter((_, i) => i % 3 === 0),
  },
  { driver: 'webgpu', name: 'webgpu', stride: 5, rendered: cycles.cases },
])('$name on $driver', ({ driver, name, stride, rendered }) => {
  const cases = CASES_OF_DRIVERS[driver];
  let page;
  let close;
  beforeAll(async () => {
    ({ page, close } = await pageWith('dist/lib/gpu/index.js', driver));
    await page.evaluate(async (prefer) => {
      window.renderer = await pollen.createRenderer({ prefer });
    }, name);
  });
  afterAll(() => close());

  async function onGpu(recipe, image) {
    const { values, used } = await page.evaluate(
      async (job) => ({ values: [...(await renderer.bake(...job)).data], used: renderer.name }),
      [recipe, image],
    );
    expect(used).toBe(name);
    return values;
  }
  const gapToCpu = async (recipe, image) => largestGap(await onGpu(recipe, image), (await bake(recipe, image)).data);

  test.runIf(name === 'webgl2' && process.platform === 'linux')('the driver is the one asked for', async () => {
    const found = await page.evaluate(() => {
      const gl = document.createElement('canvas').getContext('webgl2');
      return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
    });
    // On a machine with a GPU, Mesa or the vendor's driver uses that in place of llvmpipe.
    expect(/swiftshader/i.test(found)).toBe(driver === 'swiftshader');
  });

  test.each(rendered.map((entry) => [label(entry.recipe), entry]))('matches Cycles: %s', async (_, entry) => {
    // The points lie on a grid of 1/1024, so each is a pixel. The slower drivers take other ones for each recipe.
    const some = (list) => list.filter((_, i) => (i + cycles.cases.indexOf(entry)) % stride === 0);
    const values = await page.evaluate(
      ([recipe, points]) =>
        Promise.all(
          points.map(async ([x, y, z, w]) => {
            const raster = { scale: 1024, left: 0, top: 0, z, w, aspect: 1, projection: 'flat' };
            return (await renderer.source(recipe).read(raster, { x: x * 1024, y: -y * 1024, width: 1, height: 1 }))[0];
          }),
        ),
      [entry.recipe, some(cycles.points)],
    );
    expect(largestGap(values, some(entry.values))).toBeLessThan(TOLERANCE);
  });

  test.each(cases.map((recipe) => [label(recipe), recipe]))('matches the sampler: %s', async (_, recipe) => {
    const image = { width: 29, height: 17, z: -0.37, w: 1.21 };
    const expected = samplePixels(createNoise(recipe, { aspect: 29 / 17 }), image);
    expect(largestGap(await onGpu(recipe, image), expected)).toBeLessThan(TOLERANCE);
  });

  test.each(LATTICES.map((recipe) => [label(recipe), recipe]))('agrees on borders and ties: %s', async (_, lattice) => {
    // Every pixel is on a multiple of a quarter cell, on both sides of zero.
    const recipe = { ...lattice, octaves: 1, decorrelate: false, origin: [-2, -2, -1, -1], jitter: 0 };
    expect(await gapToCpu(recipe, { width: 17, height: 17, grid: 'vertex', z: 0.125, w: 0.0625 })).toBeLessThan(
      TOLERANCE,
    );
  });

  test.each([
    ['a billion cells out', { origin: [1e9 + 0.3, -1e9, 1e9], lacunarity: 1.93, octaves: 8 }, {}],
    ['after a week of frames', { octaves: 8 }, { z: 604800.123 }],
    ['when fine octaves weigh most', { octaves: 9, H: -0.5, normalize: false }, { width: 1500, height: 3 }],
    ['with every octave there is', { octaves: 24, H: 0 }, { width: 301, height: 5 }],
    ['at two million cells a pixel', { basis: 'value', octaves: 24, H: 0, frequency: 64 }, { width: 256, height: 4 }],
    ['with all the tables full', { octaves: 24, warp: { octaves: 8 }, tile: true, antialias: true }, {}],
    ['in a tile with every octave there is', { tile: true, octaves: 24, H: 0 }, { width: 256, height: 4 }],
    [
      'in a tile of many uneven cells',
      { tile: true, octaves: 9, H: 0, frequency: 37, lacunarity: 1.93 },
      { width: 1500, height: 3 },
    ],
    ['in a tile a billion cells out', { tile: true, origin: [1e9 + 0.3, -1e9, 1e9], octaves: 8 }, { z: 604800.123 }],
    ['with lacunarity 1', { lacunarity: 1, octaves: 9 }, {}],
    ['with no octaves', { octaves: 0 }, {}],
    ['when antialiased', { antialias: true, fractal: 'ridged', gain: 2, octaves: 9 }, {}],
    ['on a sphere', { warp: {} }, { width: 64, height: 32, z: 0.3, projection: 'sphere' }],
    ['across blocks', { octaves: 2 }, { width: 1030, height: 9 }],
    ['down blocks', { octaves: 2, frequency: 0.1 }, { width: 5, height: 1100 }],
  ])('agrees with the CPU %s', async (_, recipe, image) => {
    expect(await gapToCpu(recipe, { width: 45, height: 31, ...image })).toBeLessThan(TOLERANCE);
  });

  test.each([
    ['hundreds of tiles', { scale: 2.7, left: -1e6 - 0.3, top: 77.7 }],
    ['a millionth of a tile', { scale: 1e9, left: 0.731e9, top: -0.2e9 }],
  ])('a view of %s agrees with the sampler', async (_, place) => {
    const [recipe, rect] = [
      { tile: true, octaves: 8, H: 0 },
      { x: 900, y: -3, width: 200, height: 5 },
    ];
    const raster = { ...place, z: 0, w: 0, aspect: 1.5, projection: 'flat' };
    const found = await page.evaluate(
      async ([input, ...where]) => [...(await renderer.source(input).read(...where))],
      [recipe, raster, rect],
    );
    const noise = createNoise(recipe, { aspect: 1.5 });
    const at = (x, y) => noise((place.left + rect.x + x) / place.scale, (place.top - rect.y - y) / place.scale);
    expect(
      largestGap(
        found,
        found.map((_, i) => at(i % 200, Math.floor(i / 200))),
      ),
    ).toBeLessThan(TOLERANCE / 20);
  });

  test('extreme recipes stay finite', async () => {
    const extreme = { octaves: 24, lacunarity: 16, frequency: 1e6, origin: [1e15, -1e15], H: 0 };
    for (const more of [{}, { basis: 'simplex' }, { tile: true, warp: { strength: 1000, frequency: 1e6 } }]) {
      const values = await onGpu({ ...extreme, ...more }, { width: 16, height: 16 });
      expect(values.filter((value) => !(Math.abs(value) < 2))).toEqual([]);
    }
  });

  test('an octave of millions of cells a pixel keeps its contrast', async () => {
    const recipe = { basis: 'value', octaves: 5, lacunarity: 15.3, frequency: 987654.3, H: -2 };
    const image = { width: 300, height: 20 };
    const spread = (values) => Math.sqrt(values.reduce((sum, value) => sum + (value - 0.5) ** 2, 0) / values.length);
    expect(spread(await onGpu(recipe, image)) / spread((await bake(recipe, image)).data)).toBeCloseTo(1, 1);
  });

  test('a pixel has the same bits in whatever rect it is read', async () => {
    const [whole, part] = await page.evaluate(async () => {
      const source = renderer.source({ lacunarity: 1.9 });
      const raster = { scale: 1111, left: 0.5, top: 7.5, z: 0, w: 0, aspect: 1, projection: 'flat' };
      const all = await source.read(raster, { x: -9, y: -1, width: 1100, height: 4 });
      const some = await source.read(raster, { x: 1001, y: 1, width: 50, height: 1 });
      return [[...all.subarray(2 * 1100 + 1010, 2 * 1100 + 1060)], [...some]];
    });
    expect(part).toEqual(whole);
  });
});
