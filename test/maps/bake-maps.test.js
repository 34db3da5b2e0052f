import { describe, expect, test } from 'vitest';
import { bake, bakeMaps, RecipeError } from '../../dist/lib/index.js';
import { MAPS } from '../../src/maps/maps.ts';
import { crop, largestDifference } from '../support/decode.js';
import { COATED, exportAll, exportOne, LOPSIDED, sampled } from '../support/exported.js';

const SIZE = { width: 24, height: 12 };
const graph = (height, material) => ({ kind: 'graph', nodes: { height }, material });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test.each([
  ['a material', COATED, { normalY: 'down', normalStrength: 2 }],
  ['a material on a sphere', COATED, { projection: 'sphere', samples: 2 }],
  ['a noise', { ...LOPSIDED, ramp: ['#ff000040', '#00f'] }, { grid: 'vertex' }],
  ['a surface', { kind: 'surface', iterations: 4, ramp: 'rust' }, {}],
  ['a tree', { kind: 'tree', particles: 50 }, { samples: 3 }],
])('the maps of %s are what its PNGs hold', async (_, recipe, options) => {
  const maps = await bakeMaps(recipe, { ...SIZE, ...options, maps: MAPS });
  const { files } = await exportAll(recipe, { file: '{map}.png', depth: 16, map: MAPS, ...SIZE, ...options });
  expect(Object.keys(maps)).toEqual(MAPS);
  for (const [i, map] of MAPS.entries()) {
    expect(maps[map]).toMatchObject({ ...SIZE, channels: files[i].channels });
    expect(largestDifference(maps[map].data, files[i].data), map).toBeLessThan(0.51 / 65535);
  }
});

test('the value is as bake gives it, signed and in any slice', async () => {
  const [recipe, image] = [
    { ...LOPSIDED, signed: true, dimensions: 4 },
    { ...SIZE, z: 0.3, w: -2, samples: 2 },
  ];
  const { value } = await bakeMaps(recipe, { ...image, maps: ['normal', 'value'] });
  expect(value.data).toEqual((await bake(recipe, image)).data);
  expect(Math.min(...value.data)).toBeLessThan(0);
});

test('a large map, which is made in pieces, has no joints', async () => {
  const image = { width: 1500, height: 400, maps: ['value', 'normal', 'color'], normalStrength: 1 };
  const { value, normal, color } = await bakeMaps(graph('x * x + y', { color: [{ rgb: ['x', 'y', 0] }] }), image);
  const all = (paint) =>
    Array.from({ length: 1500 * 400 }, (_, i) =>
      paint(((i % 1500) + 0.5) / 1500, (399.5 - Math.floor(i / 1500)) / 1500),
    );
  const channel = ({ data }, c) => data.filter((_, i) => i % 3 === c);
  expect(
    largestDifference(
      value.data,
      all((x, y) => x * x + y),
    ),
  ).toBeLessThan(1e-6);
  expect(
    largestDifference(
      channel(color, 1),
      all((_, y) => y),
    ),
  ).toBeLessThan(1e-6);
  expect(
    largestDifference(
      channel(normal, 0),
      all((x) => 0.5 - x / Math.hypot(2 * x, 1, 1)),
    ),
  ).toBeLessThan(1e-4);
});

test.each([
  [{}, /say which maps/],
  [{ maps: [] }, /one map or more/],
  [{ maps: ['color', 'color'] }, /each of them once/],
  [{ maps: ['nromal'] }, /"nromal".*normal/],
  [{ maps: ['color'], samples: 9 }, /samples is 9.*from 1 to 8/],
  [{ maps: ['color'], samples: 1.5 }, /samples is 1.5/],
  [{ maps: ['normal'], normalY: 'left' }, /normalY.*up or down/],
  [{ maps: ['normal'], normalStrength: Number.NaN }, /normalStrength/],
  [{ maps: ['color'], width: 0 }, /width is 0/],
  [{ maps: ['mask'], width: 2 ** 15, height: 2 ** 14 }, /mask map would be 32768 x 16384/],
  [{ maps: ['color'], projection: 'sphere' }, /a surface is flat/],
])('%j is refused', async (request, message) => {
  const error = await bakeMaps({ kind: 'surface' }, { ...SIZE, ...request }).catch((reason) => reason);
  expect(error).toBeInstanceOf(RecipeError);
  expect(error.message).toMatch(message);
});

