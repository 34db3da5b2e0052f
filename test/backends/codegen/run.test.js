import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createNoise, toShader } from '../../../dist/lib/index.js';
import { checkProgram } from '../../../src/compiler/check.ts';
import { createRamp } from '../../../src/raster/color.ts';
import { choicesIn, GPU_CASES } from '../../support/gpu-cases.js';
import { label, largestGap, randomNumbers } from '../../support/noise-cases.js';
import { TARGETS } from '../../support/shader-targets.js';

const random = randomNumbers(11);
const points = Array.from({ length: 96 }, () => [0, 0, 0, 0].map(() => Math.fround(4 * random() - 2)));

/** A few cases that meet every choice between them, by the greedy algorithm for set cover. */
function eachChoice() {
  const [unmet, cases] = [new Set(GPU_CASES.flatMap(choicesIn)), []];
  while (unmet.size > 0) {
    const gain = (recipe) => choicesIn(recipe).filter((choice) => unmet.has(choice)).length;
    cases.push(GPU_CASES.reduce((best, next) => (gain(next) > gain(best) ? next : best)));
    for (const choice of choicesIn(cases.at(-1))) unmet.delete(choice);
  }
  return cases;
}

/** Noises that differ in every number and so fill every table, some of them read at more than one place. */
function batched(structure, more) {
  const noise = (i) => ({
    kind: 'noise',
    dimensions: 2,
    seed: i,
    frequency: i === 2 ? [3, 1] : 2 + i,
    origin: [7.3 * i, -2 * i],
    octaves: [5.5, 1, 3][i],
    H: 1 - 0.1 * i,
    offset: 1 - 0.1 * i,
    gain: 2 - 0.3 * i,
    jitter: 1 - 0.2 * i,
    ...structure,
  });
  const nodes = { a: noise(0), b: noise(1), c: noise(2) };
  // The second batch waits for the first.
  const out = 'a - b + c - at(a, y, x) + at(c, x + 0.1 * a, y) - at(c, x - 0.1 * b, y + 0.1 * b)';
  return { kind: 'graph', dimensions: structure.dimensions ?? 2, nodes: { ...nodes, out }, output: 'out', ...more };
}

const BATCHES = [
  [{ basis: 'perlin', fractal: 'hetero' }, { tile: true }, 1],
  [{ basis: 'simplex', fractal: 'ridged' }, { tile: true }, 2.4],
  [{ basis: 'value', fractal: 'hybrid', dimensions: 4, loop: true }, {}, 1],
  [{ basis: 'cellular', fractal: 'turbulence' }, {}, 1],
  [{ basis: 'perlin', fractal: 'fbm', dimensions: 1, octaves: 5 }, { tile: true, dimensions: 2 }, 1],
];

