// Holds the FastNoiseLite settings in docs/recipes.md, which it reads from there. The hashes differ, so it compares
// statistics.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { createEvaluator } from '../../src/backends/sampler/evaluate.ts';
import { compile } from '../../src/compiler/compile.ts';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { read } from '../docs/pages.js';
import { deviation, mean } from '../support/statistics.js';

// Its warp takes only its own vector classes, which the package does not export.
const source = readFileSync(createRequire(import.meta.url).resolve('fastnoise-lite'), 'utf8');
const url = `data:text/javascript;base64,${Buffer.from(`${source}\nexport { Vector2, Vector3 };`).toString('base64')}`;
const { default: FastNoiseLite, Vector2, Vector3 } = await import(url);

const MANUAL = read('docs/recipes.md');
const [, ...ROWS] = /^\| Type .*\n((?:\|.*\n)+)/m
  .exec(MANUAL)[1]
  .trim()
  .split('\n')
  .map((row) =>
    row
      .replaceAll('`', '')
      .split(/ *\| */)
      .slice(1, -1),
  );

/** Spread evenly over 500 cells a side, by steps that never line up with a lattice. */
const POINTS = Array.from({ length: 10_000 }, (_, i) => [2, 3, 5].map((n) => 500 * ((i * Math.sqrt(n)) % 1)));
const [Octaves, Lacunarity, Gain] = [3, 2.3, 0.6];

function fastNoise(settings) {
  const noise = new FastNoiseLite();
  for (const [name, value] of Object.entries({ Frequency: 1, ...settings })) noise[`Set${name}`](value);
  return noise;
}

/** `fineness` is the change over a short step, against the contrast. It grows with the frequency. */
function statistics(noise) {
  const values = POINTS.map((point) => noise(...point));
  const changes = POINTS.map(([x, y, z], i) => noise(x + 0.016, y + 0.012, z) - values[i]);
  return { mean: mean(values), contrast: deviation(values), fineness: deviation(changes) / deviation(values) };
}

describe.each([2, 3])('in %iD', (dimensions) => {
  /** The statistics of both sides of a row. */
  function compare([type, fields, ...columns], distance = 'Euclidean') {
    const [NoiseType, variant] = type.split(', ');
    const theirs = fastNoise({
      NoiseType,
      FractalType: variant === 'Ridged' ? 'Ridged' : 'FBm',
      FractalOctaves: Octaves,
      FractalLacunarity: Lacunarity,
      FractalGain: Gain,
      ...(NoiseType === 'Cellular' && { CellularDistanceFunction: distance, CellularReturnType: variant }),
    });
    const [frequency, levels] = columns.slice(dimensions === 2 ? 0 : 2).map((cell) => JSON.parse(cell));
    const fractal = { octaves: Octaves, lacunarity: Lacunarity, H: -Math.log(Gain) / Math.log(Lacunarity) };
    const recipe = { kind: 'noise', dimensions, frequency, levels, ...fractal, ...JSON.parse(`{${fields}}`) };
    return [createNoise(recipe), (...point) => theirs.GetNoise(...point.slice(0, dimensions))].map(statistics);
  }

  test.each(ROWS)('the row for %s has the same mean, contrast and size of features', (...row) => {
    const [ours, theirs] = compare(row);
    expect.soft(Math.abs(ours.mean - theirs.mean)).toBeLessThan(0.03);
    expect.soft(Math.abs(ours.contrast / theirs.contrast - 1)).toBeLessThan(0.06);
    expect.soft(Math.abs(ours.fineness / theirs.fineness - 1)).toBeLessThan(0.06);
  });

  test('the squared distance does not match', () => {
    const distance = ROWS.find(([type]) => type === 'Cellular, Distance');
    const [ours, theirs] = compare(distance, 'EuclideanSq');
    expect(ours.mean - theirs.mean).toBeGreaterThan(0.1);
  });

  test.each([1, 3])('a warp of %i octaves moves points as far', (octaves) => {
    const [amplitude, frequency] = [2, 0.25];
    const factor = Number(new RegExp(`× ([\\d.]+) in ${dimensions}D`).exec(MANUAL)[1]);
    const warp = { strength: amplitude * frequency * factor, frequency, octaves };
    const program = compile(parseRecipe({ kind: 'noise', dimensions, frequency, warp }));
    const ours = createEvaluator(
      { ...program, outputs: [program.steps.findIndex(({ name }) => name === 'x')] },
      1,
      new Map(),
    );
    const theirs = fastNoise({
      Frequency: frequency,
      DomainWarpAmp: amplitude,
      FractalType: 'DomainWarpIndependent',
      FractalOctaves: octaves,
    });
    const moves = POINTS.map(([x, y, z]) => {
      const vector = dimensions === 2 ? new Vector2(x, y) : new Vector3(x, y, z);
      theirs.DomainWrap(vector);
      return [ours(x, y, z) - x, vector.x - x];
    });
    const [ourReach, theirReach] = [0, 1].map((side) => deviation(moves.map((move) => move[side])));
    expect(Math.abs(ourReach / theirReach - 1)).toBeLessThan(0.06);
  });
});
