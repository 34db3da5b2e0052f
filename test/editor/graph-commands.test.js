// What the node view's commands do to a recipe, with the editor's state but no browser.
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { bakeMaps, createNoise } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { EMPTY_GRAPH, MATERIAL } from '../../src/editor/graph/cards.ts';
import { allAdditions } from '../../src/editor/graph/catalog.ts';
import { enter, leave, watchChoices } from '../../src/editor/graph/choice.ts';
import * as commands from '../../src/editor/graph/commands.ts';
import { companionsOf } from '../../src/editor/graph/companions.ts';
import { copyOf, merge } from '../../src/editor/graph/copies.ts';
import { insertNode, plug } from '../../src/editor/graph/edits.ts';
import { slotsOf } from '../../src/editor/graph/slots.ts';
import { nodePart } from '../../src/editor/panel/node-part.ts';
import { unusedParameters } from '../../src/editor/panel/parameters.ts';
import { search } from '../../src/editor/search.ts';
import { activeField } from '../../src/editor/state/fields.ts';
import { Signal } from '../../src/editor/state/signal.ts';
import { Store } from '../../src/editor/state/store.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { FUNCTIONS } from '../../src/recipe/formula/functions.ts';
import { FUNCTION_SYNONYMS } from '../../src/recipe/formula/library/synonyms.ts';

const messages = vi.hoisted(() => {
  // Test files share their modules, and another may have loaded these with the real messages, which need a page.
  vi.resetModules();
  return [];
});
vi.mock('../../src/editor/notify.ts', () => ({
  notify: (message) => messages.push(message),
  report: (error) => messages.push(error.message),
  dismiss() {},
}));
beforeEach(() => void messages.splice(0));

let editor;
function open(recipe) {
  const signals = Object.entries({ channel: 'r', entered: [], chosen: [], viewed: undefined });
  editor = Object.fromEntries(signals.map(([name, value]) => [name, new Signal(value)]));
  editor.store = new Store([parseRecipe({ kind: 'graph', ...recipe })]);
  watchChoices(editor);
  return graph();
}
const graph = () => editor.store.value;
const addition = (title, sea) => allAdditions(sea).find((each) => each.title === title);
const add = (title) => commands.addNext(editor, addition(title));
const socket = (card, label) => ({ card, slot: slotsOf(graph(), card).findIndex((slot) => slot.label === label) });
const setSlot = (card, label, text) => commands.change(editor, (draft) => plug(draft, socket(card, label), text));

const LAYERED = {
  nodes: { land: {}, high: 'invert(land)', spots: { seed: 1 } },
  output: 'high',
  material: { color: [{ value: 'high' }, { color: '#ff0000', mask: '1 - spots' }], roughness: 'high * spots' },
};

describe('a move of the output', () => {
  /** The colours and the roughness of the inner 8 x 8 of 16 x 16 pixels, or of those so many to the left. */
  async function middleOf(recipe, left = 0) {
    const maps = await bakeMaps(recipe, { width: 16, height: 16, maps: ['color', 'roughness'] });
    return Object.values(maps).flatMap(({ channels, data }) =>
      [4, 5, 6, 7, 8, 9, 10, 11].flatMap((row) => [
        ...data.subarray(channels * (16 * row + 4 - left)).slice(0, 8 * channels),
      ]),
    );
  }
  const near = (values) => values.map((value) => expect.closeTo(value, 3));

  test.each([
    ['Brick wall', PRESETS['brick-wall']],
    ['a material that reads the output', LAYERED],
  ])('moves %s with it, through later edits, and lets go when it is deleted', async (_, recipe) => {
    const before = open(recipe);
    add('translate');
    setSlot('translate', 'right', '0.125');
    expect(await middleOf(graph())).toEqual(near(await middleOf(before, 2)));
    add('Warp');
    commands.renameNode(editor, 'translate', 'slid');
    setSlot('warped', 'by', '1');
    setSlot('warped', 'strength', '0.125');
    setSlot('slid', 'right', '0.0625');
    expect(await middleOf(graph())).toEqual(near(await middleOf(before, 3)));
    commands.remove(editor, ['slid', 'warped', 'push']);
    expect(graph()).toEqual(before);
  });

  test('leaves the material alone if it is of some other node', () => {
    open(LAYERED);
    editor.chosen.set(['spots']);
    add('rotate');
    expect(graph().material).toMatchObject({
      color: [{ value: 'high' }, { mask: '1 - rotate' }],
      roughness: 'high * rotate',
    });
  });
});

