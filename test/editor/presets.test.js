import { describe, expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { suitedView } from '../../src/editor/state/suited-view.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { HUE_PRESETS, NOISE_PRESETS } from '../../src/presets/noise.ts';
import { idleProperties } from '../../src/recipe/read/index.ts';
import { valueRange } from '../../src/recipe/traits.ts';

const sortedValues = async (recipe) => (await bake(recipe, { width: 255, height: 255 })).data.sort();

const textures = Object.entries(NOISE_PRESETS).flatMap(([name, preset]) =>
  preset.kind === 'pack'
    ? Object.entries(preset.channels).map(([channel, recipe]) => [`${name}, ${channel}`, recipe])
    : [[name, preset]],
);

test.each(Object.entries(PRESETS))('%s is a plain, named recipe in which every field counts', (name, preset) => {
  expect(name).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
  expect(preset.name).toBeTruthy();
  expect(idleProperties(parseRecipe(JSON.stringify(preset)))).toEqual([]);
});

test.each(textures)('%s uses most of its range, and hardly clips', async (_, recipe) => {
  const values = await sortedValues(recipe);
  const [low, high] = valueRange(parseRecipe(recipe));
  expect(Math.min(values.at(-1), high) - Math.max(values[0], low)).toBeGreaterThan(0.8 * (high - low));
  expect(values.filter((value) => value < low || value > high).length / values.length).toBeLessThan(0.001);
});

test.each(
  Object.entries({
    clouds: undefined,
    flame: undefined,
    bricks: undefined,
    planet: 'Sphere',
    'ice-planet': 'Sphere',
    'ridged-mountains': 'Terrain',
    island: 'Terrain',
    dunes: 'Terrain',
    canyon: 'Terrain',
    'mossy-rock': 'Lit',
  }),
)('a link to %s suits the view %s', (name, view) => expect(suitedView(parseRecipe(PRESETS[name]))).toBe(view));

describe('the classic hue set', () => {
  test.each(Object.entries(HUE_PRESETS))('%s goes most of the way round the colour wheel', async (_, recipe) => {
    const values = await sortedValues(recipe);
    expect(values.at(-1) - values[0]).toBeGreaterThan(0.8);
  });

  test('is the demonstration and its four variations', () => {
    const spectra = Object.values(HUE_PRESETS).map(({ octaves, lacunarity, H }) => [octaves, lacunarity, H]);
    expect(spectra).toEqual([
      [9, 2, 0.5],
      [9, 1, 0.5],
      [9, 2, 0.1],
      [9, 2, -0.5],
      [3, 2, 0.5],
    ]);
    for (const preset of Object.values(HUE_PRESETS)) {
      expect(parseRecipe(preset)).toMatchObject({
        fractal: 'fbm',
        dimensions: 3,
        signed: false,
        normalize: false,
        ramp: 'hue',
      });
    }
  });
});
