// Layers against a plain model of them, in `bakeMaps` and in files.
import { describe, expect, test } from 'vitest';
import { bakeMaps, parseRecipe } from '../../dist/lib/index.js';
import { largestDifference } from '../support/decode.js';
import { exportOne, LOPSIDED } from '../support/exported.js';

/** On the vertex grid, x and y reach 0, 0.5 and 1 exactly. */
const IMAGE = { width: 17, height: 17, grid: 'vertex' };
const clamp = (value) => Math.min(Math.max(value, 0), 1);
const graph = (material, height = 'x') => ({ kind: 'graph', nodes: { height }, material });
const modelled = (paint) =>
  Array.from({ length: 17 * 17 }, (_, i) => paint((i % 17) / 16, 1 - Math.floor(i / 17) / 16)).flat();

const BLENDS = {
  mix: (_under, over) => over,
  multiply: (under, over) => under * over,
  screen: (under, over) => under + over - under * over,
  overlay: (under, over) => (under <= 0.5 ? 2 * under * over : 1 - 2 * (1 - under) * (1 - over)),
  add: (under, over) => Math.min(under + over, 1),
};
const painted = (under, blend, over, weight = 1) =>
  under.map((part, c) => part + clamp(weight) * (BLENDS[blend](part, clamp(over[c])) - part));

async function expectMap(recipe, map, expected) {
  const { [map]: baked } = await bakeMaps(recipe, { ...IMAGE, maps: [map] });
  expect(largestDifference(baked.data, expected)).toBeLessThan(1e-6);
  for (const depth of [8, 16]) {
    const { data } = await exportOne(recipe, { file: 'a.png', map, depth, ...IMAGE });
    expect(largestDifference(data, expected)).toBeLessThan(1.001 / (2 ** depth - 1));
  }
}

describe.each(Object.keys(BLENDS))('the blend %s', (blend) => {
  const base = { rgb: ['x', '1 - x', 0.25] };

  test.each(['color', 'emission'])('in %s meets every shade below it, before its mask mixes it in', (map) =>
    expectMap(
      graph({ [map]: [base, { rgb: ['y', '3 * y - 1', 1], blend, mask: '2 * (x + y) - 1' }] }),
      map,
      modelled((x, y) => painted([x, 1 - x, 0.25], blend, [y, 3 * y - 1, 1], 2 * (x + y) - 1)),
    ),
  );

  test("is weighted by a colour's alpha and a ramp's", () =>
    expectMap(
      graph({ color: [base, { color: '#ff336680', blend }, { value: 'y', ramp: ['#00ff0000', '#ff00ffff'], blend }] }),
      'color',
      modelled((x, y) => painted(painted([x, 1 - x, 0.25], blend, [1, 0.2, 0.4], 128 / 255), blend, [y, 1 - y, y], y)),
    ));

  test('at the bottom meets black', () =>
    expectMap(
      graph({ color: [{ ...base, blend }] }),
      'color',
      modelled((x) => painted([0, 0, 0], blend, [x, 1 - x, 0.25])),
    ));
});

test('sixteen layers of every blend stack in order, under an opacity', () => {
  const blendOf = (i) => Object.keys(BLENDS)[i % 5];
  const color = Array.from({ length: 16 }, (_, i) => ({ rgb: ['x', 'y', i / 15], blend: blendOf(i), mask: 0.6 }));
  const model = (x, y) => color.reduce((under, _, i) => painted(under, blendOf(i), [x, y, i / 15], 0.6), [0, 0, 0]);
  return expectMap(
    graph({ color, opacity: 'y' }),
    'color',
    modelled((x, y) => [...model(x, y), y]),
  );
});

test('rgb is held from 0 to 1, and is 0 where a formula has no value', () =>
  expectMap(
    graph({ color: [{ rgb: [-3, '1e20 * (x - 0.5)', 'sqrt(y - 0.5)'] }] }),
    'color',
    modelled((x, y) => [0, Number(x > 0.5), Math.sqrt(Math.max(y - 0.5, 0))]),
  ));

test("a layer's name changes nothing, and is kept in the file as it was written", async () => {
  const name = 'Rouille "sèche" \\ */ 錆';
  const layer = { value: 'y', ramp: 'rust', blend: 'screen' };
  const file = (color) => exportOne(graph({ color }), { file: 'a.png', ...IMAGE });
  const named = await file([
    { ...layer, name },
    { ...layer, name },
  ]);
  expect(named.codes).toEqual((await file([layer, layer])).codes);
  expect(parseRecipe(named.bytes).material.color).toMatchObject([{ ...layer, name }, { name }]);
});

describe("the material's occlusion", () => {
  test.each([
    ['3 * y - 1', (y) => clamp(3 * y - 1)],
    [0, () => 0],
    [0.5, () => 0.5],
    [7, () => 1],
  ])('%s multiplies that of the heights, in every map that holds it', async (occlusion, factor) => {
    const [own] = Object.values(await bakeMaps(graph({ relief: 1 }, LOPSIDED), { ...IMAGE, maps: ['occlusion'] }));
    expect(Math.min(...own.data)).toBeLessThan(0.7);
    const expected = modelled((_, y) => factor(y)).map((part, i) => part * own.data[i]);
    const recipe = graph({ relief: 1, occlusion, roughness: 0.25, metallic: 1 }, LOPSIDED);
    await expectMap(recipe, 'occlusion', expected);
    await expectMap(
      recipe,
      'orm',
      expected.flatMap((light) => [light, 0.25, 1]),
    );
    await expectMap(
      recipe,
      'mask',
      expected.flatMap((light) => [1, light, 1, 0.75]),
    );
  });

  test('stands alone where there is no relief', () =>
    expectMap(
      graph({ relief: 0, occlusion: 'x' }, LOPSIDED),
      'occlusion',
      modelled((x) => x),
    ));
});

test.each([
  [{ rgb: ['x', 'y'] }, /rgb.*three formulas/],
  [{ rgb: ['x', 'y', 'z'], color: '#fff' }, /color\[0\] needs either/],
  [{ rgb: ['x', 'y', 0], ramp: 'rust' }, /color\[0\] needs either/],
  [{ rgb: ['x', 'hieght', 0] }, /rgb\[1\].*height/],
  [{ color: '#fff', blend: 'mulitply' }, /blend.*multiply/],
])('the layer %j is refused', (layer, message) =>
  expect(bakeMaps(graph({ color: [layer] }), { ...IMAGE, maps: ['color'] })).rejects.toThrow(message),
);
