import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createNoise } from '../../../dist/lib/index.js';
import { toCode } from '../../../src/backends/codegen/cpu/export.ts';
import { BASES } from '../../../src/recipe/kinds/noise.ts';
import { codeUnder } from '../../docs/pages.js';
import { randomGraphs } from '../../support/any-graph.js';
import { CODE_TARGETS, inFolder, runOptimised, WARNINGS } from '../../support/code-targets.js';
import { expectFailure, workspace } from '../../support/command.js';
import { EXACT_TABLES } from '../../support/edge-cases.js';
import { GPU_CASES, manyReads } from '../../support/gpu-cases.js';
import { CALLS, graphOf, largeGraph, NO_ANSWER, OPERANDS, sideBySide } from '../../support/graph-cases.js';
import { label, randomNumbers } from '../../support/noise-cases.js';
import { canRun } from '../../support/tools.js';

const random = randomNumbers(5);
const scattered = (count, reach) =>
  Array.from({ length: count }, () => [0, 0, 0, 0].map(() => reach * (2 * random() - 1)));
/** One block of the C and a remainder, each with points near the origin and a million units from it. */
const POINTS = [...scattered(17, 2), ...scattered(18, 1e6), ...scattered(2, 2)];
/** Points in each column of a graph that `sideBySide` made. */
const across = (columns, rows) =>
  Array.from({ length: columns * rows }, (_, at) => [
    (at + 0.2 + 0.6 * random()) / (columns * rows),
    random(),
    random(),
    0,
  ]);
const pixelsOf = ({ width, height }) =>
  Array.from({ length: width * height }, (_, at) => [
    ((at % width) + 0.5) / width,
    (height - Math.floor(at / width) - 0.5) / width,
    0,
    0,
  ]);

const NOISES = [
  ...GPU_CASES.map((recipe, i) => ({
    name: label(recipe),
    recipe,
    options: { aspect: i % 2 ? 2.4 : 1 },
    points: POINTS,
  })),
  // Their finest octaves are past the range of an int32 at these points, and weigh as much as the first.
  ...BASES.flatMap((basis) =>
    [false, true].map((tile) => ({
      name: `fine ${basis}, tile ${tile}`,
      recipe: { kind: 'noise', basis, dimensions: 2, frequency: 3001, octaves: 3, H: 0, tile },
      points: POINTS,
    })),
  ),
  { name: 'no octaves', recipe: { kind: 'noise', octaves: 0 }, points: POINTS },
];

const CALLS_A_GRAPH = 12;
const FUNCTIONS = Array.from({ length: Math.ceil(CALLS.length / CALLS_A_GRAPH) }, (_, part) => {
  const calls = CALLS.slice(part * CALLS_A_GRAPH, (part + 1) * CALLS_A_GRAPH);
  return { name: calls.join('; '), recipe: sideBySide(calls, OPERANDS), points: across(calls.length, 6) };
});

const land = { kind: 'noise', dimensions: 2, octaves: 3 };
const GRAPHS = [
  ...randomGraphs(process.env.CI ? 60 : 20, { width: 8, height: 8, z: 0.3, w: 0.6 }).map(({ recipe }, i) => ({
    name: `random graph ${i}`,
    recipe,
    points: scattered(37, 1),
  })),
  { name: 'a large graph', recipe: largeGraph(60), points: scattered(37, 2) },
  { name: 'too many fractals for the stack', recipe: manyReads(7), points: POINTS },
  { name: 'a constant', recipe: graphOf('0.25'), points: POINTS },
  { name: 'one coordinate', recipe: graphOf('y'), points: scattered(37, 1) },
  { name: 'a noise on a line', recipe: graphOf('at(land, x, 0.3) + at(land, 0.1, 0.2)', { land }), points: POINTS },
  { name: 'a slope', recipe: graphOf('dx(land, 0.0001)', { land }), points: POINTS },
  ...[false, true].map((tile) => ({
    name: `gullies, tile ${tile}`,
    recipe: graphOf('gullies(land)', { land }, { tile, dimensions: 2 }),
    points: scattered(37, 3),
  })),
];

/** The first point of each case at which a value is not the sampler's. Many points are given as float32. */
function mistakesIn(cases, results) {
  return cases.flatMap(({ name, recipe, options, points, expected = recipe }, i) => {
    const noise = createNoise(expected, { aspect: options?.aspect });
    return Object.entries(results[i]).flatMap(([form, values]) => {
      const isRight = (right, at) =>
        Math.abs(values[at] - right) <= 2e-6 + (form === 'many' ? 1e-7 : 1e-12) * Math.abs(right);
      const at = points.findIndex((point, n) => !isRight(noise(...point), n));
      return at < 0 ? [] : `${name}: ${form} gives ${values[at]}, not ${noise(...points[at])}, at ${points[at]}`;
    });
  });
}

