// The ball's middle, and the frames that are wrapped around it.
import { expect, test } from 'vitest';
import { bake, createNoise, exportFiles } from '../../dist/lib/index.js';
import { largestGap } from '../support/noise-cases.js';

const MAP = { width: 64, height: 32, projection: 'sphere' };
const graph = (out, properties, nodes) => ({ kind: 'graph', nodes: { ...nodes, out }, output: 'out', ...properties });
const pixels = async (recipe, image) => (await bake(recipe, image)).data;
const eachPixel = (valueAt) =>
  Array.from({ length: 64 * 32 }, (_, i) => valueAt(((i % 64) + 0.5) / 64, 1 - ((i >> 6) + 0.5) / 32));

test.each([
  [0.6, 0],
  [0, 0.6],
  [-2.25, 0.3],
])('at time %d and slice %d, a globe is the map that it wraps', async (time, z) => {
  const checks = eachPixel((x, y) => (Math.floor(8 * x) + Math.floor(4 * y)) % 2);
  const found = await pixels(graph('globe(checks(8, 4))', { time }), { ...MAP, z });
  expect(largestGap(found, checks)).toBeLessThan(1e-6);
  const longitudes = await pixels(graph('longitude()', { time }), { ...MAP, z });
  expect(
    largestGap(
      longitudes,
      eachPixel((x) => 2 * Math.PI * (x - 0.5)),
    ),
  ).toBeLessThan(1e-5);
});

test('the times of a graph and of one inside it add up', async () => {
  const inner = graph('longitude()', { time: 0.7 });
  const found = await pixels(graph('inner', { time: 0.2 }, { inner }), { ...MAP, z: 0.4 });
  expect(
    largestGap(
      found,
      eachPixel((x) => 2 * Math.PI * (x - 0.5)),
    ),
  ).toBeLessThan(1e-5);
});

test('off a sphere map, z moves the point and not the ball', () => {
  expect(createNoise(graph('longitude()', { time: 0.6 }))(0.8, 0.5, -0.3)).toBeCloseTo(Math.atan2(0.3, -0.3), 12);
});

test('the frames of a globe that does not change are all the same', async () => {
  const options = { file: 'f{frame}.r32', ...MAP, frames: 3, layout: 'files' };
  const { files } = await exportFiles(graph('globe(checks(8, 4))'), options);
  const frames = await Promise.all(files.map(async ({ blob }) => new Float32Array(await blob.arrayBuffer())));
  expect(frames.slice(1)).toEqual([frames[0], frames[0]]);
});

test.each([
  ['a circle', 'fill(circle(0.2), 0.1)', {}],
  ['tiling noise', 'land', { tile: true }],
  ['an image node', 'soft', {}],
])('equirect gives %s as a flat frame of 2:1 has it', async (_, field, properties) => {
  const nodes = {
    land: { kind: 'noise', dimensions: 2, octaves: 2 },
    disc: 'fill(circle(0.2), 0.1)',
    soft: { kind: 'blur', source: 'disc', resolution: 64 },
  };
  const flat = await pixels(graph(field, properties, nodes), { width: 64, height: 32 });
  expect(Math.max(...flat) - Math.min(...flat)).toBeGreaterThan(0.2);
  expect(largestGap(await pixels(graph(`equirect(${field})`, properties, nodes), MAP), flat)).toBeLessThan(2e-5);
});

test('a stored node may have the name of a function that came later', () => {
  expect(createNoise(graph('2 * equirect', {}, { equirect: 'x' }))(0.25)).toBe(0.5);
});
