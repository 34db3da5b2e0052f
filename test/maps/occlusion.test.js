import { describe, expect, test } from 'vitest';
import { bakeMaps, parseRecipe } from '../../src/index.ts';
import { mapSource } from '../../src/maps/source.ts';
import { imageRaster } from '../../src/raster/raster.ts';
import { largestDifference } from '../support/decode.js';
import { LOPSIDED } from '../support/exported.js';

const graph = (height, more) => ({ kind: 'graph', nodes: { height }, ...more });
const spread = (values) => Math.max(...values) - Math.min(...values);

async function occlusionIn(recipe, image, rect, normalStrength) {
  const source = mapSource(parseRecipe(recipe), { maps: ['occlusion'], normalStrength });
  return (await source.read(imageRaster(image), rect))[0];
}

describe('equal grooves are equally dark', () => {
  /** The spread of the darkest pixel of each groove, along a line on which they are 8 pixels apart. */
  function expectEven(line, tolerance = 0.03) {
    const floors = Array.from({ length: line.length >> 3 }, (_, i) => Math.min(...line.subarray(8 * i, 8 * i + 8)));
    expect(Math.max(...floors)).toBeLessThan(0.8);
    expect(spread(floors)).toBeLessThan(tolerance);
  }

  // The hardest count is next to that of the grid's cells, where the seventh harmonic beats against its samples.
  test.each([[95], [127], [190], [193], [370], [760], [385, 0.07]])('in %i stripes', async (count, tolerance) => {
    const image = { width: 8 * count, height: 2 * count };
    const recipe = graph(`stripes(${count}, 0.8, 0.1)`, { tile: true });
    expectEven(await occlusionIn(recipe, image, { x: 0, y: 9, width: image.width, height: 1 }, 0.01), tolerance);
  });

  const grooves = (along) => `pulse(fract(${along}), 0.5, 0.8, 0.1)`;
  test.each([
    ['level, in a tile of an odd shape', graph(grooves('190 * y * aspect'), { tile: true }), { width: 1401 }, 'column'],
    ['diagonal', graph(grooves('190 * (x + y)')), {}, 'row'],
    ['on the vertex grid', graph(grooves('190 * x')), { width: 1521, grid: 'vertex' }, 'row'],
  ])('that are %s', async (_, recipe, more, line) => {
    const rect = line === 'row' ? { width: 1520, height: 1 } : { width: 1, height: 1520 };
    expectEven(await occlusionIn(recipe, { width: 1520, height: 1520, ...more }, { x: 0, y: 0, ...rect }, 0.01));
  });

  test('around a sphere', async () => {
    const meridians = graph(grooves('190 * atan2(x - 0.5, z) / (2 * pi)'));
    const image = { width: 1520, height: 760, projection: 'sphere' };
    expectEven(await occlusionIn(meridians, image, { x: 0, y: 300, width: 1520, height: 1 }, 0.03));
  });
});

describe('outside the frame', () => {
  const image = { width: 16, height: 8 };

  test('a tile repeats', async () => {
    const at = (x, y) => occlusionIn({ ...LOPSIDED, tile: true }, image, { x, y, ...image }, 1);
    expect(largestDifference(await at(-48, 8000), await at(0, 0))).toBeLessThan(1e-4);
  });

  test('other heights cast none, and the frame is as it is alone', async () => {
    const wide = await occlusionIn(LOPSIDED, image, { x: -16, y: 3, width: 48, height: 1 }, 1);
    const { occlusion } = await bakeMaps(LOPSIDED, { ...image, maps: ['occlusion'], normalStrength: 1 });
    expect([...wide]).toEqual([...Array(16).fill(1), ...occlusion.data.subarray(48, 64), ...Array(16).fill(1)]);
    expect([...(await occlusionIn(LOPSIDED, image, { x: 3, y: -1e6, width: 1, height: 1 }, 1))]).toEqual([1]);
  });
});

describe("a tile's margin", () => {
  const image = { width: 40, height: 30 };
  const whole = { x: 0, y: 0, ...image };

  // The cells are square at this aspect, so `tile` changes nothing but how the margin is read.
  test.each([
    ['repeats', 'sin(6 * pi * x + 1) * cos(4 * pi * y * aspect + 2)'],
    ['does not repeat', 'x * x + sin(4 * pi * y * aspect)'],
  ])('has the heights that lie there, where the formula %s', async (_, height) => {
    const [tile, plain] = await Promise.all(
      [true, false].map((tile) => occlusionIn(graph(height, { tile }), image, whole, 0.5)),
    );
    expect(spread(plain)).toBeGreaterThan(0.1);
    expect(largestDifference(tile, plain)).toBeLessThan(1e-5);
  });
});
