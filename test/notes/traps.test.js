// Each trap is provoked, its fault is measured, and its advice is followed to see that the fault and the note are gone.
import { describe, expect, test } from 'vitest';
import { bakeMaps, createNoise } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { planExport } from '../../src/export/index.ts';
import { noteText } from '../../src/notes/note.ts';
import { trapNotes } from '../../src/notes/traps.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { countsOf, FUNCTIONS } from '../../src/recipe/formula/functions.ts';
import { applySettings } from '../../src/recipe/read/index.ts';
import { exportOne } from '../support/exported.js';

const graph = (out, more = {}) => ({ kind: 'graph', output: 'out', ...more, nodes: { ...more.nodes, out } });
const notesOn = (recipe, options) => trapNotes(parseRecipe(recipe), options);

/** The recipe after its one note is followed, when it must have none. */
function mended(recipe, pattern) {
  const notes = notesOn(recipe);
  expect(notes.map(noteText)).toEqual([expect.stringMatching(pattern)]);
  const after = applySettings(parseRecipe(recipe), notes[0].settings);
  expect(notesOn(after)).toEqual([]);
  return after;
}

/** The values on a square grid of `side` x `side` points. */
function valuesOf(recipe, side = 41) {
  const noise = createNoise(recipe);
  return Array.from({ length: side ** 2 }, (_, i) =>
    noise(((i % side) + 0.5) / side, (Math.floor(i / side) + 0.5) / side),
  );
}

describe('a chain of comparisons', () => {
  test.each([
    ['0.2 < x < 0.7', (x) => x > 0.2 && x < 0.7],
    ['1 - (0.7 >= x + 0.1 > 0.2)', (x) => !(x <= 0.6 && x > 0.1)],
    ['(0.2) < (x) <= (y) < 0.7 ? 1 : 0', (x, y) => x > 0.2 && x <= y && y < 0.7],
    ['0.2 < x < 0.7 == y > 0.5', (x, y) => (x > 0.2 && x < 0.7) === y > 0.5],
    ['round(x) == round(y) == 0', (x, y) => x < 0.5 && y < 0.5],
    ['max(0,0.2<x<0.7)', (x) => x > 0.2 && x < 0.7],
  ])('in %s becomes the range that was meant', (formula, meant) => {
    const after = createNoise(mended(graph(formula), /^nodes\.out: .* is a chain of comparisons.*; write .* && /));
    for (const x of [0.05, 0.15, 0.25, 0.55, 0.65, 0.75])
      for (const y of [0.3, 0.6, 0.9]) expect(after(x, y)).toBe(Number(meant(x, y)));
  });

  test.each([
    [graph('x', { material: { color: [{ color: '#fff', mask: '0 < x < 1' }] } }), /^material\.color\[0\]\.mask: /],
    [graph(graph('0 < x < 1')), /^nodes\.out\.nodes\.out: /],
    [{ kind: 'pack', channels: { g: graph('0 < x < 1') } }, /^channels\.g\.nodes\.out: /],
  ])('is found in %j', (recipe, path) => void mended(recipe, path));

  test.each([
    '(x < 0.5) < (y < 0.5)',
    '(x < 0.5) > 0.5',
    'x < 0.5 == y < 0.5',
    '0 < x && x < 1',
    'x < 0.5 ? y < 0.5 : y > 0.5',
  ])('is not %s', (formula) => {
    expect(notesOn(graph(formula))).toEqual([]);
  });
});

