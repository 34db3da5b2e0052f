import { expect, test } from 'vitest';
import { createNoise } from '../../src/backends/sampler/create-noise.ts';
import { checkProgram } from '../../src/compiler/check.ts';
import { compile } from '../../src/compiler/compile.ts';
import { parseRecipe } from '../../src/compiler/parse.ts';

const land = { kind: 'noise', seed: 41 };
const read = (nodes, properties) => checkProgram({ kind: 'graph', nodes, ...properties });
const fractalsOf = (program) => program.steps.flatMap((step) => step.fractal ?? []);

test('a recipe is lowered once, however often it is read and whichever outputs are asked for', () => {
  const recipe = { kind: 'graph', nodes: { land }, material: { roughness: 'land' } };
  const [first] = fractalsOf(compile(parseRecipe(JSON.stringify(recipe))));
  expect(fractalsOf(compile(checkProgram(recipe)))[0]).toBe(first);
  expect(fractalsOf(compile(checkProgram(recipe), { outputs: ['roughness'] }))[0]).toBe(first);
});

test('a recipe that its owner changes is lowered again, and leaves the earlier program as it was', () => {
  const recipe = read({ land });
  const before = compile(recipe);
  recipe.nodes.land.seed = 42;
  expect([before, compile(recipe)].map((program) => fractalsOf(program)[0].recipe.seed)).toEqual([41, 42]);
});

test('outputs share their nodes, and each holds only what it needs', () => {
  const material = { color: [{ value: 'rust' }], roughness: 'land * rust' };
  const recipe = read({ rust: { ...land, seed: 2 }, land }, { output: 'land', material });
  const count = (...outputs) => fractalsOf(compile(recipe, { outputs })).length;
  expect([count('value'), count('red'), count('metallic'), count('value', 'red', 'blue', 'roughness')]).toEqual([
    1, 1, 0, 2,
  ]);
});

test('a long chain is lowered for a material and for an image too', () => {
  const nodes = { n0: 'x' };
  for (let i = 1; i < 990; i++) nodes[`n${i}`] = `n${i - 1} + 0.001`;
  const soft = { kind: 'blur', source: 'n989', resolution: 16 };
  const recipe = read({ ...nodes, soft }, { output: 'soft', material: { roughness: 'n989' } });
  expect(createNoise(recipe)(0.5, 0.5)).toBeCloseTo(1.489, 4);
  expect(compile(recipe, { outputs: ['roughness'] }).steps.filter(({ op }) => op === 'add')).toHaveLength(989);
});

test('a material that is too large is refused when it is read', () => {
  const nodes = { n0: land };
  for (let i = 1; i < 30; i++) nodes[`n${i}`] = `at(n${i - 1}, x + ${i}) + at(n${i - 1}, 2 * x)`;
  const recipe = { kind: 'graph', nodes, output: 'n0', material: { metallic: 'n29' } };
  expect(() => parseRecipe(recipe)).toThrow(/nodes\.n29 expands to more than 40000 steps/);
});

test.each([
  ['levels(0.75, 0.5, 0.5)', 1],
  ['levels(0.5, 0.5, 0.5)', 1],
  ['levels(0.25, 0.5, 0.5)', 0],
  ['levels(0.75, x, x, 2)', 1],
])('levels with equal ends is a threshold: %s is %d', (out, value) => {
  expect(createNoise(read({ out }))(0.5)).toBe(value);
});

test('noises that show the same cells share their warp, unless an edit may part them', () => {
  const cells = (cell, strength) => ({ kind: 'noise', basis: 'cellular', dimensions: 2, cell, warp: { strength } });
  const warpsOf = (strength, options) => {
    const nodes = { a: cells('border', 0.2), b: cells('value', strength), sum: 'a + b' };
    return fractalsOf(compile(read(nodes), options)).filter(({ part }) => part === 'warp').length;
  };
  expect([warpsOf(0.2), warpsOf(0.3), warpsOf(0.2, { keepsNumbers: true })]).toEqual([2, 4, 4]);
});
