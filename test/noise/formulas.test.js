// The fractals against their textbook formulas, written out plainly over single octaves.

import { expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { checkProgram } from '../../src/compiler/check.ts';
import { frequencyInEffect } from '../../src/noise/plan.ts';
import { cycles, largestGap } from '../support/noise-cases.js';

const plain = { frequency: 1, decorrelate: false, normalize: false };
const perlin = createNoise({ ...plain, octaves: 1, signed: true });
const valuesOf = (recipe) => cycles.points.map((point) => createNoise(recipe)(...point));

function octavesAt(point, { octaves, lacunarity, H }) {
  return Array.from({ length: Math.ceil(octaves) }, (_, i) => ({
    s: perlin(...point.map((coordinate) => coordinate * lacunarity ** i)),
    weight: Math.min(octaves - i, 1) * lacunarity ** (-H * i),
  }));
}
const sum = (terms, term) => terms.reduce((total, octave) => total + octave.weight * term(octave.s), 0);
const mean = (terms, term) => sum(terms, term) / sum(terms, () => 1);

function ridged(terms, offset, gain) {
  let last = 1 / gain;
  return sum(terms, (s) => {
    last = Math.min(Math.max(gain * last, 0), 1) * (offset - Math.abs(s)) ** 2;
    return last;
  });
}

test.each([
  [{}, (terms) => sum(terms, (s) => (s + 1) / 2)],
  [{ normalize: true }, (terms) => mean(terms, (s) => (s + 1) / 2)],
  [{ normalize: true, signed: true }, (terms) => mean(terms, (s) => s)],
  [{ normalize: true, levels: [0.7, 0.2] }, (terms) => (mean(terms, (s) => (s + 1) / 2) - 0.7) / -0.5],
  [{ fractal: 'turbulence' }, (terms) => sum(terms, Math.abs)],
  [{ fractal: 'turbulence', normalize: true }, (terms) => mean(terms, Math.abs)],
  [{ fractal: 'ridged', offset: 0.9, gain: 2 }, (terms) => ridged(terms, 0.9, 2)],
])('%j follows its formula, with a fractional octave and any H', (fields, formula) => {
  for (const spectrum of [
    { octaves: 3.25, lacunarity: 2.1, H: 0.7 },
    { octaves: 4.5, lacunarity: 1, H: 1 },
    { octaves: 2.9, lacunarity: 0.6, H: -0.5 },
  ]) {
    const expected = cycles.points.map((point) => formula(octavesAt(point, spectrum)));
    expect(largestGap(valuesOf({ ...plain, ...spectrum, ...fields }), expected)).toBeLessThan(1e-12);
  }
});

test('the value at u is the fractal at origin + frequency * u', () => {
  const noise = createNoise({ ...plain, octaves: 1, signed: true, frequency: [2, 3], origin: [0.3, -7.1] });
  expect(noise(0.4, 0.9, 0.2)).toBeCloseTo(perlin(1.1, -4.4, 0.6), 12);
});

test('cellular noise without jitter is the distance to a regular grid', () => {
  const regular = { ...plain, basis: 'cellular', dimensions: 2, jitter: 0, octaves: 1 };
  expect(createNoise(regular)(-2.2, 7.9)).toBeCloseTo(0.5, 12);
  expect(createNoise({ ...regular, cell: 'edge' })(3.8, 0.5)).toBeCloseTo(0.7 - 0.3, 12);
  const cells = createNoise({ ...regular, cell: 'value' });
  expect(cells(3.1, 0.1)).toBe(cells(3.9, 0.8));
  expect(cells(3.1, 0.1)).not.toBe(cells(4.1, 0.1));
});

test('a warp of no strength changes nothing, and one of some strength moves points no further than that', () => {
  expect(valuesOf({ warp: { strength: 0 } })).toEqual(valuesOf({}));
  // The distance to the nearest point changes no faster than the point moves.
  const cells = { basis: 'cellular', dimensions: 2, octaves: 1 };
  const gap = largestGap(valuesOf({ ...cells, warp: { strength: 0.1 } }), valuesOf(cells));
  expect(gap).toBeGreaterThan(0.03);
  expect(gap).toBeLessThan(0.1 * Math.SQRT2);
});

test.each([
  [{ frequency: 3.3 }, 1, [3.3, 3.3, 3.3]],
  [{ frequency: 3.3, tile: true }, 1, [3, 3, 3]],
  [{ frequency: 4, tile: true, dimensions: 2 }, 2.5, [4, 5]],
  [{ frequency: 0.1, tile: true, dimensions: 4 }, 1, [1, 1, 1, 0.1]],
  [{ frequency: 5.1, tile: true, dimensions: 2, basis: 'simplex' }, 1, [5, 6]],
])('the frequency in effect for %j at aspect %d is %j', (recipe, aspect, expected) => {
  expect(frequencyInEffect(checkProgram(recipe), aspect)).toEqual(expected);
});