describe('samples', () => {
  test('keep a line that is thinner than a pixel', async () => {
    const line = graph('abs(x - 0.5) < 0.001');
    const coverage = async (samples) => mean((await bake(line, { width: 128, height: 1, samples })).data);
    expect([await coverage(1), await coverage(8)]).toEqual([0, expect.closeTo(0.002, 4)]);
  });

  test.each([
    [3, 'pixel'],
    [8, 'vertex'],
  ])('%i on the %s grid are spread evenly over the pixel', async (samples, grid) => {
    const pixel = 1 / (grid === 'vertex' ? 23 : 24);
    const offsets = Array.from({ length: samples }, (_, i) => ((i + 0.5) / samples - 0.5) * pixel);
    const expected = sampled(LOPSIDED, { ...SIZE, grid }, (noise, x, y) =>
      mean(offsets.flatMap((right) => offsets.map((up) => noise(x + right, y + up)))),
    );
    const data = new Float32Array(24 * 12);
    await bake(LOPSIDED, { ...SIZE, grid, samples, data });
    expect(largestDifference(data, expected)).toBeLessThan(2e-6);
    const pack = await exportOne(
      { kind: 'pack', channels: { g: LOPSIDED } },
      { file: 'a.exr', ...SIZE, grid, samples },
    );
    expect(pack.data.filter((_, i) => i % 3 === 1)).toEqual(Float64Array.from(data));
  });

  test('average colours as light, weighted by alpha, and a clear pixel keeps its colour', async () => {
    const color = [{ color: '#f00' }, { color: '#00f', mask: 'x > 0.5' }];
    const pixelOf = async (opacity) => {
      const maps = ['color', 'emission'];
      const baked = await bakeMaps(graph('x', { color, emission: color, opacity }), {
        width: 1,
        height: 1,
        samples: 2,
        maps,
      });
      return maps.flatMap((map) => [...baked[map].data]);
    };
    const srgb = (light) => 1.055 * light ** (1 / 2.4) - 0.055;
    const even = [srgb(0.5), 0, srgb(0.5)];
    expect(largestDifference(await pixelOf('x'), [srgb(0.25), 0, srgb(0.75), 0.5, ...even])).toBeLessThan(1e-6);
    expect(largestDifference(await pixelOf(0), [...even, 0, ...even])).toBeLessThan(1e-6);
  });

  test('average the other maps plainly, but take normals from the averaged heights', async () => {
    const maps = ['value', 'flow', 'orm', 'mask', 'roughness'];
    const { normal, ...coarse } = await bakeMaps(COATED, { ...SIZE, samples: 2, maps: [...maps, 'normal'] });
    const fine = await bakeMaps(COATED, { width: 48, height: 24, maps });
    for (const map of maps) {
      const { channels, data } = coarse[map];
      const expected = data.map((_, i) => {
        const pixel = Math.floor(i / channels);
        const block = crop(fine[map], 2 * (pixel % 24), 2 * Math.floor(pixel / 24), 2, 2);
        return mean(block.filter((_, at) => at % channels === i % channels));
      });
      expect(largestDifference(data, expected), map).toBeLessThan(1e-6);
    }
    const [, above, , left, , right, , below] = crop(coarse.value, 4, 4, 3, 3);
    const lean = [0.3 * 12 * (left - right), 0.3 * 12 * (below - above), 1];
    const expected = lean.map((part) => 0.5 + (0.5 * part) / Math.hypot(...lean));
    expect(largestDifference(crop(normal, 5, 5, 1, 1), expected)).toBeLessThan(1e-6);
  });

  test('give chunks that are parts of the whole, dither included', async () => {
    const options = { file: '{map}.png', map: ['color', 'normal'], samples: 8, grid: 'vertex' };
    const whole = await exportAll(COATED, { ...options, width: 129 });
    const part = await exportAll(COATED, { ...options, width: 65, chunks: [2, 2], chunk: [1, 1] });
    for (const [i, { data }] of part.files.entries()) expect([...data]).toEqual(crop(whole.files[i], 64, 64, 65, 65));
  });

  test('are refused past their range, and for a curve', async () => {
    await expect(bake(LOPSIDED, { ...SIZE, samples: 0 })).rejects.toThrow(/samples is 0.*from 1 to 8/);
    await expect(exportOne({ kind: 'curve' }, { file: 'a.png', samples: 2 })).rejects.toThrow(/always antialiased/);
  });
});
