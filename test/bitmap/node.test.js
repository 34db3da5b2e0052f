import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  bake,
  bakeMaps,
  createNoise,
  encodeImage,
  exportFiles,
  parseRecipe,
  readBitmap,
  recipeLink,
  stringifyRecipe,
  toShader,
} from '../../dist/lib/index.js';
import { finishNow } from '../../src/util/jobs.ts';
import { decodeGrid, encodeGrid } from '../../src/util/vlq.ts';
import { expectFailure, workspace } from '../support/command.js';
import { graphOf } from '../support/graph-cases.js';
import { largestGap } from '../support/noise-cases.js';
import { tiff } from './files.js';

const gridOf = (width, height, valueAt) =>
  Float32Array.from({ length: width * height }, (_, n) => valueAt(n % width, Math.floor(n / width)));
const bitmapOf = async (width, height, valueAt, more) => ({
  ...(await readBitmap(gridOf(width, height, valueAt), { name: 'land.r32', size: [width, height] })),
  ...more,
});
const pngOf = (width, height, valueAt, depth = 16) =>
  encodeImage({ width, height, data: gridOf(width, height, valueAt) }, 'png', { depth });
const rough = (i, j) => (Math.sin(i * 12.9898 + j * 78.233) * 43_758.5453) % 1;

test('samples as text are lossless, short where they are plain, and in a format that never changes', () => {
  const values = Int32Array.of(0, 0, 0, 5, -3, 2 ** 31 - 1, -(2 ** 31), 7, 7, 7, 7, 7);
  const [text, back] = [encodeGrid(values, 3), new Int32Array(12)];
  expect(text).toBe('ACKP7_____DHh_____D8_____DBy_____DAA');
  expect([finishNow(decodeGrid(text, 3, back)), back]).toEqual([true, values]);
  for (const bad of [text.slice(0, -1), `${text}A`, `!${text.slice(1)}`, 'A_____D'])
    expect(finishNow(decodeGrid(bad, 3, back))).toBe(false);
  expect(
    encodeGrid(
      gridOf(256, 256, (i, j) => Number(Math.hypot(i - 128, j - 128) < 99)),
      256,
    ).length,
  ).toBeLessThan(3000);
});

test('it is stretched over any frame, top row at the top, and survives being written as text', async () => {
  const bitmap = await bitmapOf(4, 2, (i, j) => i + 10 * j, { levels: [0, 2] });
  for (const recipe of [bitmap, JSON.parse(JSON.stringify(bitmap)), parseRecipe(stringifyRecipe(bitmap))])
    expect(createNoise(recipe, { aspect: 0.5 })(5 / 8, 0.5)).toBeCloseTo(12 / 2, 12);
  expect(() => toShader(bitmap)).toThrow(/no shader.*is a bitmap/);
});

test('on the vertex grid its outer samples lie on the edges, and a tile repeats with no step', async () => {
  const [size, heightAt] = [{ width: 5, height: 4, grid: 'vertex' }, (i, j) => rough(i % 4, j % 3)];
  for (const tile of [false, true]) {
    const bitmap = await bitmapOf(5, 4, heightAt, { grid: 'vertex', tile });
    expect(largestGap((await bake(bitmap, size)).data, gridOf(5, 4, heightAt))).toBeLessThan(1e-6);
    const noise = createNoise(bitmap);
    expect(noise(1.3, 0.4)).toBeCloseTo(noise(tile ? 0.3 : 1, 0.4), 9);
  }
});

test('a lower resolution averages it down, and a higher one changes nothing', async () => {
  const lines = (i, j) => Number(i % 4 === 0) + Math.floor(j / 4);
  const { data } = await bake(await bitmapOf(12, 8, lines, { resolution: 3 }), { width: 3, height: 2 });
  expect([...data]).toEqual([0.25, 0.25, 0.25, 1.25, 1.25, 1.25].map((value) => expect.closeTo(value, 6)));
  const vertices = await bitmapOf(9, 9, (i) => i / 8, { resolution: 4, grid: 'vertex' });
  for (const x of [0, 0.3, 1]) expect(createNoise(vertices)(x, 0.2)).toBeCloseTo(x, 6);
  const own = await bake(await bitmapOf(12, 8, lines, { resolution: 99 }), { width: 12, height: 8 });
  expect(largestGap(own.data, gridOf(12, 8, lines))).toBeLessThan(1e-6);
});

