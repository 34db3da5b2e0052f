import { afterEach, expect, test, vi } from 'vitest';
import { TileSizer } from '../../../src/backends/gpu/tiles.ts';

afterEach(() => vi.restoreAllMocks());

/** The GPU's time for each tile of 2048 x 2048, by a clock on which work is reported done only every `tick`. */
async function tileTimes(pixelsAMillisecond, tick) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const times = [];
  await new TileSizer(tick).cover(
    { x: 0, y: 0, width: 2048, height: 2048 },
    { points: 1, cost: 8, side: 1024 },
    async ({ width, height }) => {
      times.push((width * height) / pixelsAMillisecond);
      now += tick * Math.ceil(times.at(-1) / tick);
    },
  );
  return times;
}

test('a browser that is slow to report does not get small tiles', async () => {
  expect((await tileTimes(100_000, 100)).length).toBeLessThan(10);
});

test.each([1, 100])('a slow GPU gets short tiles, with reports every %i ms', async (tick) => {
  expect(Math.max(...(await tileTimes(500, tick)))).toBeLessThan(tick === 1 ? 80 : 400);
});
