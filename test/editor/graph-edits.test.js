// The edits behind the node view, without a browser.

import { describe, expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { compile } from '../../src/compiler/compile.ts';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { coarsened, fades, unfaded } from '../../src/editor/field/stand-ins.ts';
import { allAdditions } from '../../src/editor/graph/catalog.ts';
import { extract, merge } from '../../src/editor/graph/copies.ts';
import * as edits from '../../src/editor/graph/edits.ts';
import { combined } from '../../src/editor/graph/edits.ts';
import { slotsOf } from '../../src/editor/graph/slots.ts';
import { settledNode, withSettledNode } from '../../src/editor/state/bindings.ts';
import { PRESETS } from '../../src/presets/index.ts';

const graphOf = (nodes, fields) => parseRecipe({ kind: 'graph', nodes, ...fields });
const valuesOf = async (recipe) => (await bake(recipe, { width: 33, height: 33 })).data;

function edited(graph, edit, ...given) {
  const draft = edits.draftOf(graph);
  edit(draft, ...given);
  return parseRecipe(draft);
}

const WIRED = graphOf(
  {
    land: { kind: 'noise', frequency: ['size', 2], warp: { strength: 'size' } },
    high: 'levels( (LAND),0.20 , size)',
    worn: { kind: 'erosion', source: 'high', rain: 'land' },
    end: 'worn+worn.flow * high',
  },
  {
    params: { size: 3 },
    material: { color: [{ value: 'high', mask: 'worn.wear > size' }], roughness: '1 - high' },
  },
);

test.each([
  ['terraces( a )', 'sharpness', '0.9', 'terraces( a, 8, 0.9 )'],
  ['scale(a, b*2)', 'high', '3', 'scale(a, b*2, 3)'],
  ['(box())', 'round', '0.1', '(box(0.6, 0.6, 0.1))'],
  ['at(a)', 'y', 'b', 'at(a, x, b)'],
  ['mix(a,(a),  .50)', 'b', 'b', 'mix(a,(b),  .50)'],
  ['a -  0.50*(A+1e0)', 'A factor', '-2', 'a -  -2*(A+1e0)'],
  ['a -  0.50*(A+1e0)', 'a', 'b', 'b -  0.50*(b+1e0)'],
  ['0.30*a + b', 'a factor', '2', '2*a + b'],
  ['2 * levels(a, 0.10, 0.90)', 'levels high', '1', '2 * levels(a, 0.10, 1)'],
])('in %s, setting %s to %s keeps the rest as it was written', (formula, label, text, expected) => {
  const slots = slotsOf(graphOf({ a: 1, b: 2, formula }, { output: 'formula' }), 'formula');
  expect(slots.find((slot) => slot.label === label).put(text)).toBe(expected);
});

describe('renaming', () => {
  test('follows masks, inputs, numbers, the material and the output', () => {
    const names = { land: 'constructor', high: 'levels', worn: 'cut', end: 'last', size: 'k' };
    const graph = Object.entries(names).reduce((each, pair) => edited(each, edits.rename, ...pair), WIRED);
    expect(graph).toMatchObject({
      params: { k: 3 },
      output: 'last',
      nodes: {
        constructor: { frequency: ['k', 2], warp: { strength: 'k' } },
        levels: 'levels( (constructor),0.20 , k)',
        cut: { source: 'levels', rain: 'constructor' },
        last: 'cut+cut.flow * levels',
      },
      material: { color: [{ value: 'levels', mask: 'cut.wear > k' }], roughness: '1 - levels' },
    });
    expect(WIRED.material.roughness).toBe('1 - high');
  });

  test('leaves the program of every preset as it was', () => {
    const stepsOf = (graph) => compile(graph).steps.map(({ op, args, value }) => [op, args, value]);
    for (const preset of Object.values(PRESETS).filter(({ kind }) => kind === 'graph')) {
      const graph = parseRecipe(preset);
      const renamed = edited(graph, (draft) => {
        for (const name of Object.keys({ ...graph.nodes, ...graph.params })) edits.rename(draft, name, `${name}_new`);
      });
      expect(stepsOf(renamed), preset.name).toEqual(stepsOf(graph));
    }
  });

  test.each([
    ['HIGH', /high is taken/],
    ['x', /x is taken/],
    ['a b', /is no name/],
  ])('refuses %s', (name, words) => expect(() => edited(WIRED, edits.rename, 'land', name)).toThrow(words));
});

test("a formula in a noise's number follows its parameter, and outlives edits of the noise's other numbers", () => {
  const graph = graphOf({ land: { frequency: 'scale * pi' }, out: '!scale || land == 1' }, { params: { scale: 2 } });
  expect(edited(graph, edits.rename, 'scale', 'zoom').nodes).toMatchObject({
    land: { frequency: 'zoom * pi' },
    out: '!zoom || land == 1',
  });
  expect(edited(graph, edits.removeParameter, 'scale').nodes.land.frequency).toBe('2 * pi');
  const set = (numbers) => withSettledNode(graph, 'land', { ...settledNode(graph, 'land'), ...numbers });
  expect(set({ octaves: 3 }).nodes.land).toMatchObject({ frequency: 'scale * pi', octaves: 3 });
  expect(set({ frequency: 5 })).toMatchObject({ params: { scale: 2 }, nodes: { land: { frequency: 5 } } });
});

describe('deleting', () => {
  test('and renaming reach the formulas of rgb and of occlusion', () => {
    const material = { emission: [{ rgb: ['b', 0.5, '1 - b'] }], occlusion: 'b * b' };
    const graph = graphOf({ a: {}, b: 'invert(a)' }, { material });
    const using = (name) => ({ emission: [{ rgb: [name, 0.5, `1 - ${name}`] }], occlusion: `${name} * ${name}` });
    expect(edited(graph, edits.rename, 'b', 'c').material).toMatchObject(using('c'));
    expect(edited(graph, edits.removeNode, 'b').material).toMatchObject(using('a'));
  });

  test('closes the wires up, in the material too', () => {
    expect(edited(WIRED, edits.removeNode, 'high')).toMatchObject({
      nodes: { worn: { source: 'land' }, end: 'worn+worn.flow * land' },
      material: { roughness: '1 - land' },
    });
    expect(edited(WIRED, edits.removeNode, 'worn').nodes.end).toBe('high+0 * high');
    expect(edited(WIRED, edits.removeNode, 'end').output).toBe('worn');
  });

  test('a node with no input leaves a number, or an empty socket, unless one is needed', () => {
    const { nodes } = edited(WIRED, edits.removeNode, 'land');
    expect([nodes.high, nodes.worn.rain]).toEqual(['levels( (0.5),0.20 , size)', undefined]);
    const blurred = graphOf({ land: {}, soft: { kind: 'blur', source: 'land' } });
    expect(() => edited(blurred, edits.removeNode, 'land')).toThrow(/land is the source of a blur/);
  });

  test('a parameter leaves its value', () => {
    expect(edited(WIRED, edits.removeParameter, 'size')).toMatchObject({
      nodes: { land: { frequency: [3, 2] }, high: 'levels( (LAND),0.20 , 3)' },
      material: { color: [{ mask: 'worn.wear > 3' }] },
    });
  });
});

test('a node that goes into an earlier wire leaves its old place', () => {
  const chain = graphOf({ a: {}, b: 'invert(a)', c: 'ridge(b)' });
  expect(edited(chain, edits.insertNode, 'c', { card: 'b', slot: 0 })).toMatchObject({
    nodes: { c: 'ridge(a)', b: 'invert(c)' },
    output: 'b',
  });
});

test('pasted nodes keep their values among others of the same names', async () => {
  const [island, mesas] = [PRESETS.island, { ...PRESETS.mesas, seed: 7, tile: false }].map(parseRecipe);
  const both = edited(island, (draft) => {
    draft.output = merge(draft, extract(mesas, 'cliffs')).at(-1);
  });
  expect(Object.keys(both.nodes)).toEqual(['land', 'edge', 'island', 'land2', 'raised', 'cliffs']);
  expect(await valuesOf(both)).toEqual(await valuesOf({ ...mesas, output: 'cliffs' }));
});

test('all that the menu offers gives a graph that can be run', () => {
  for (const { title, takesInput, add } of allAdditions()) {
    const graph = edited(graphOf({ land: {} }), (draft) => {
      draft.output = add(draft, 'land');
    });
    expect('land' in extract(graph, graph.output).nodes, title).toBe(takesInput);
  }
});

test.each([
  { kind: 'noise', seed: 3, tile: true, frequency: 2.4 },
  { kind: 'noise', dimensions: 1 },
  { kind: 'blue', size: 16 },
])('Combine keeps the values of %o', async (recipe) => {
  const size = { width: 16, height: 16 };
  const [before, after] = await Promise.all([recipe, combined(parseRecipe(recipe))].map((each) => bake(each, size)));
  expect(Math.max(...before.data.map((value, i) => Math.abs(value - after.data[i])))).toBeLessThan(1e-6);
});

test('stand-ins reach into graphs within graphs', () => {
  const inner = {
    kind: 'graph',
    nodes: { land: { antialias: true }, soft: { kind: 'blur', source: 'land' }, sum: 'land + soft' },
  };
  const graph = graphOf({ inner, rock: { kind: 'surface' }, all: 'inner + rock' });
  expect([fades(graph), fades(unfaded(graph))]).toEqual([true, false]);
  expect(coarsened(graph).nodes).toMatchObject({
    inner: { nodes: { soft: { resolution: 128 } } },
    rock: { resolution: 1024 },
  });
});
