import { expect, test } from 'vitest';
import { bake, createNoise } from '../../dist/lib/index.js';
import { largestGap } from '../support/noise-cases.js';

const MAP = { width: 96, height: 48, projection: 'sphere' };
const spread = (values) => Math.max(...values) - Math.min(...values);

test('a tiling recipe is on the ball as the sampler has it, so it loops and does not repeat', async () => {
  const recipe = { tile: true, octaves: 3 };
  const { data } = await bake(recipe, { width: 25, height: 13, grid: 'vertex', projection: 'sphere', z: 0.2 });
  const row = (index) => data.subarray(25 * index, 25 * (index + 1));
  const noise = createNoise(recipe);
  const radius = Math.cos(Math.PI / 6) / 2;
  const longitudes = Array.from({ length: 25 }, (_, i) => (Math.PI * (i - 12)) / 12);
  const north = longitudes.map((angle) => noise(0.5 + radius * Math.sin(angle), 0.75, 0.2 + radius * Math.cos(angle)));
  expect(largestGap(row(4), north)).toBeLessThan(1e-6);
  expect(largestGap(row(4), row(8))).toBeGreaterThan(0.1);
  const [now, later] = await Promise.all([0.2, 1.2].map((z) => bake(recipe, { ...MAP, z })));
  expect(largestGap(now.data, later.data)).toBeLessThan(1e-6);
});

test.each([[[400, 4, 4]], [[4, 400, 4]], [[4, 4, 400]]])('antialiasing fades the frequency %j', async (frequency) => {
  expect(spread((await bake({ frequency, antialias: true }, MAP)).data)).toBe(0);
});

test('a flat image does not fade for what is fine along z', async () => {
  const { data } = await bake({ frequency: [4, 4, 400], antialias: true }, { ...MAP, projection: 'flat' });
  expect(spread(data)).toBeGreaterThan(0.2);
});

test.each(['surface', 'tree'])('a %s has no sphere', async (kind) => {
  await expect(bake({ kind }, MAP)).rejects.toThrow(/no sphere projection/);
});
