import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/presets/index.ts';
import { stringifyRecipe } from '../../src/recipe/read/index.ts';
import { anyRecipe } from '../support/any-recipe.js';
import { ROOT } from '../support/command.js';

const schema = JSON.parse(readFileSync(`${ROOT}/dist/lib/recipe.schema.json`));
const isValid = new Ajv().compile(schema);

test('the JSON Schema accepts every preset and whatever Pollen saves', () => {
  expect(Object.keys(PRESETS).filter((name) => !isValid(PRESETS[name]))).toEqual([]);
  expect(
    isValid({ $schema: 'recipe.schema.json', kind: 'pack', channels: { r: { seed: 1 }, a: { kind: 'tree' } } }),
  ).toBe(true);
  fc.assert(
    fc.property(anyRecipe, (recipe) => isValid(recipe) && isValid(JSON.parse(stringifyRecipe(recipe)))),
    { seed: 1 },
  );
});

test.each([
  {},
  { kind: 'noise', octaves: 25 },
  { kind: 'noise', persistence: 0.5 },
  { kind: 'noise', levels: [0, 1, 2] },
  { kind: 'curve', basis: 'perlin' },
  { kind: 'pack', channels: { r: { kind: 'curve' } } },
])('it rejects %j', (recipe) => {
  expect(isValid(recipe)).toBe(false);
});

test('it gives a text editor the help and the default of a field', () => {
  expect(schema.definitions.noise.properties.octaves).toMatchObject({
    default: 6,
    description: expect.stringContaining('detail'),
  });
});
