import { readFileSync } from 'node:fs';
import { FRACTALS } from '../../src/recipe/fractal.ts';
import { BASES } from '../../src/recipe/kinds/noise.ts';

/** Points, and the values that Cycles rendered there for each of 32 recipes. */
export const cycles = JSON.parse(readFileSync(new URL('../fixtures/cycles.json', import.meta.url), 'utf8'));

export const DIMENSIONS = [1, 2, 3, 4];

/** Every basis in every number of dimensions that it has. */
export const LATTICES = BASES.flatMap((basis) =>
  DIMENSIONS.filter((count) => basis !== 'gabor' || count < 4).map((dimensions) => ({
    kind: 'noise',
    basis,
    dimensions,
  })),
);

/** Every lattice under every fractal, and the other kinds of cellular noise, and loops along w. */
export const STRUCTURES = [
  ...LATTICES.flatMap((lattice) => FRACTALS.map((fractal) => ({ ...lattice, fractal }))),
  ...LATTICES.filter(({ basis }) => basis === 'cellular').flatMap((lattice) =>
    ['edge', 'value'].map((cell) => ({ ...lattice, fractal: 'fbm', cell })),
  ),
  ...[
    [2, 'second'],
    [2, 'border'],
    [3, 'border'],
    [2, 'nearest', 'manhattan'],
    [3, 'edge', 'manhattan'],
    [3, 'value', 'chebyshev'],
    [4, 'second', 'chebyshev'],
    [2, 'edge', 'squared'],
    [3, 'second', 'squared'],
  ].map(([dimensions, cell, metric]) => ({
    kind: 'noise',
    basis: 'cellular',
    dimensions,
    fractal: 'fbm',
    cell,
    metric,
  })),
  ...[2, 3].map((dimensions) => ({
    kind: 'noise',
    basis: 'gabor',
    dimensions,
    fractal: 'fbm',
    direction: -2,
    anisotropy: 0.3,
  })),
  ...LATTICES.filter(({ dimensions }) => dimensions === 4).map((lattice) => ({
    ...lattice,
    fractal: 'fbm',
    loop: true,
  })),
];

export const label = ({ basis, cell, metric, anisotropy, dimensions, fractal, loop }) =>
  [basis, cell, metric, anisotropy, `${dimensions}D`, fractal, loop && 'looping'].filter(Boolean).join(' ');

/** NaN if either list holds one. */
export function largestGap(a, b) {
  if (a.length !== b.length || a.length === 0) throw new Error(`cannot compare ${a.length} values with ${b.length}`);
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** What a sampler gives at the centres of an image's pixels, by the documented formula. */
export function samplePixels(noise, { width, height, z = 0, w = 0 }) {
  return Array.from({ length: width * height }, (_, at) =>
    noise(((at % width) + 0.5) / width, (height - Math.floor(at / width) - 0.5) / width, z, w),
  );
}

/** Numbers in [0, 1) from a generator that shares nothing with Pollen's hashes. */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
