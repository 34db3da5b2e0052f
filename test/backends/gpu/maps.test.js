import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bakeMaps, parseRecipe } from '../../../dist/lib/index.js';
import { pageWith } from '../../../scripts/bundle.ts';
import { MAPS } from '../../../src/maps/maps.ts';
import { mapSource } from '../../../src/maps/source.ts';
import { MATERIAL_PRESETS } from '../../../src/presets/materials.ts';
import { imageRaster } from '../../../src/raster/raster.ts';
import { tooLargeForGpu } from '../../support/gpu-cases.js';
import { graphOf } from '../../support/graph-cases.js';
import { largestGap } from '../../support/noise-cases.js';

const CODE = 1 / 255;

/** A smooth material in which every output varies. */
const paint = (more = {}, ramp = ['#102030', '#c0804080', '#f0f0e0']) => ({
  kind: 'graph',
  nodes: { bumps: { kind: 'noise', frequency: 3, octaves: 1.5 }, stain: { kind: 'noise', seed: 2, octaves: 1 } },
  output: 'bumps',
  material: {
    color: [{ color: '#4080c0' }, { value: '3 * bumps - 1', ramp, mask: '2 * stain - 0.3', blend: 'overlay' }],
    emission: [{ rgb: ['stain', 'bumps', 'stain * bumps'] }],
    roughness: 'stain',
    metallic: '2 * bumps - 0.5',
    opacity: '0.2 + stain',
    occlusion: '0.5 + stain',
    relief: 0.3,
  },
  ...more,
});

const BLURRED = graphOf('soft', {
  slant: 'x + 0.3 * sin(5 * y)',
  soft: { kind: 'blur', source: 'slant', resolution: 32 },
});

