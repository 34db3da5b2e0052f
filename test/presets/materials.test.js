import { describe, expect, test } from 'vitest';
import { MATERIAL_PRESETS } from '../../src/presets/materials.ts';
import { exportAll } from '../support/exported.js';

const MAPS = ['value', 'color', 'emission', 'roughness', 'metallic'];
const SIDE = 41;

const turned = (preset, name, value) => ({ ...preset, params: { ...preset.params, [name]: value } });

/** On the vertex grid, so that the last column and row of a tile are its first again. */
async function mapsOf(recipe) {
  const { files } = await exportAll(recipe, { file: '{map}.exr', map: MAPS, width: SIDE, grid: 'vertex', depth: 32 });
  return Object.fromEntries(files.map((file, i) => [MAPS[i], file]));
}

/** The fraction of a map's border at which it differs from the opposite border. */
function seamOf({ channels, data }) {
  const differ = (a, b) =>
    Array.from({ length: channels }, (_, c) => Math.abs(data[a * channels + c] - data[b * channels + c])).some(
      (gap) => gap > 1 / 255,
    );
  const pairs = Array.from({ length: SIDE }, (_, i) => [
    differ(i * SIDE, i * SIDE + SIDE - 1),
    differ(i, (SIDE - 1) * SIDE + i),
  ]);
  return pairs.flat().filter(Boolean).length / (2 * SIDE);
}

const fraction = ({ data }, holds) => data.filter(holds).length / data.length;

describe.each(Object.entries(MATERIAL_PRESETS))('%s', (_, preset) => {
  test('exports as a set with nothing to note', async () => {
    const map = ['value', 'color', 'normal', 'orm'];
    expect((await exportAll(preset, { file: '{map}.png', map, width: 256 })).notes).toEqual([]);
    expect(preset.material.relief).toBeGreaterThan(0);
  });

  test('has parameters that each change it, and tiles in every map at both ends of each', async () => {
    expect(Object.keys(preset.params).length).toBeGreaterThan(2);
    for (const [name, { min, max }] of Object.entries(preset.params)) {
      const [low, high] = [await mapsOf(turned(preset, name, min)), await mapsOf(turned(preset, name, max))];
      const changed = MAPS.map((map) => fraction(low[map], (value, i) => Math.abs(value - high[map].data[i]) > 0.02));
      expect(Math.max(...changed), name).toBeGreaterThan(0.01);
      for (const map of MAPS) expect([seamOf(low[map]), seamOf(high[map])], `${name} in ${map}`).toEqual([0, 0]);
    }
  });
});

test('iron is metal where it is bare, and rust is not, with little in between', async () => {
  const { metallic } = await mapsOf(MATERIAL_PRESETS['rusty-iron']);
  const [bare, rusty] = [fraction(metallic, (value) => value > 0.9), fraction(metallic, (value) => value < 0.1)];
  expect(Math.min(bare, rusty)).toBeGreaterThan(0.25);
  expect(bare + rusty).toBeGreaterThan(0.8);
});

test('lava glows in its cracks, and not on its crust', async () => {
  const { value, emission } = await mapsOf(MATERIAL_PRESETS['glowing-lava']);
  const redWhere = (holds) => emission.data.filter((_, i) => i % 3 === 0 && holds(value.data[i / 3])).sort();
  expect(redWhere((height) => height < 0.2)[0]).toBeGreaterThan(0.05);
  const crust = redWhere((height) => height > 0.6);
  expect(crust[crust.length >> 1]).toBeLessThan(0.01);
});