describe('an odd count at a seam', () => {
  const tile = true;

  test('of checks and bricks puts like beside like, until the advice is followed', () => {
    const alike = (recipe) => {
      const noise = createNoise(recipe);
      return noise(0.01, 0.01) === noise(0.01, 0.99);
    };
    for (const [formula, pattern] of [
      ['checks(5)', /5 columns and 5 rows, which do not alternate.*6 columns and 6 rows/],
      ['brick_x(4, 5)', /5 rows, which do not alternate.*6 rows$/],
    ]) {
      const recipe = graph(formula, { tile });
      expect([alike(recipe), alike(mended(recipe, pattern))]).toEqual([true, false]);
    }
  });

  test.each([
    [graph('bricks(4, 5)', { tile }), ['nodes.out=bricks(4, 6)']],
    [graph('weave(8, 9, 0.8, 2, 1)', { tile }), ['nodes.out=weave(9, 9, 0.8, 2, 1)']],
    [graph('Checks(9, 3)', { tile }), ['nodes.out=Checks(10, 4)']],
    [graph('checks(4, n)', { tile, params: { n: { value: 7, min: 1, max: 9 } } }), ['params.n=8']],
    [graph('bricks(4, rows)', { tile, params: { n: 1 }, nodes: { rows: '2 * n + 3' } }), undefined],
    [graph(graph('checks(3)'), { tile }), ['nodes.out.nodes.out=checks(4)']],
    [graph('globe(board)', { nodes: { board: 'checks(5, 3)' } }), ['nodes.board=checks(6, 3)']],
    [graph('repeat(bricks(3, 3))'), ['nodes.out=repeat(bricks(3, 4))']],
  ])('in %j is mended by %j', (recipe, settings) => {
    expect(notesOn(recipe).map((note) => note.settings)).toEqual([settings]);
  });

  test('may depend on the aspect', () => {
    const recipe = graph('checks(10, 10 / aspect)', { tile });
    expect([1, 2].map((aspect) => notesOn(recipe, { aspect }).length)).toEqual([0, 1]);
  });

  test.each([
    graph('checks(5)'),
    ...['bricks(5, 4)', 'bricks(4, 5, 0)', 'brick_y(4, 5)', 'check_random(5)', 'checks(8, 1)', 'checks(5 + x)'].map(
      (formula) => graph(formula, { tile }),
    ),
    graph('scatter(board)', { tile, nodes: { board: 'checks(5)' } }),
    graph('globe(checks(8, 5))', { tile }),
  ])('is not in %j', (recipe) => expect(notesOn(recipe)).toEqual([]));
});

describe('an argument past its range', () => {
  const isFlat = (values) => new Set(values).size === 1;
  const overflows = (values) => values.some((value) => value < -0.1 || value > 1.1);
  const falls = (values) => values.slice(1, 41).some((value, i) => value < values[i] - 1e-9);
  const isEmpty = (values) => values.every((value) => value > -1e-9);

  test.each([
    ['bias(x, 2)', overflows],
    ['gain(x, -0.5)', overflows],
    ['levels(x, 0, 1, -1)', overflows],
    ['levels(x, 0, 1, 0)', isFlat],
    ['terraces(x, 4, 1.5)', falls],
    ['posterise(x, 1)', isFlat],
    ['stripes(0)', isFlat],
    ['rings(8, 50)', isFlat],
    ['fill(0.5 - x, -0.1)', falls],
    ['select(0, 1, x, 0.5, -0.2)', falls],
    ['polygon(2)', isEmpty],
    ['star(1)', isEmpty],
    ['box(0.4, 0.4, 1)', isEmpty],
    ['radial(-0.5)', overflows],
    ['falloff(60)', (values) => Math.max(...values) < 0.01],
    ['scale(x, 0)', isFlat],
    ['dx(x * x, 0)', isFlat],
  ])('spoils %s, until the advice is followed', (formula, isSpoilt) => {
    const after = mended(graph(formula), /^nodes\.out: in \w+, \w+ is .*; keep it from/);
    expect([isSpoilt(valuesOf(graph(formula))), isSpoilt(valuesOf(after))]).toEqual([true, false]);
  });

  test.each([
    ['scatter(radial(), 8, 2, 1, 0)', true],
    ['scatter(radial(), 8, 1, 1, -1)', true],
    ['scatter(radial(0.2), 8, 2, 1, 0)', true],
    ['scatter(radial(0.2), 8, 1.5, 1, 0)', false],
    ['scatter(radial(), 8, 1, 5, 1.5)', false],
  ])('in %s has a note if and only if it cuts the copies', (formula, cuts) => {
    // Cuts lie on the lines through the cells' middles.
    const isCut = (recipe) => {
      const noise = createNoise(recipe);
      const jump = (_, i) => {
        const [x, y] = [((i % 8) + 0.5) / 8, i / 2000];
        return Math.abs(noise(x - 1e-9, y) - noise(x + 1e-9, y));
      };
      return Math.max(...Array.from({ length: 2000 }, jump)) > 0.05;
    };
    expect(isCut(graph(formula))).toBe(cuts);
    if (cuts) expect(isCut(mended(graph(formula), /cut off; keep it from 0 to 1$/))).toBe(false);
    else expect(notesOn(graph(formula))).toEqual([]);
  });

  test.each([
    'stripes(190, 0.8, 0.1)',
    'add(x, y, 3)',
    'levels(x, -5, 900)',
    'circle(3)',
    'bias(x, y)',
    'falloff(1.5)',
  ])('does not spoil %s', (formula) => expect(notesOn(graph(formula))).toEqual([]));

  test('is at neither end of any slider', () => {
    for (const [name, definition] of FUNCTIONS) {
      if (name === 'at_cell') continue;
      const args = definition.args.slice(0, countsOf(definition).at(-1));
      for (const end of [0, 1]) {
        const formula = `${name}(${args.map(({ range }) => range?.[end] ?? 'x')})`;
        expect(notesOn(graph(formula)), formula).toEqual([]);
      }
    }
  });
});