describe.each(CODE_TARGETS)('code in $name', ({ name, start, isMissing }) => {
  const check = test.skipIf(isMissing);
  let target;
  beforeAll(async () => {
    target = await start();
  });
  afterAll(() => target.close());
  const mistakes = async (cases) => mistakesIn(cases, await target.run(cases));

  check("gives the sampler's values for every noise, near the origin and far from it", async () => {
    expect(await mistakes(NOISES)).toEqual([]);
  });

  check('and for every function of formulas', async () => {
    expect(await mistakes(FUNCTIONS)).toEqual([]);
  });

  check('and for whole graphs', async () => {
    expect(await mistakes(GRAPHS)).toEqual([]);
  });

  check('gives exact answers exactly, and keeps the rules for what has none', async () => {
    const cases = [
      ...NO_ANSWER,
      ['min(huge - huge, 1) + 2', 0],
      ['max(1, huge - huge) + 2', 0],
      ['pow(zero + 1, huge)', 0],
      ['sin(huge) + 2', 0],
      ['-huge', -3e38],
      [`min(${'1e30 * '.repeat(11)}1 + zero, 7)`, 7],
    ];
    const nodes = { zero: 'floor(x / 2)', huge: `(1 + zero)${' * 1e30'.repeat(11)}` };
    const formulas = cases.map(([formula]) => formula);
    const [none, ...tables] = await target.run([
      { recipe: sideBySide(formulas, nodes), points: across(cases.length, 1) },
      ...EXACT_TABLES.map(({ recipe, image }) => ({ recipe, points: pixelsOf(image) })),
    ]);
    expect(none.single.map((value, i) => [formulas[i], value + 0])).toEqual(cases);
    expect(EXACT_TABLES.flatMap((table, i) => table.mistakes(tables[i].single))).toEqual([]);
  });

  check('takes any coordinates, and gives what the sampler does', async () => {
    const wild = [Number.NaN, Infinity, -Infinity, 1e300, -1e19, 2 ** 31, -(2 ** 31), 2 ** 29 - 0.1, 0];
    const points = wild.flatMap((x) => wild.slice(-4).map((y) => [x, y, x, y]));
    const cases = BASES.map((basis) => ({
      name: basis,
      recipe: graphOf('land + random(x, y)', { land: { kind: 'noise', basis, octaves: 1 } }),
      points,
    }));
    const results = await target.run(cases);
    expect(results.flatMap(({ single }) => single).every(Number.isFinite)).toBe(true);
    const finite = (list) => list.slice(12);
    const kept = results.map(({ single }) => ({ single: finite(single) }));
    expect(
      mistakesIn(
        cases.map((each) => ({ ...each, points: finite(points) })),
        kept,
      ),
    ).toEqual([]);
  });

  check("takes parameters as arguments, and users' names and text change no code", async () => {
    const names = ['double', 'signal', 'out', 'count', 'a__b', 'a_b', 'NAN', 'Math', 'output', 'i'];
    const graph = (valueAt) => ({
      kind: 'graph',
      name: '*/ } \n#error \\\r?"\u2028 雪 /* ??/',
      params: { cells: 3, ...Object.fromEntries(names.map((word, i) => [word, valueAt(i)])) },
      nodes: {
        Sample: { kind: 'noise', frequency: 'cells', octaves: 2 },
        n_1_: { kind: 'noise', seed: 1, octaves: 2 },
        class: 'at(Sample, x, double) + at(n_1_, signal * 2, out)',
        many: names.reduce((sum, word) => `0.9 * (${sum}) + ${word} * class`, 'cells'),
      },
    });
    const given = (i) => 0.25 + i / 32;
    const args = names.map((_, i) => given(i));
    const each = { name, recipe: graph(Math.cos), options: { arguments: true }, args, expected: graph(given) };
    expect(await mistakes([{ ...each, points: POINTS }])).toEqual([]);
  });

  if (name !== 'GDScript') return;

  test("the manual's call gives the value", async () => {
    await target.godot.write('islands.gd', toCode(land, 'gdscript'));
    const call = codeUnder('docs/code.md', 'GDScript', 'gdscript');
    const bytes = await target.godot.run(
      `${call}func run():\n\treturn PackedFloat64Array([height_at(0.3, 0.8)]).to_byte_array()`,
    );
    expect(new Float64Array(bytes.buffer)[0]).toBeCloseTo(createNoise(land)(0.3, 0.8), 9);
  });

  test("a script may have a class's name, but none of Godot's own", async () => {
    await target.godot.write('hills.gd', toCode(land, 'gdscript', { name: 'Hills' }));
    const bytes = await target.godot.run(`func run():
  var names := ClassDB.get_class_list() + Engine.get_singleton_list()
  names.append(load("res://hills.gd").get_global_name())
  return " ".join(names).to_utf8_buffer()`);
    const isAccepted = (word) => {
      try {
        return toCode(graphOf('x'), 'gdscript', { name: word }) !== '';
      } catch {
        return false;
      }
    };
    expect(Buffer.from(bytes).toString().split(' ').filter(isAccepted)).toEqual(['Hills']);
  });
});