test('a sloping heightmap has one normal and no occlusion, up to its border', async () => {
  const bitmap = await bitmapOf(16, 16, (i) => (i + 0.5) / 16);
  const request = { width: 65, height: 65, grid: 'vertex', maps: ['normal', 'occlusion'], normalStrength: 1 };
  const { normal, occlusion } = await bakeMaps(bitmap, request);
  expect(normal.data.filter((red, i) => i % 3 === 0 && Math.abs(red - 0.5 + Math.SQRT1_2 / 2) > 1e-4)).toHaveLength(0);
  expect(Math.min(...occlusion.data)).toBeGreaterThan(0.999);
});

test("it is an erosion's source and rain, and a layer's colour", async () => {
  const data = Float32Array.of(1, 0.2, 0, 0, 0.4, 1);
  const photo = await readBitmap(await encodeImage({ width: 2, height: 1, data }, 'png', { depth: 8 }));
  const land = await bitmapOf(32, 32, (i, j) => 1 - Math.hypot(i - 16, j - 16) / 23);
  const worn = { kind: 'erosion', source: 'land', rain: 'photo.r', resolution: 32 };
  const material = { color: [{ rgb: ['photo.r', 'photo.g', 'photo.b'] }] };
  const recipe = graphOf('worn.wear', { land, photo, worn }, { material });
  const { color, value } = await bakeMaps(recipe, { width: 2, height: 1, maps: ['color', 'value'] });
  expect(largestGap(color.data, data)).toBeLessThan(1e-6);
  expect(value.data[0]).toBeGreaterThan(value.data[1]);
});

test('samples that are missing or damaged are named', async () => {
  expect(() => createNoise({ kind: 'bitmap', file: '/art/land.png' })).toThrow(/does not hold the image "land.png"/);
  expect(() => parseRecipe({ kind: 'bitmap' })).toThrow(/file.*the name of an image's file/);
  const bitmap = await bitmapOf(3, 3, rough);
  createNoise(bitmap);
  bitmap.pixels.channels[0] = bitmap.pixels.channels[0].slice(0, -3);
  expect(() => createNoise(bitmap)).toThrow(/samples are damaged or cut short/);
});

test('a link and a file keep the samples that fit, tell of the rest, and hold no folder', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const [small, middling, large] = await Promise.all(
    [8, 200, 512].map((side) => bitmapOf(side, side, rough, { file: `/home/ann/${side}.r32` })),
  );
  const recipe = graphOf('small + middling + large', { large, middling, small });
  const keptIn = ({ nodes }) => [nodes.small, nodes.middling, nodes.large].map(({ file, pixels }) => [file, !!pixels]);
  expect(keptIn(parseRecipe(recipeLink(recipe)))).toEqual([
    ['8.r32', true],
    ['200.r32', false],
    ['512.r32', false],
  ]);
  expect(String(warn.mock.calls)).toMatch(/"200.r32" and "512.r32" are too large for a link/);
  const { files, notes } = await exportFiles(recipe, { file: 'a.png', width: 4 });
  expect(keptIn(parseRecipe(await files[0].blob.arrayBuffer()))).toEqual([
    ['8.r32', true],
    ['200.r32', true],
    ['512.r32', false],
  ]);
  expect(String(notes)).toMatch(/"512.r32" are too large for an exported file/);
});

