import { expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { imageRaster } from '../../src/raster/raster.ts';
import { checkKind } from '../../src/recipe/schema.ts';
import { surfaceSource } from '../../src/surface/source.ts';
import { crop, largestDifference } from '../support/decode.js';
import { mean, meanSquare, overSeeds } from '../support/statistics.js';

const vertices = async (recipe, side) => {
  const { data } = await bake({ kind: 'surface', ...recipe }, { width: side, height: side, grid: 'vertex' });
  return (x, y) => data[y * side + x];
};
const read = (recipe, image, rect) => surfaceSource(checkKind('surface', recipe)).read(imageRaster(image), rect);

test.each([0.2, 0.8])('each half-step displaces the mean of four neighbours by 2^(-H/2) less, H %f', async (H) => {
  const at = await vertices({ H, sigma: 3, iterations: 8, normalize: false }, 257);
  for (const step of [1, 2]) {
    const [squares, diamonds] = [[], []];
    const off = (x, y, a, b) =>
      at(x, y) - (at(x + a, y + b) + at(x - a, y - b) + at(x + b, y - a) + at(x - b, y + a)) / 4;
    for (let y = step; y < 256; y += 2 * step) {
      for (let x = 3 * step; x < 256; x += 2 * step) {
        squares.push(off(x, y, step, step));
        diamonds.push(off(x - step, y, step, 0));
      }
    }
    const variance = 9 * (step / 256) ** (2 * H);
    expect(meanSquare(diamonds) / variance).toBeCloseTo(1, 1);
    expect(meanSquare(squares) / variance / 2 ** H).toBeCloseTo(1, 1);
  }
});

test('the edges are no lower and no rougher than the inside', async () => {
  const grids = await Promise.all(
    overSeeds(1500, (seed) => vertices({ seed, H: 0.5, iterations: 4, normalize: false }, 17)),
  );
  const odd = [1, 3, 5, 7, 9, 11, 13, 15];
  const bends = (point) =>
    meanSquare(grids.flatMap((at) => odd.map((i) => point(at, i) - (point(at, i - 1) + point(at, i + 1)) / 2)));
  for (const edge of [(at, i) => at(i, 0), (at, i) => at(i, 16), (at, i) => at(0, i), (at, i) => at(16, i)]) {
    expect(bends(edge) / bends((at, i) => at(i, 8))).toBeCloseTo(1, 1);
    expect(Math.abs(mean(grids.map((at) => edge(at, 8))))).toBeLessThan(0.09);
  }
});

test.each([{}, { H: 0.3 }, { H: 1 }, { tile: true }])(
  '%j uses most of 0 to 1 and stays inside, whatever the seed',
  async (recipe) => {
    for (let seed = 0; seed < 6; seed++) {
      const { data } = await bake({ kind: 'surface', seed, ...recipe }, { width: 200, height: 200 });
      data.sort();
      expect(data[0]).toBeGreaterThanOrEqual(0);
      expect(data.at(-1)).toBeLessThanOrEqual(1);
      expect(data.at(-1) - data[0]).toBeGreaterThan(0.75);
    }
  },
);

test('sigma 0 is flat', async () => {
  expect(new Set((await bake({ kind: 'surface', sigma: 0 }, { width: 40, height: 9 })).data)).toEqual(new Set([0.5]));
});

test('more iterations and a larger image keep the coarse points', async () => {
  const [coarse, fine] = [await vertices({ iterations: 3 }, 9), await vertices({ iterations: 24 }, 129)];
  for (let i = 0; i < 81; i++)
    expect(fine(16 * (i % 9), 16 * Math.floor(i / 9))).toBe(coarse(i % 9, Math.floor(i / 9)));
});

test('a pixel does not depend on the block that it is read in', async () => {
  const image = { width: 300, height: 70 };
  const data = await read({}, image, { x: -5, y: -5, width: 310, height: 80 });
  const part = await read({}, image, { x: 243, y: -2, width: 31, height: 17 });
  expect([...part]).toEqual(crop({ width: 310, channels: 1, data }, 248, 3, 31, 17));
});

test.each([
  [16, 16],
  [96, 40],
  [33, 100],
])('tiles exactly at %i x %i', async (width, height) => {
  const [home, ...others] = await Promise.all(
    [
      [0, 0],
      [width, 0],
      [0, -height],
      [-width, 2 * height],
    ].map(([x, y]) => read({ tile: true }, { width, height }, { x, y, width, height })),
  );
  for (const other of others) expect(largestDifference(other, home)).toBeLessThan(1e-6);
  expect(Math.max(...home) - Math.min(...home)).toBeGreaterThan(0.5);
});