describe('a mask that is also the opacity', () => {
  const leaf = (color, opacity = 'out') => graph('fill(circle(), 0.1)', { material: { color, opacity } });
  const green = (mask) => ({ color: '#00ff00', mask });

  test('darkens the edge, until the advice is followed', async () => {
    const recipe = leaf([green('out')]);
    const darkest = async (given) => {
      const { data } = await exportOne(given, { file: 'a.png', width: 32 });
      return Math.min(...data.filter((_, i) => i % 4 === 1 && data[i + 2] > 0.1));
    };
    expect(await darkest(recipe)).toBeLessThan(0.3);
    expect(await darkest(mended(recipe, /dark fringe; set material\.color\[0\]\.mask=1/))).toBe(1);
  });

  test.each([
    leaf([green('fill( circle(0.4), 0.1 )')]),
    leaf([green('out')], '0.9 * out'),
    leaf([green('out')], 'step(0.5, out)'),
    leaf([green('out'), green('x')], 'max(out, x)'),
    leaf([{ color: '#000' }, green('out')]),
  ])('is found in %j', (recipe) => void mended(recipe, /dark fringe/));

  test('is to be given a layer under it, where the mask does more than cut', () => {
    for (const layers of [[green('out * x')], [green('x'), green('out')]])
      expect(notesOn(leaf(layers))).toEqual([
        { finding: expect.any(String), advice: expect.stringMatching(/under it/) },
      ]);
  });

  test.each([
    leaf([green(1), green('out')]),
    leaf([green('x')]),
    leaf([{ color: '#000', mask: 'out' }]),
    leaf([green('0.5')], '0.5'),
    leaf([green('out')], '1 - out'),
  ])('is not in %j', (recipe) => expect(notesOn(recipe)).toEqual([]));

  test('does not matter to a file without colours', () => {
    const count = (map) => planExport(leaf([green('out')]), { file: 'a.png', map }).notes.length;
    expect([count('color'), count('normal')]).toEqual([1, 0]);
  });
});

test('a node that is too large to lower, and that nothing uses, does not stop the notes', () => {
  const nodes = { n0: 'x' };
  for (let i = 1; i < 30; i++) nodes[`n${i}`] = `at(n${i - 1}, x * 2) + at(n${i - 1}, x * 3 + ${i})`;
  expect(notesOn(graph('bias(x, 2)', { nodes: { ...nodes, idle: 'bias(x, n29)' } }))).toHaveLength(1);
});

test('no preset has a note, whatever its sliders say, at the default size or as a set for Blender', () => {
  for (const [name, preset] of Object.entries(PRESETS)) {
    const engine = preset.kind === 'graph' ? 'blender' : undefined;
    expect(planExport(preset, { file: `${name}.png`, engine }).notes, name).toEqual([]);
    for (const [parameter, { min, max }] of Object.entries(preset.params ?? {})) {
      for (const value of [min, min + 1, max].filter((each) => each <= max)) {
        const setting = `params.${parameter}=${value}`;
        expect(trapNotes(applySettings(parseRecipe(preset), [setting])), `${name} ${setting}`).toEqual([]);
      }
    }
  }
});

describe("a layer's rgb", () => {
  const painted = (rgb, list = 'color') => graph('x', { material: { [list]: [{ color: '#000000' }, { rgb }] } });

  test.each(['color', 'emission'])('in codes up to 255 is mended to the same colour, in %s', async (list) => {
    const after = mended(painted([200, 128, 7], list), /\[1\]\.rgb holds 200/);
    const { [list]: map } = await bakeMaps(after, { width: 1, height: 1, maps: [list] });
    expect([...map.data].map((part) => Math.round(255 * part))).toEqual([200, 128, 7]);
  });

  test('above 1 in any other way has a note with no setting, and a formula has none', () => {
    expect(notesOn(painted([1.5, 'x', 0]))).toEqual([{ finding: expect.any(String), advice: 'keep each from 0 to 1' }]);
    expect(notesOn(painted([1, '3 * x', 0]))).toEqual([]);
  });
});