describe('the command', () => {
  const RECIPE = { kind: 'bitmap', file: 'land.png' };
  const slope = (i, j) => (i + 3 * j) / 20;

  test("reads a file beside the recipe's own, and its PNG then needs no other", async () => {
    const { pollen, path, read } = workspace();
    mkdirSync(path('art'));
    writeFileSync(path('art/land.png'), await pngOf(6, 4, slope));
    writeFileSync(
      path('art/land.json'),
      JSON.stringify(graphOf('land', { land: { ...RECIPE, file: '../art/land.png' } })),
    );
    expect(pollen('render art/land.json -o a.png --size 6x4').stderr).toBe('');
    expect(read('a.png').includes('art/')).toBe(false);
    writeFileSync(path('art/land.png'), 'gone');
    pollen('render a.png -o a.r32 --size 6x4');
    expect(largestGap(new Float32Array(new Uint8Array(read('a.r32')).buffer), gridOf(6, 4, slope))).toBeLessThan(1e-5);
  });

  test('makes maps at the size of the image, and notes its steps, its holes and its range', async () => {
    const dem = tiff(Int16Array.of(412, 900, -32_768, 2310), { width: 2, height: 2 });
    const { pollen, read } = workspace({ 'b.json': RECIPE, 'land.png': await pngOf(6, 4, slope, 8), 'dem.tif': dem });
    expect(pollen('render b.json -o normal.png --map normal').stderr).toMatch(/land.png has 8 bits/);
    expect([16, 20].map((at) => read('normal.png').readUInt32BE(at))).toEqual([6, 4]);
    const { stderr } = pollen('render b.json -o mesh.glb --set file=dem.tif');
    expect(stderr).toMatch(/no data in 1 of its pixels/);
    expect(stderr).toMatch(/runs from 412 to 2310.*set levels=\[410,2310\]/);
    expect(pollen('render b.json -o a.png --set file=dem.tif --set levels=[410,2310]').stderr).not.toMatch(
      /runs from|clipped/,
    );
  });

  test('opens no file for a recipe from a link or a PNG, until the user names it', async () => {
    const image = { width: 1, height: 1, data: new Float32Array(1) };
    const [link, png] = [recipeLink(RECIPE), await encodeImage(image, 'png', { recipe: RECIPE })];
    const files = { 'land.png': await pngOf(6, 4, slope), 'link.txt': link, 'sent.png': png, 'sent.json': png };
    const { run, pollen, list } = workspace(files);
    for (const [given, input] of [[link], ['link.txt'], ['sent.png'], ['sent.json'], ['-', png], ['-', link]])
      expectFailure(run(['render', given, '-o', 'a.png'], { input }), 2, /needs the image "land.png".*--set file=PATH/);
    expect(JSON.parse(pollen(['presets', link]).stdout)).toEqual({ version: 1, ...RECIPE });
    expect(list()).not.toContain('a.png');
    pollen('render sent.png -o a.png --set file=land.png');
  });

  test('says how to use an image that is given in place of a recipe', async () => {
    const files = { 'land.png': await pngOf(6, 4, slope), 'dem.tif': tiff(Int16Array.of(1), { width: 1, height: 1 }) };
    const { run, pollen } = workspace(files);
    expectFailure(run('render land.png -o a.png'), 2, /no recipe in it.*"kind":"bitmap"/);
    const refused = run('render dem.tif -o a.png');
    expectFailure(refused, 2, /it is an image, not a recipe/);
    pollen(['render', /\{.*\}/.exec(refused.stderr)[0], '-o', 'a.exr']);
  });

  test.each([
    ['file=none.png', 'a.png', 1, /cannot read .*none.png: no such file/],
    ['file=.', 'a.png', 2, /not a plain file/],
    ['file=b.json', 'a.png', 2, /no known image/],
    ['tile=false', 'land.png', 2, /land.png is an image that the recipe reads, and would be lost/],
  ])('refuses %s into %s', async (setting, output, status, message) => {
    const { run } = workspace({ 'b.json': RECIPE, 'land.png': await pngOf(6, 4, slope) });
    expectFailure(run(`render b.json -o ${output} --set ${setting}`), status, message);
  });
});
