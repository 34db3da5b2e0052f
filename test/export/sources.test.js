// Pixels that a program supplies to an export, as the editor does from a GPU.
import { expect, test, vi } from 'vitest';
import { largestDifference } from '../support/decode.js';
import { COATED, exportAll, LOPSIDED } from '../support/exported.js';

const OPTIONS = { file: '{map}.png', width: 4, depth: 16 };
const level = (value) => ({ read: async (_, { width, height }) => new Float32Array(width * height).fill(value) });
const firstPixels = ({ files }) => files.flatMap(({ data, channels }) => [...data.subarray(0, channels)]);

test.each([
  ['a signed noise', { ...LOPSIDED, signed: true }, 0.75, 0.8],
  [
    'a graph whose formulas are in other maps',
    { ...COATED, material: { roughness: 0.3, emission: [{ value: 'x' }] } },
    0.5,
    0.3,
  ],
])('a source supplies the values behind every map of %s', async (_, recipe, position, roughness) => {
  const options = { ...OPTIONS, map: ['value', 'color', 'normal', 'orm'], samples: 2 };
  const result = await exportAll({ ...recipe, ramp: ['#f00', '#00f'] }, options, { source: async () => level(0.5) });
  const expected = [position, 1 - position, 0, position, 0.5, 0.5, 1, 1, roughness, 0];
  expect(largestDifference(firstPixels(result), expected)).toBeLessThan(2e-5);
});

test("a material's formulas run on the CPU, whatever the source", async () => {
  const options = { ...OPTIONS, map: ['value', 'color'] };
  expect(await exportAll(COATED, options, { source: () => level(0.5) })).toEqual(await exportAll(COATED, options));
});

test('maps come from the context if it gives them, with the options settled and the value among them', async () => {
  const read = async (_, { width, height }) => [0.2, 0.6].map((value) => new Float32Array(width * height).fill(value));
  const maps = vi.fn(async () => ({ read }));
  const result = await exportAll(COATED, { ...OPTIONS, map: 'roughness' }, { maps });
  expect(firstPixels(result)).toEqual([0.2]);
  const options = { maps: ['roughness', 'value'], samples: 1, normalStrength: 0.3, normalY: 'up' };
  expect(maps.mock.calls).toEqual([[expect.objectContaining({ output: 'land' }), options]]);
  expect(await exportAll(COATED, OPTIONS, { maps: () => undefined })).toEqual(await exportAll(COATED, OPTIONS));
});