// With no extensions, WebGL2 has no float targets, and does not know that it is emulated: it then draws the heights
// for occlusion too, as on a real GPU.
describe.each([
  { name: 'webgl2', driver: 'llvmpipe' },
  { name: 'webgpu', driver: 'webgpu' },
])('$name', ({ name, driver }) => {
  let page;
  let close;
  beforeAll(async () => {
    ({ page, close } = await pageWith('dist/lib/gpu/index.js', driver));
    await page.evaluate(async (prefer) => {
      WebGL2RenderingContext.prototype.getExtension = () => null;
      window.compiled = 0;
      for (const [{ prototype }, method] of [
        [WebGL2RenderingContext, 'linkProgram'],
        [window.GPUDevice ?? class {}, 'createShaderModule'],
      ]) {
        const real = prototype[method];
        prototype[method] = function (...given) {
          compiled++;
          return real.apply(this, given);
        };
      }
      window.gl = prefer === 'webgl2' ? document.createElement('canvas').getContext('webgl2') : undefined;
      window.renderer = gl ? pollen.createWebGLRenderer({ gl }) : await pollen.createWebGPURenderer();
    }, name);
  });
  afterAll(() => close());

  const baked = (recipe, request) =>
    page.evaluate(
      async (job) => {
        if (renderer.whyOnCpu(...job)) throw new Error(renderer.whyOnCpu(...job));
        const maps = Object.entries(await renderer.bakeMaps(...job));
        return Object.fromEntries(maps.map(([map, image]) => [map, { ...image, data: [...image.data] }]));
      },
      [recipe, request],
    );

  const read = (method, recipe, options, raster, rect) =>
    page.evaluate(
      async ([way, ...job]) => (await renderer.mapSource(job[0], job[1])[way](job[2], job[3])).map((data) => [...data]),
      [method, recipe, options, raster, rect],
    );

  async function expectAsOnCpu(recipe, request, tolerance = CODE / 4) {
    const [found, expected] = await Promise.all([baked(recipe, request), bakeMaps(recipe, request)]);
    expect(Object.keys(found)).toEqual(request.maps);
    for (const map of request.maps) {
      expect({ ...found[map], data: 0 }).toEqual({ ...expected[map], data: 0 });
      expect(largestGap(found[map].data, expected[map].data), map).toBeLessThan(tolerance);
    }
  }

  const SIZE = { width: 40, height: 24 };
  const BALL = { width: 41, height: 21, projection: 'sphere' };
  const NEIGHBOURLY = ['normal', 'curl', 'orm'];

  test.each([
    ['every map', paint(), { ...SIZE, z: 0.3, maps: MAPS }],
    ['every map, supersampled', paint(), { ...SIZE, z: 0.3, samples: 3, normalY: 'down', maps: MAPS }],
    ['a hollowed relief', paint(), { ...SIZE, z: 0.3, normalStrength: -0.4, maps: NEIGHBOURLY }],
    [
      'a tile whose cells are stretched',
      paint({ tile: true }),
      { width: 38, height: 12, grid: 'vertex', maps: NEIGHBOURLY },
    ],
    ['a sphere', paint(), { ...BALL, width: 40, height: 20, maps: ['color', ...NEIGHBOURLY] }],
    ['a sphere with its poles', paint(), { ...BALL, grid: 'vertex', maps: NEIGHBOURLY }],
    ['a supersampled sphere with its poles', paint(), { ...BALL, grid: 'vertex', samples: 2, maps: ['normal'] }],
    ['the edges of an image node', BLURRED, { width: 33, height: 33, grid: 'vertex', maps: NEIGHBOURLY }],
    ['a signed noise', { kind: 'noise', signed: true, octaves: 2, ramp: 'ice' }, { ...SIZE, maps: ['color', 'flow'] }],
    ['one pixel of 64 samples', paint(), { width: 1, height: 1, samples: 8, maps: ['value', 'color', 'normal'] }],
    ['a strip across blocks', paint(), { width: 1030, height: 3, maps: ['color', 'normal'] }],
  ])('agrees with the CPU on %s', (_, recipe, request) => expectAsOnCpu(recipe, request));

  test('floats are exact enough for 16-bit files', () =>
    expectAsOnCpu(paint(), { ...SIZE, maps: ['value', 'color', 'roughness', 'emission'] }, 2 / 65535));

  const presets = Object.entries(MATERIAL_PRESETS).filter(
    (_, i) => process.env.CI || i === (name === 'webgl2' ? 5 : 0),
  );
  test.each(presets)('%s is within one code, but at a few steps', async (_, recipe) => {
    const request = { width: 48, height: 48, maps: ['value', 'color', 'normal', 'roughness', 'metallic', 'emission'] };
    const [found, expected] = await Promise.all([baked(recipe, request), bakeMaps(recipe, request)]);
    for (const map of request.maps) {
      const wrong = found[map].data.filter((value, i) => !(Math.abs(value - expected[map].data[i]) < CODE));
      expect(wrong.length / found[map].data.length, map).toBeLessThan(0.002);
    }
  });

  test.each([
    ['a plane', paint(), SIZE],
    ['a tile', paint({ tile: true }), { width: 38, height: 12, grid: 'vertex' }],
    ['an image node', BLURRED, { width: 33, height: 33, grid: 'vertex' }],
    ['a sphere', paint(), { ...BALL, grid: 'vertex' }],
  ])('a rect that reaches outside the frame of %s agrees too', async (_, recipe, image) => {
    const [options, raster] = [{ maps: ['normal', 'orm'] }, imageRaster({ z: image === SIZE ? 0.3 : 0, ...image })];
    const rect = { x: -7, y: -5, width: 55, height: 45 };
    const found = await read('read', recipe, options, raster, rect);
    const expected = await mapSource(parseRecipe(recipe), options).read(raster, rect);
    for (const i of [0, 1]) expect(largestGap(found[i], expected[i])).toBeLessThan(CODE / 4);
  });

  test('no edit of a ramp or a colour compiles anything, and each gives its colours', async () => {
    const many = Array.from({ length: 64 }, (_, i) => [
      i / 63,
      `#${(256 + ((i * 37) % 256)).toString(16).slice(1).repeat(3)}`,
    ]);
    const hard = [
      [0.2, '#ff0000'],
      [0.5, '#00ff00'],
      [0.5, '#0000ff00'],
      [0.9, '#ffffff'],
    ];
    await baked(paint(), { ...SIZE, maps: ['normal', 'color'] });
    const before = await page.evaluate(() => compiled);
    for (const ramp of ['lava', 'hue', ['#804020'], many, hard, { stops: hard, stepped: true, repeat: true }])
      await expectAsOnCpu(paint({}, ramp), { ...SIZE, maps: ['color'] });
    expect(await page.evaluate(() => compiled)).toBe(before);
  });

  /** The bytes that the maps of `request` should be drawn as. */
  async function bytesOf(recipe, request) {
    const maps = await bakeMaps(recipe, request);
    return Object.values(maps).map(({ data, channels }) =>
      Array.from({ length: (4 * data.length) / channels }, (_, i) => {
        const value = data[(i >> 2) * channels + ((i & 3) % channels)];
        return (i & 3) === 3 && channels < 4 ? 255 : 255 * Math.min(Math.max(value, 0), 1);
      }),
    );
  }

  const TEXELED = [
    ['the GPU', paint()],
    ['the CPU', { ...tooLargeForGpu(), material: { roughness: 'x', opacity: 'y + 0.5' } }],
  ];
  const SMALL = { width: 9, height: 6, maps: ['value', 'color', 'normal', 'roughness'] };

  test.each(TEXELED)('texels from %s are RGBA bytes, and the value is floats', async (_, recipe) => {
    const [value, ...found] = await read('readTexels', recipe, SMALL, imageRaster(SMALL), { x: 0, y: 0, ...SMALL });
    const [greys, ...expected] = await bytesOf(recipe, SMALL);
    expect(
      largestGap(
        value.map((each) => 255 * each),
        greys.filter((_, i) => i % 4 === 0),
      ),
    ).toBeLessThan(0.05);
    for (const [i, bytes] of found.entries()) expect(largestGap(bytes, expected[i])).toBeLessThan(0.6);
  });

  test.each(TEXELED)('textures from %s are RGBA8, the right way up', async (_, recipe) => {
    const found = await page.evaluate(
      async ([input, request]) => {
        const { width, height } = request;
        const rowsOf = (bytes, stride) =>
          Array.from({ length: height }, (_, y) => [...bytes.subarray(y * stride, y * stride + 4 * width)]);
        async function topFirst(texture) {
          if (gl) {
            const bytes = new Uint8Array(4 * width * height);
            gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
            gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
            gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
            return rowsOf(bytes, 4 * width)
              .reverse()
              .flat();
          }
          if (texture.format !== 'rgba8unorm' || texture.mipLevelCount !== 1) throw new Error(texture.format);
          const { device } = renderer;
          const buffer = device.createBuffer({
            size: 256 * height,
            usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
          });
          const encoder = device.createCommandEncoder();
          encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 256 }, [width, height]);
          device.queue.submit([encoder.finish()]);
          await buffer.mapAsync(GPUMapMode.READ);
          return rowsOf(new Uint8Array(buffer.getMappedRange()), 256).flat();
        }
        const textures = await renderer.textures(input, request);
        return Promise.all(request.maps.map((map) => topFirst(textures[map])));
      },
      [recipe, SMALL],
    );
    const expected = await bytesOf(recipe, SMALL);
    for (const [i, bytes] of found.entries()) expect(largestGap(bytes, expected[i])).toBeLessThan(0.6);
  });

  test('bad requests are refused by name, and a signal stops the work', async () => {
    const messages = await page.evaluate(async (raster) => {
      const stopped = renderer.mapSource({}, { maps: ['normal'] }, { signal: AbortSignal.abort(new Error('Enough')) });
      const tries = [
        renderer.bakeMaps({}, { width: 4, height: 4 }),
        renderer.textures({}, { width: 4, height: 4, maps: ['gloss'] }),
        renderer.bakeMaps({}, { width: 4, height: 4, maps: ['color'], samples: 9 }),
        stopped.read(raster, { x: 0, y: 0, width: 4, height: 4 }),
      ];
      return Promise.all(tries.map((attempt) => attempt.catch((error) => error.message)));
    }, imageRaster(SIZE));
    expect(messages).toEqual([/which maps/, /gloss/, /samples/, /Enough/].map((words) => expect.stringMatching(words)));
  });
});
