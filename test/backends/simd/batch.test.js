import { expect, test } from 'vitest';
import { bake, createNoise, createNoiseBatch } from '../../../dist/lib/index.js';
import { GPU_CASES } from '../../support/gpu-cases.js';
import { label, largestGap, randomNumbers } from '../../support/noise-cases.js';

const random = randomNumbers(5);
/** More points than the kernel takes at once, and not a multiple of its lanes. */
const scattered = (middle) => Float64Array.from({ length: 301 }, () => middle + 6 * random() - 3);

test.each(GPU_CASES.map((recipe) => [label(recipe), recipe]))(
  "it gives the sampler's values, near and far: %s",
  async (_, recipe) => {
    const [batch, noise] = [await createNoiseBatch(recipe, { aspect: 1.5 }), createNoise(recipe, { aspect: 1.5 })];
    // Gabor's waves are about three times as steep as the other bases, and magnify a warp's rounding by as much.
    const tolerance = recipe.warp && recipe.basis === 'gabor' ? 2e-5 : 1e-5;
    // A warp's push is a float32, and its last bits are lost in a sum with a distant coordinate.
    for (const middle of [0, recipe.warp ? -1e6 : -1e9]) {
      const [x, y, z, w] = [0, 1, 2, 3].map(() => scattered(middle));
      const expected = Array.from(x, (_, i) => noise(x[i], y[i], z[i], w[i]));
      expect(largestGap(batch({ x, y, z, w }), expected)).toBeLessThan(tolerance);
    }
  },
);

test('it takes any kind of list, one number for all, and an array to fill, between other work', async () => {
  const [batch, noise] = [await createNoiseBatch({ dimensions: 4 }), createNoise({ dimensions: 4 })];
  const values = new Float32Array(2);
  await bake({ basis: 'cellular', octaves: 24 }, { width: 8, height: 8 });
  expect(batch({ x: [0.1, 7], y: Float32Array.of(0.5, -2), z: 3 }, values)).toBe(values);
  expect(largestGap(values, [noise(0.1, 0.5, 3), noise(7, -2, 3)])).toBeLessThan(1e-6);
  expect(batch({ x: [] })).toEqual(new Float32Array(0));
});

test.each([
  [[{ y: [1] }], /x is undefined, but must be an array/],
  [[{ x: [1, 2], z: [1] }], /z is \[1\], but must be a number, or an array of 2/],
  [[{ x: [1, 2] }, new Float32Array(3)], /values .* a Float32Array of 2/],
])('%j is refused', async (given, message) => {
  const batch = await createNoiseBatch({});
  expect(() => batch(...given)).toThrow(message);
});
