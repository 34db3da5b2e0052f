// A graph in the command, and in what it writes.
import { expect, test } from 'vitest';
import { bake, createNoise, parseRecipe, toShader } from '../../dist/lib/index.js';
import { GRAPH_PRESETS } from '../../src/presets/graphs.ts';
import { expectFailure, workspace } from '../support/command.js';
import { decodePng } from '../support/decode.js';
import { graphOf } from '../support/graph-cases.js';
import { largestGap, samplePixels } from '../support/noise-cases.js';

const SIZE = { width: 12, height: 8 };
const RECIPE = graphOf(
  'land * height + lift',
  { land: { kind: 'noise', octaves: 'detail' }, across: 'x', up: 'y' },
  { params: { height: { value: 0.5, min: 0, max: 1 }, lift: 0.1, detail: 2 } },
);
const withParams = (params) => ({ ...RECIPE, params: { ...RECIPE.params, ...params } });
const sampled = (recipe) => samplePixels(createNoise(recipe, { aspect: 1.5 }), SIZE);

test('--set reaches parameters in either form and nodes, and the PNG holds the result', () => {
  const { pollen, read } = workspace({ 'g.json': RECIPE });
  pollen('render g.json -o a.png --size 12x8 --set params.height=0.8 --set params.lift=0,05 --set nodes.land.seed=4');
  const changed = withParams({ height: { value: 0.8, min: 0, max: 1 }, lift: 0.05 });
  changed.nodes = { ...changed.nodes, land: { ...changed.nodes.land, seed: 4 } };
  expect(parseRecipe(read('a.png'))).toEqual(parseRecipe(changed));
  expect(largestGap(decodePng(read('a.png')).data, sampled(changed))).toBeLessThan(1e-5);
});

test('--node exports another node, and several as channels', () => {
  const { pollen, run, read } = workspace({ 'g.json': RECIPE });
  pollen('render g.json -o one.png --size 12x8 --node land');
  pollen('render g.json -o three.png --size 12x8 --depth 16 --node across,up,land');
  const [land, across] = ['land', 'across'].map((output) => sampled({ ...RECIPE, output }));
  const { data } = decodePng(read('three.png'));
  const channel = (index) => data.filter((_, at) => at % (data.length / land.length) === index);
  expect(largestGap(decodePng(read('one.png')).data, land)).toBeLessThan(1e-5);
  expect(largestGap([...channel(0), ...channel(2)], [...across, ...land])).toBeLessThan(1e-5);
  expectFailure(run('render g.json -o a.png --node lend'), 2, /did you mean "land"/);
});

test.each([
  ['land', undefined],
  ['land * bricks(3, 4) + brick_random(3, 4)', undefined],
  ['land + x', 'the left and right edges'],
  ['scale(land, 1, 1.3)', 'the top and bottom edges'],
  ['rotate(land)', 'the left and right edges, and between the top and bottom edges'],
  ['at(land, x, y, z / 3)', 'the last slice or frame and the first'],
])('with tile on, the export of %s finds a seam between %s', (formula, seam) => {
  const { pollen } = workspace({ 'g.json': graphOf(formula, { land: { kind: 'noise' } }, { tile: true }) });
  expect(/a seam between (.*):/.exec(pollen('render g.json -o a.exr --size 32 --frames 4').stderr)?.[1]).toBe(seam);
});

test('an exported shader has a variable for each node, and none of their text', () => {
  const code = toShader(graphOf('float + main', { float: 'sin(x)', main: 'float * y' }), 'glsl', { name: 'it' });
  expect(code.match(/(?<=^ {2}float )it_\w+/gm)).toEqual(['it_float', 'it_main', 'it_out']);
});

test('--uniforms leaves open the parameters that only formulas use', () => {
  const { stdout: code } = workspace({ 'g.json': RECIPE }).pollen('shader g.json --lang godot --name hill --uniforms');
  expect(code.match(/^uniform .*/gm)).toEqual([
    'uniform float hill_height : hint_range(0.0, 1.0) = 0.5;',
    'uniform float hill_lift = 0.1;',
  ]);
});

test.each(Object.entries(GRAPH_PRESETS))(
  '%s has a few parameters that each count, and no seam if it tiles',
  async (name, preset) => {
    const params = Object.entries(preset.params);
    expect(params.length).toBeGreaterThanOrEqual(2);
    expect(params.length).toBeLessThanOrEqual(4);
    const pixels = async (changes) =>
      (await bake({ ...preset, params: { ...preset.params, ...changes } }, { width: 61, height: 61 })).data;
    for (const [key, { max }] of params)
      expect(largestGap(await pixels({ [key]: max }), await pixels({})), key).toBeGreaterThan(0.005);
    const frames = preset.dimensions === 2 ? '' : ' --frames 2';
    if (preset.tile)
      expect(workspace().pollen(`render ${name} -o a.png --size 96x64${frames}`).stderr).not.toMatch(/seam/);
  },
);

test('the island always ends in sea', async () => {
  for (let seed = 0; seed < 20; seed++) {
    const recipe = { ...GRAPH_PRESETS.island, seed, params: { height: 1.9, shore: 0.1 } };
    const { data } = await bake(recipe, { width: 33, height: 17, grid: 'vertex' });
    expect(Math.max(...data.filter((_, at) => at < 33 || at >= 16 * 33 || (at + 1) % 33 < 2))).toBeLessThan(1e-6);
  }
});