test.skipIf(!canRun('gcc'))('the C gives the same values once it is vectorised', () => {
  const cases = [
    ...BASES.map((basis, i) => ({
      name: basis,
      recipe: { kind: 'noise', basis, dimensions: 2, octaves: 3, tile: i % 2 === 0, fractal: i % 2 ? 'ridged' : 'fbm' },
      points: POINTS,
    })),
    ...GRAPHS.slice(0, 2),
  ];
  expect(mistakesIn(cases, runOptimised(cases))).toEqual([]);
});

test.skipIf(!canRun('gcc'))('gcc vectorises the loop over the points of an octave', () => {
  for (const basis of ['perlin', 'value', 'simplex']) {
    const source = toCode({ ...land, basis }, 'c', { name: 'islands' });
    const line = source.split('\n').findLastIndex((text) => text.includes('octave++')) + 2;
    const files = { 'islands.h': source, 'calls.c': codeUnder('docs/code.md', 'C and C\\+\\+', 'c') };
    const flags = ['-O3', '-fno-math-errno', ...(process.arch === 'x64' ? ['-mavx2'] : []), ...WARNINGS];
    const report = inFolder(files, [
      ['gcc', ...flags, '-fopt-info-vec=report', '-c', 'calls.c'],
      ['cat', 'report'],
    ]);
    expect(String(report), basis).toMatch(new RegExp(`islands.h:${line}:\\d+: optimized: loop vectorized`));
  }
});

test.skipIf(!canRun('mcs', 'mono'))("the manual's C# runs, and arrays of different lengths are refused", () => {
  const main = `static class Program {
  static void Main() {
    System.Console.Write((int)(1e6 * Ground.HeightAt(0.3, 0.8)));
    try { Ground.HeightsAt(new double[2], new double[3], new float[2]); }
    catch (System.ArgumentException error) { System.Console.Write(" " + error.Message); }
  }
}`;
  const files = {
    'a.cs': toCode(land, 'csharp', { name: 'Islands' }),
    'b.cs': codeUnder('docs/code.md', 'C#', 'csharp') + main,
  };
  const printed = inFolder(files, [
    ['mcs', 'a.cs', 'b.cs'],
    ['mono', 'a.exe'],
  ]);
  expect(String(printed)).toMatch(new RegExp(`^${Math.floor(1e6 * createNoise(land)(0.3, 0.8))} .*same length`));
});

test.skipIf(!canRun('g++'))("a name is never one of the code's own, nor one that its headers declare", () => {
  const graph = graphOf('land * k', { land }, { params: { k: 1 } });
  const headers = '#include <math.h>\n#include <stdint.h>\n#include <stddef.h>\n';
  const declared = String(inFolder({ 'a.c': headers }, [['gcc', '-E', '-P', '-dD', '-D_GNU_SOURCE', 'a.c']]));
  const words = new Set(
    `${toCode(graph, 'c', { arguments: true }).replace(/\/\/.*/g, '')} ${declared}`.match(/\b[a-z]\w*/gi),
  );
  const sources = [...words].flatMap((name) => {
    if (/^pollen/i.test(name)) return [];
    try {
      return toCode(graph, 'c', { name, arguments: true });
    } catch (error) {
      expect(error.message).toMatch(/^name /);
      return [];
    }
  });
  expect(sources.length).toBeGreaterThan(20);
  inFolder({ 'a.c': '#include "a.h"', 'a.h': sources.join('') }, [['g++', '-fsyntax-only', ...WARNINGS, 'a.c']]);
});

test.each([
  ['c', 'template', /not reserved in C or C\+\+/],
  ['c', 'y1', /not reserved in C or C\+\+/],
  ['csharp', 'Sample', /not reserved in C#/],
  ['gdscript', 'Vector3', /not reserved in GDScript/],
  ['gdscript', 'a b', /letters, digits and single underscores/],
])('in %s, the name %s is refused with the cause', (language, name, cause) => {
  expect(() => toCode(land, language, { name })).toThrow(cause);
});

test('`pollen code` prints what `toCode` gives, and refuses what has no code', () => {
  const graph = graphOf(
    'blurred',
    { land, low: 'land * k', blurred: { kind: 'blur', source: 'land' } },
    { params: { k: 0.5 }, tile: true },
  );
  const { pollen, run } = workspace({ 'graph.json': JSON.stringify(graph), 'tree.json': '{ "kind": "tree" }' });
  const flags = ['--lang', 'csharp', '--name', 'Low', '--node', 'low', '--aspect', '2', '--arguments'];
  const { stdout } = pollen(['code', 'graph.json', ...flags]);
  expect(stdout).toBe(toCode(graph, 'csharp', { name: 'Low', node: 'low', aspect: 2, arguments: true }));
  expect(stdout).toContain('public static double Sample(double x, double y, double z, double param_k)');
  expectFailure(run('code graph.json'), 2, /no code, since nodes.blurred is a blur/);
  expectFailure(run('code tree.json'), 2, /this is a tree/);
  expectFailure(run('code graph.json --lang rust'), 2, /--lang/);
});