describe('the material', () => {
  beforeEach(() => void open(LAYERED));

  test('takes wires at its sockets, and gives them up', () => {
    commands.connect(editor, 'land', socket('@color1', 'mask'));
    commands.connect(editor, 'spots', socket('@color1', 'value'));
    commands.connect(editor, 'land', socket(MATERIAL, 'roughness'));
    commands.connect(editor, 'spots', socket(MATERIAL, 'emission'));
    commands.connect(editor, 'land', socket(MATERIAL, 'height'));
    expect(graph()).toMatchObject({
      output: 'land',
      material: { color: [{}, { value: 'spots', mask: '1 - land' }], roughness: 'land', emission: [{ mask: 'spots' }] },
    });
    setSlot('@color1', 'value', '');
    setSlot('@color1', 'mask', '1');
    expect(graph().material.color[1]).toEqual({ color: expect.stringMatching(/^#..0000$/), mask: 1, blend: 'mix' });
  });

  test('follows a node that is moved into one of its wires', () => {
    commands.change(editor, (draft) => insertNode(draft, 'high', socket('@color1', 'mask')));
    expect(graph()).toMatchObject({
      output: 'land',
      nodes: { high: 'invert(spots)' },
      material: { color: [{ value: 'land' }, { mask: '1 - high' }], roughness: 'land * spots' },
    });
  });

  test('tells what a deletion has changed in it', () => {
    commands.remove(editor, ['high']);
    expect(messages).toEqual(['Deleted high. The value of Layer 1 and the roughness now use land instead.']);
  });

  test('comes back whole when it is turned on again, whatever was renamed or deleted meanwhile', () => {
    commands.remove(editor, [MATERIAL]);
    commands.renameNode(editor, 'high', 'top');
    commands.remove(editor, ['spots']);
    commands.addMaterial(editor);
    expect(graph().material).toMatchObject({ color: [{ value: 'top' }, { mask: '1 - 0.5' }], roughness: 'top * 0.5' });
    expect(messages).toEqual([expect.stringMatching(/0\.5 in place of spots/)]);
  });

  test.each([
    ['a surface', { nodes: { land: {} } }, 0.02],
    ['eroded land', { nodes: { land: {}, worn: { kind: 'erosion', source: 'land', relief: 0.15 } } }, 0.15],
  ])("of another recipe does not come back, and a new one's relief suits %s", (_, recipe, relief) => {
    editor.store.open({ kind: 'graph', ...recipe });
    commands.addMaterial(editor);
    expect([graph().material.relief, graph().material.color]).toEqual([relief, undefined]);
  });

  test('has layers that are moved, duplicated with their nodes, and pasted into another graph', () => {
    commands.moveLayer(editor, '@color1', '@color0');
    commands.duplicate(editor, ['spots', '@color0']);
    expect(graph().material.color.map(({ mask }) => mask)).toEqual(['1 - spots', 1, '1 - spots2']);
    const copied = parseRecipe(copyOf(graph(), ['@color0']));
    open({ nodes: { spots: 'x' } });
    commands.changeAndChoose(editor, (draft) => merge(draft, copied));
    expect(graph()).toMatchObject({
      output: 'spots',
      nodes: { spots2: { seed: 1 } },
      material: { color: [{ mask: '1 - spots2' }] },
    });
    expect(editor.chosen.value).toEqual(['spots2', '@color0']);
  });
});

test('an empty graph takes its first node as its output, and is what is left when all are deleted', () => {
  const empty = open(EMPTY_GRAPH);
  add('blur');
  expect([Object.keys(graph().nodes), graph().output]).toEqual([['noise', 'blur'], 'blur']);
  commands.remove(editor, ['noise', 'blur']);
  expect([graph(), messages]).toEqual([empty, []]);
});

test('a branch from the output leaves it the output, and an erosion starts from the sea that is shown', () => {
  open({ nodes: { land: {} }, levels: [-1, 1] });
  commands.addBranch(editor, addition('erosion', 0.75), 'land');
  expect(graph()).toMatchObject({ output: 'land', nodes: { erosion: { source: 'land', sea: 0.5 } } });
});

test('Scroll moves a flat noise up by a frame in each loop', () => {
  open({ dimensions: 2, nodes: { land: { dimensions: 2 } } });
  add('Scroll');
  const noise = createNoise(graph());
  expect(noise(0.3, 0.65, 0.25)).toBeCloseTo(noise(0.3, 0.4, 0), 9);
  expect(noise(0.3, 0.4, 1)).toBeCloseTo(noise(0.3, 0.4, 0), 9);
});

describe('companions', () => {
  const addCompanion = (name, title) =>
    commands.addBranch(
      editor,
      companionsOf(graph(), name).find((each) => each.title === title),
      name,
    );

  test('of a pattern share its counts, and no more', () => {
    open({ nodes: { wall: 'bricks(5)', bands: 'stripes(3, 0.2)' }, output: 'wall' });
    addCompanion('wall', 'brick_random');
    addCompanion('brick_random', 'brick_x');
    addCompanion('bands', 'stripe_random');
    expect(companionsOf({ nodes: { a: 'uneven_brick_x()' } }, 'a').map(({ title }) => title)).toEqual([
      'uneven_bricks',
      'uneven_brick_random',
      'uneven_brick_y',
    ]);
    expect(graph().nodes).toEqual({
      wall: 'bricks(columns, rows, shift)',
      brick_random: 'brick_random(columns, rows, shift)',
      brick_x: 'brick_x(columns, rows, shift)',
      bands: 'stripes(count, 0.2)',
      stripe_random: 'stripe_random(count)',
    });
    expect(Object.values(graph().params).map(({ value }) => value)).toEqual([5, 12, 0.5, 3]);
  });

  test.each([
    [
      'that has just got one',
      { nodes: { borders: { basis: 'cellular', cell: 'border', octaves: 1 } } },
      'borders_value',
    ],
    ['in Cobblestones', PRESETS.cobblestones, 'shade'],
  ])('of a cellular noise %s keep its cells', (_, recipe, companion) => {
    open(recipe);
    if (!graph().nodes[companion]) addCompanion('borders', 'cell value');
    const changes = { seed: 77, frequency: 9, jitter: 0.4, warp: { strength: 0.1 } };
    for (const change of Object.entries(changes)) nodePart(editor, 'borders').set(...change);
    expect(nodePart(editor, companion).values()).toMatchObject({ ...changes, cell: 'value' });
    expect(messages).toEqual([]);
  });
});

test("a graph within a graph is entered, shown as it runs, and edited with the outer's parameters kept", () => {
  const inner = { kind: 'graph', seed: 2, params: { k: 'outer' }, nodes: { land: {}, steps: 'terraces(land, k)' } };
  open({ seed: 5, params: { outer: 3 }, nodes: { inner } });
  enter(editor, 'inner');
  expect(createNoise(activeField(editor))(0.3, 0.6)).toBe(createNoise(graph())(0.3, 0.6));
  add('invert');
  commands.change(editor, (draft) => Object.assign(draft.params, { k: 6 }));
  expect(graph()).toMatchObject({
    params: { outer: 6 },
    nodes: { inner: { seed: 2, params: { k: 'outer' }, output: 'invert' } },
  });
  leave(editor);
  expect([editor.entered.value, editor.chosen.value]).toEqual([[], ['inner']]);
});

test("a formula in a node's number outlasts other edits, and gives way to a number typed over it", () => {
  open({ params: { size: 3 }, nodes: { land: { frequency: '2 * size', H: 'size / 6' } } });
  nodePart(editor, 'land').set('H', 0.7);
  expect(graph()).toMatchObject({ params: { size: 3 }, nodes: { land: { frequency: '2 * size', H: 0.7 } } });
});

test('a parameter is unused unless a formula, a recipe or the material has it', () => {
  const nodes = { land: { frequency: 'b' }, out: 'land * A' };
  expect(unusedParameters(open({ params: { a: 1, b: 2, c: 0, d: 4 }, nodes, material: { occlusion: 'c' } }))).toEqual([
    'd',
  ]);
});

test.each([
  ['perlin', 'noise'],
  ['voronoi', 'cellular'],
  ['Worley', 'cellular'],
  ['tile', 'repeat'],
  ['erode', 'erosion'],
  ['subtract', 'subtract'],
  ['lerp', 'mix'],
  ['threshold', 'levels'],
  ['transform', 'translate'],
  ['normal', 'slope'],
])('a search for %s finds %s among the first', (word, title) => {
  expect(
    search(allAdditions(), word)
      .slice(0, 2)
      .map((found) => found.title),
  ).toContain(title);
});

test('every function that has synonyms exists', () => {
  expect(Object.keys(FUNCTION_SYNONYMS).filter((name) => !FUNCTIONS.has(name))).toEqual([]);
});
