import { expect, test } from 'vitest';
import { bake, createNoise } from '../../dist/lib/index.js';
import { graphOf } from '../support/graph-cases.js';

const RESOLUTION = 64;
const distanceTo = (mask, more, graph) =>
  graphOf('far', { mask, far: { kind: 'distance', source: 'mask', resolution: RESOLUTION, ...more } }, graph);

/** The largest error at the middle of a texel, in texels. */
function worstError(recipe, expected, aspect = 1) {
  const far = createNoise(recipe, { aspect });
  const rows = Math.round(RESOLUTION / aspect);
  let worst = 0;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < RESOLUTION; i++) {
      const [x, y] = [(i + 0.5) / RESOLUTION, (j + 0.5) / rows / aspect];
      worst = Math.max(worst, Math.abs(far(x, y) - expected(x, y)) * RESOLUTION);
    }
  }
  return worst;
}

test.each([
  ['a hard edge', 'length(x - 0.41, y - 0.23) < 0.17', 1, 1],
  ['a soft edge', 'exp(9 * (0.17 - length(x - 0.41, y - 0.23))) / 2', 1, 1],
  ['texels that are not square', 'length(x - 0.41, y - 0.23) < 0.17', 1, 2.2],
  ['a tall frame', 'length(x - 0.41, y - 0.23) < 0.17', 1, 0.6],
  ['several samples', 'length(x - 0.41, y - 0.23) < 0.17', 3, 1],
])('a disc is exact to a twentieth of a texel, with %s', (_, mask, samples, aspect) => {
  const disc = (x, y) => Math.hypot(x - 0.41, y - 0.23) - 0.17;
  expect(worstError(distanceTo(mask, { samples }), disc, aspect)).toBeLessThan(0.05);
});

test.each([0.5, 0.3001, 32.5 / 64, 0.003])('a straight edge at %f lies between texels, along either axis', (edge) => {
  expect(worstError(distanceTo(`x < ${edge}`), (x) => x - edge)).toBeLessThan(0.01);
  expect(worstError(distanceTo(`0.5 + y - ${edge}`), (_, y) => edge - y)).toBeLessThan(1e-4);
});

test.each([false, true])('scattered discs give the distance to the nearest, with tile %s', (tile) => {
  const discs = [
    [0.11, 0.13, 0.09],
    [0.52, 0.3, 0.13],
    [0.24, 0.42, 0.06],
    [0.66, 0.08, 0.05],
  ];
  const mask = discs.map(([x, y, r]) => `(length(x - ${x}, y - ${y}) < ${r})`).join(' + ');
  const copies = tile ? [-1, 0, 1].flatMap((i) => [-0.5, 0, 0.5].map((j) => [i, j])) : [[0, 0]];
  const nearest = (x, y) =>
    Math.min(...copies.flatMap(([i, j]) => discs.map(([cx, cy, r]) => Math.hypot(x + i - cx, y + j - cy) - r)));
  expect(worstError(distanceTo(mask, {}, { tile }), nearest, 2)).toBeLessThan(0.1);
});

test('in a tile, a shape that lies across the seams is one shape', () => {
  const mask = 'length(fract(x + 0.497) - 0.5, fract(y + 0.41) - 0.5) < 0.2';
  const disc = (x, y) => Math.hypot(((x + 0.497) % 1) - 0.5, ((y + 0.41) % 1) - 0.5) - 0.2;
  expect(worstError(distanceTo(mask, {}, { tile: true }), disc)).toBeLessThan(0.05);
});

test.each([
  [0, Math.SQRT2],
  [0.5, Math.SQRT2],
  [1, -Math.SQRT2],
])('a source that is %f everywhere is a diagonal away', (mask, far) => {
  expect(createNoise(distanceTo(mask))(0.3, 0.6)).toBeCloseTo(far, 6);
});

test.each([1, 2, 3, 40])(
  'white noise of any size has an edge near every texel, at a resolution of %i',
  async (resolution) => {
    for (const tile of [false, true]) {
      const recipe = distanceTo('1e30 * 1e30 * (random(977 * x + 1913 * y) - 0.5)', { resolution }, { tile });
      const { data } = await bake(recipe, { width: resolution, height: resolution });
      expect(data.filter((value) => !(Math.abs(value) < 3 / resolution))).toHaveLength(0);
    }
  },
);