describe.each(TARGETS)('exported $language', ({ language, start, isMissing }) => {
  const check = test.skipIf(isMissing);
  // GLSL is the source, and the other languages are printed from its tree, so they need only meet each choice.
  const cases =
    process.env.CI && language === 'glsl'
      ? GPU_CASES
      : eachChoice().map((recipe) =>
          language !== 'glsl' || recipe.basis === 'cellular' ? { ...recipe, octaves: 1.5 } : recipe,
        );
  let target;
  beforeAll(async () => {
    target = await start();
  });
  afterAll(() => target.close());

  const sample = (recipe, options) => {
    const noise = createNoise(recipe, options);
    return points.map((point) => noise(...point));
  };

  check.each(cases.map((recipe) => [label(recipe), recipe]))("gives the sampler's values: %s", async (_, recipe) => {
    const values = await target.values(
      toShader(recipe, language),
      `pollen(p.${'xyzw'.slice(0, recipe.dimensions)})`,
      points,
    );
    expect(largestGap(values, sample(recipe))).toBeLessThan(2e-4);
  });

  check.each(BATCHES)('so do fractals that run as batches: %j', async (structure, more, aspect) => {
    const recipe = batched(structure, more);
    const code = toShader(recipe, language, { aspect });
    expect(code.match(/batch\d\[\w*k\d\] =/g)).toHaveLength(2);
    const values = await target.values(code, `pollen(p.${'xyzw'.slice(0, recipe.dimensions)})`, points);
    expect(largestGap(values, sample(recipe, { aspect }))).toBeLessThan(2e-4);
  });

  check('parameters are arguments, in their order, whatever their names and however many', async () => {
    const names = ['u', 'float', 'locate', 'color', ...Array.from({ length: 11 }, (_, i) => `t${i + 1}`)];
    const graph = (valueAt) => ({
      kind: 'graph',
      params: { cells: 3, ...Object.fromEntries(names.map((name, i) => [name, valueAt(i)])) },
      nodes: {
        land: { kind: 'noise', frequency: 'cells', octaves: 1 },
        out: names.reduce((sum, name) => `0.9 * (${sum}) + ${name} * land`, 'cells'),
      },
    });
    const given = (i) => 0.25 + i / 32;
    const code = toShader(graph(Math.cos), language, { arguments: true, ramp: true });
    const list = names.map((_, i) => given(i));
    const values = await target.values(code, `pollen(p.xyz, ${list}) * pollen_color(0.5, ${list}).w`, points);
    expect(largestGap(values, sample(graph(given)))).toBeLessThan(2e-4);
  });

  check('two recipes live in one shader, and their names add no code', async () => {
    const first = { name: '*/ } \n#error \\\r?"\u2028 /* ??/', seed: 1, octaves: 0 };
    const second = { name: 'Größe 雪\\', seed: 2, tile: true, octaves: 24, basis: 'value' };
    const code =
      toShader(first, language, { ramp: true }) + toShader(second, language, { name: 'rock', ramp: true, aspect: 2.4 });
    expect(largestGap(await target.values(code, 'pollen(p.xyz)', points), sample(first))).toBeLessThan(2e-4);
    expect(largestGap(await target.values(code, 'rock(p.xyz)', points), sample(second, { aspect: 2.4 }))).toBeLessThan(
      2e-4,
    );
  });

  check.each([
    [{}, false],
    [{ stepped: true }, true],
    [{ repeat: true }, false],
  ])('the ramp function gives the colours of exported images: %j', async (options, signed) => {
    const stops = [
      [0.1, '#ff8000'],
      [0.4, '#0000ff80'],
      [0.4, '#ffffff'],
      [0.9, '#204060'],
    ];
    const recipe = checkProgram({ signed, ramp: { stops, ...options } });
    // Each value is asked for four times, and `p.y` picks the channel.
    const asked = points.flatMap(([value]) => [0, 1, 2, 3].map((channel) => [value, channel, 0, 0]));
    const channel = [...'xyzw'].map((part, i) => `max(1.0 - abs(p.y - ${i}.0), 0.0) * pollen_color(p.x).${part}`);
    const colors = await target.values(toShader(recipe, language, { ramp: true }), channel.join(' + '), asked);
    const expected = new Float32Array(4 * points.length);
    const ramp = createRamp(recipe.ramp);
    for (const [i, [value]] of points.entries()) ramp(signed ? (value + 1) / 2 : value, expected, 4 * i);
    expect(largestGap(colors, expected)).toBeLessThan(1e-5);
  });

  if (language === 'hlsl' || language === 'godot') {
    check('it can be included twice, but another recipe cannot take its name unnoticed', async () => {
      const [code, other] = [1, 2].map((seed) => toShader({ seed }, language));
      expect(largestGap(await target.values(code + code, 'pollen(p.xyz)', points), sample({ seed: 1 }))).toBeLessThan(
        2e-4,
      );
      await expect(target.values(code + other, 'pollen(p.xyz)', points)).rejects.toThrow(/redefinition/i);
    });
  }

  if (language === 'godot') {
    check("it compiles below a user's uniform of any name that it uses itself", async () => {
      const recipes = ['perlin', 'simplex', 'value', 'cellular'].map((basis) => ({
        basis,
        tile: true,
        warp: {},
        fractal: 'ridged',
        octaves: 1,
      }));
      const plain = recipes.map((recipe) => toShader(recipe, 'glsl', { ramp: true }).replace(/\/\/.*/g, '')).join();
      const names = new Set(plain.match(/(?<=\b(float|u?int|bool|[iub]?vec\d|pollen_[A-Z]\w+) )(?!pollen)\w+/g));
      expect([...names]).toEqual(expect.arrayContaining(['blend', 'position', 'period', 'sum', 'u']));
      const uniforms = [...names].map((name) => `uniform float ${name};\n`).join('');
      const code = recipes.map((recipe, i) => toShader(recipe, language, { name: `noise${i}`, ramp: true })).join('');
      expect(
        largestGap(await target.values(uniforms + code, 'noise0(p.xyz)', points), sample(recipes[0])),
      ).toBeLessThan(2e-4);
    });

    check.each(['TIME', 'PI', 'source_color', 'UV'])('the name %s is refused for good reason', async (name) => {
      const code = toShader({ octaves: 1 }, language).replaceAll(/\bpollen\(/g, `${name}(`);
      await expect(target.values(code, `${name}(p.xyz)`, points)).rejects.toThrow();
    });
  }
});
