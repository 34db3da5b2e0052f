import { expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { imageRaster } from '../../src/raster/raster.ts';
import { checkKind } from '../../src/recipe/schema.ts';
import { surfaceSource } from '../../src/surface/source.ts';
import { largestDifference } from '../support/decode.js';
import { mean, meanSquare, overSeeds } from '../support/statistics.js';

const spectral = (fields) => ({ kind: 'surface', method: 'spectral', iterations: 8, ...fields });
const read = (fields, image, rect) =>
  surfaceSource(checkKind('surface', spectral(fields))).read(imageRaster(image), rect);

/** The mean squared second difference over a step, at the pixels that `holds`. */
function roughness({ data, width, height }, [dx, dy], holds = () => true) {
  let [sum, count] = [0, 0];
  for (let y = Math.abs(dy); y < height - Math.abs(dy); y++) {
    for (let x = dx; x < width - dx; x++) {
      if (!holds(x, y)) continue;
      const [i, step] = [y * width + x, dy * width + dx];
      sum += (data[i - step] - 2 * data[i] + data[i + step]) ** 2;
      count++;
    }
  }
  return sum / count;
}

test.each(
  [0.2, 0.5, 0.8].flatMap((H) => [
    [H, false],
    [H, true],
  ]),
)('H %f is what is measured, tile %s', async (H, tile) => {
  const image = await bake(spectral({ H, tile, iterations: 9 }), { width: 512, height: 512 });
  for (const lag of [1, 4]) {
    const measured = Math.log2(roughness(image, [4 * lag, 0]) / roughness(image, [lag, 0])) / 4;
    expect(Math.abs(measured - H)).toBeLessThan(0.05);
  }
});

test.each([
  [{}, 256],
  [{ tile: true }, 192],
])('%j is equally rough in every direction, at a height of %i', async (fields, height) => {
  const image = await bake(spectral(fields), { width: 256, height });
  for (const step of [
    [0, 5],
    [3, 4],
    [4, -3],
  ])
    expect(Math.abs(roughness(image, step) / roughness(image, [5, 0]) - 1)).toBeLessThan(0.1);
});

test('it is as rough on the first midpoints as elsewhere, which diamond-square is not', async () => {
  const atMidpoints = async (method) => {
    const images = await Promise.all(
      overSeeds(100, (seed) =>
        bake(spectral({ method, seed, iterations: 5, normalize: false }), { width: 33, height: 33, grid: 'vertex' }),
      ),
    );
    const over = (holds) => mean(images.map((image) => roughness(image, [1, 0], holds)));
    return over((x, y) => x % 8 === 0 && y % 8 === 0) / over();
  };
  expect(Math.abs((await atMidpoints('spectral')) - 1)).toBeLessThan(0.12);
  expect(await atMidpoints('diamond-square')).toBeGreaterThan(1.5);
});

test.each([
  [64, 64],
  [64, 24],
  [20, 70],
  [64, 1],
])('at %i x %i it repeats only when asked to', async (width, height) => {
  const [image, fields] = [{ width, height }, { iterations: 5 }];
  for (const tile of [true, false]) {
    const first = await read({ ...fields, tile }, image, { x: 0, y: 0, ...image });
    for (const [x, y] of [
      [width, 0],
      [-2 * width, 0],
      [0, 64 * height],
    ]) {
      const difference = largestDifference(first, await read({ ...fields, tile }, image, { x, y, ...image }));
      if (tile) expect(difference).toBeLessThan(1e-6);
      else expect(difference).toBeGreaterThan(0.05);
    }
  }
});

test('a part is the same as that part of the whole, and so is a node', async () => {
  const image = { width: 300, height: 300 };
  const whole = await bake(spectral(), image);
  const rect = { x: 149, y: 31, width: 120, height: 200 };
  const part = await read({}, image, rect);
  expect(part.every((v, i) => v === whole.data[(rect.y + Math.floor(i / 120)) * 300 + rect.x + (i % 120)])).toBe(true);
  const node = await bake({ kind: 'graph', nodes: { land: spectral({ resolution: 300 }) } }, image);
  expect(largestDifference(node.data, whole.data)).toBeLessThan(1e-4);
});

test('more iterations add detail to the same surface', async () => {
  const [coarse, fine] = await Promise.all(
    [6, 8].map((iterations) => bake(spectral({ iterations, normalize: false }), { width: 64, height: 64 })),
  );
  expect(meanSquare(fine.data.map((v, i) => v - coarse.data[i]))).toBeLessThan(0.02);
});

test.each([{ H: 0 }, { H: 1 }, { tile: true }, { iterations: 0 }])('%j spans 0 to 1', async (fields) => {
  const { data } = await bake(spectral({ iterations: 5, ...fields }), { width: 65, height: 65, grid: 'vertex' });
  expect(Math.min(...data)).toBeCloseTo(0, 6);
  expect(Math.max(...data)).toBeCloseTo(1, 6);
});

test('without normalize, the deviation is sigma', async () => {
  const fields = { iterations: 5, normalize: false, sigma: 3, tile: true };
  expect(meanSquare((await bake(spectral(fields), { width: 32, height: 32 })).data) / 9).toBeCloseTo(1, 0.7);
});

test('too many iterations are refused, in a node too', async () => {
  const [land, image] = [spectral({ iterations: 12 }), { width: 4, height: 4 }];
  await expect(bake(land, image)).rejects.toThrow(/iterations.*at most 11 for the spectral method/);
  await expect(bake({ kind: 'graph', nodes: { land } }, image)).rejects.toThrow(/nodes\.land\.iterations/);
});
