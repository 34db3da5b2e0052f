import { expect, test } from 'vitest';
import { bakeMaps, createNoise, exportFiles } from '../../src/index.ts';
import { crop, decodeExr, largestDifference, loadGlb } from '../support/decode.js';
import { LOPSIDED } from '../support/exported.js';

const blurred = (land, height = 'soft', more = {}) => ({
  kind: 'graph',
  dimensions: 2,
  nodes: { land, soft: { kind: 'blur', source: 'land', resolution: 128 }, height },
  output: 'height',
  ...more,
});
const SLOPE = blurred('x - 0.5 * y');
const NORMAL = [-1, 0.5, 1].map((part) => part / 1.5);

const gapTo = (data, vector) => data.reduce((gap, part, i) => Math.max(gap, Math.abs(part - vector[i % 3])), 0);

test.each([
  { width: 513, height: 513, grid: 'vertex' },
  { width: 200, height: 70 },
  { width: 65, height: 33, grid: 'vertex', samples: 3 },
  { width: 300, height: 12, samples: 2 },
])('a blurred plane has one normal and no occlusion, up to its border, with %j', async (image) => {
  const { normal, occlusion } = await bakeMaps(SLOPE, { ...image, maps: ['normal', 'occlusion'], normalStrength: 1 });
  expect(
    gapTo(
      normal.data.map((part) => 2 * part - 1),
      NORMAL,
    ),
  ).toBeLessThan(0.002);
  expect(gapTo(occlusion.data, [1, 1, 1])).toBeLessThan(0.002);
});

test("a blurred plane's mesh has one normal, in chunks too", async () => {
  const options = { file: 'a.glb', width: 8, meshCells: 16, chunks: [2, 1], normalStrength: 1 };
  for (const { blob } of (await exportFiles(SLOPE, options)).files) {
    const { scene } = await loadGlb(await blob.arrayBuffer());
    const [east, north, up] = NORMAL;
    const { normal } = scene.children[0].geometry.attributes;
    const parts = Array.from({ length: 3 * normal.count }, (_, i) => normal.getComponent(Math.floor(i / 3), i % 3));
    expect(gapTo(parts, [east, up, -north])).toBeLessThan(0.002);
  }
});

test.each(['normal', 'occlusion'])('chunks of a %s map are parts of the whole', async (map) => {
  const read = async (options) => {
    const { files } = await exportFiles(blurred(LOPSIDED), { file: 'a.exr', map, grid: 'vertex', ...options });
    return Promise.all(files.map(async ({ blob }) => decodeExr(await blob.arrayBuffer())));
  };
  const [whole] = await read({ width: 9 });
  for (const [i, { data }] of (await read({ width: 5, chunks: [2, 2] })).entries()) {
    expect([...data]).toEqual(crop(whole, 4 * (i % 2), 4 * (i >> 1), 5, 5));
  }
});

test.each([
  ['tiles', blurred(LOPSIDED, 'soft', { tile: true })],
  ['is enlarged', blurred(LOPSIDED, 'at(soft, 0.25 + x / 2, 0.25 + y / 2)')],
  ['only the material reads', blurred(LOPSIDED, 'land', { material: { roughness: 'soft' } })],
])('with an image that %s, slopes at the border come from the pixels beyond it', async (_, recipe) => {
  const noise = createNoise(recipe);
  const { curl } = await bakeMaps(recipe, {
    width: 17,
    height: 17,
    grid: 'vertex',
    maps: ['curl'],
    normalStrength: 0.1,
  });
  const expected = Array.from({ length: 17 }, (_, i) => 0.5 + 0.4 * (noise(i / 16, 17 / 16) - noise(i / 16, 15 / 16)));
  expect(
    largestDifference(
      crop(curl, 0, 0, 17, 1).filter((_, i) => i % 3 === 0),
      expected,
    ),
  ).toBeLessThan(1e-5);
});
