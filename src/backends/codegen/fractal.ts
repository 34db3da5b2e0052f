// A fractal as shader code, for the renderers and for exported shaders. Each supplies an octave's numbers in its own way.
import { SIMPLEX_REACH, SIMPLEX_SCALE, SIMPLEX_STAGGER } from '../../noise/basis/simplex-lattice.ts';
import type { Octave } from '../../noise/octave.ts';
import { type Plan, repeats } from '../../noise/plan.ts';
import type { Choices, Linker } from './link.ts';

/** Beyond this a float32 has no fraction left, so finer octaves look alike, and products with u stay finite. */
const FINEST = 2 ** 60;

export function cellsPerUnit({ frequency }: Octave): number[] {
  return Array.from(frequency, (cells) => Math.min(cells, FINEST));
}

/** The switches and constants of the library for a plan. No slider changes them. */
export function choicesOf(plan: Plan): Choices {
  const { dimensions, cell, metric, span } = plan;
  return {
    DIMENSIONS: dimensions,
    AXES: [0, 1, 2, 3].map((axis) => (axis < dimensions ? 1 : 0)),
    HAS_Y: dimensions > 1,
    HAS_Z: dimensions > 2,
    HAS_W: dimensions > 3,
    TILE: repeats(plan),
    MANHATTAN: metric === 'manhattan',
    CHEBYSHEV: metric === 'chebyshev',
    SQUARED: metric === 'squared',
    SECOND: cell === 'second' || cell === 'edge',
    OWNER: cell === 'value' || cell === 'border' || typeof cell === 'number',
    BORDER: cell === 'border',
    DISPERSES: plan.basis === 'gabor',
    SPAN: span,
    SIMPLEX_REACH: SIMPLEX_REACH[dimensions - 1],
    SIMPLEX_SCALE: SIMPLEX_SCALE[dimensions - 1],
    SIMPLEX_STAGGER: SIMPLEX_STAGGER[dimensions - 1],
  };
}

/** Plans with the same key differ only in their numbers, so one loop can run them all. */
export function structureOf(plan: Plan): string {
  return JSON.stringify([plan.basis, plan.cell, plan.fractal, choicesOf(plan)]);
}

/** One octave's parts, as code. */
export interface OctaveCode {
  point: string;
  weight: string;
  /** What a product's factor is without its noise. */
  base: string;
  offset: string;
  gain: string;
  jitter: string;
  direction: string;
  anisotropy: string;
  /** Applies antialiasing to the octave's term. */
  faded(term: string): string;
}

export interface FractalCode {
  /** The statement before the octaves, the one for an octave, and the value after them. */
  start: string;
  add(octave: OctaveCode): string;
  value: string;
}

export function fractalCode(linker: Linker, { basis, dimensions, cell, fractal }: Plan, choices: Choices): FractalCode {
  const { dialect, naming } = linker;
  const call = (name: string, ...parts: string[]): string => `${linker.use(name, choices)}(${parts.join(', ')})`;
  function noise(octave: OctaveCode): string {
    const { point } = octave;
    if (basis === 'gabor') return call('gaborNoise', point, octave.direction, octave.anisotropy);
    if (basis !== 'cellular') return call(basis === 'perlin' ? `perlin${dimensions}` : `${basis}Noise`, point);
    const { jitter } = octave;
    if (typeof cell === 'number') return `${call('toNearest', point, jitter)}.${'xyzw'[cell]}`;
    return call(cell === 'value' ? 'cellValueNoise' : `${cell}Noise`, point, jitter);
  }

  if (fractal === 'ridged' || fractal === 'hybrid') {
    const state = naming.local('state');
    const term = (octave: OctaveCode): string =>
      fractal === 'ridged'
        ? octave.faded(call('ridge', noise(octave), octave.offset))
        : `${octave.faded(noise(octave))} + ${octave.offset}`;
    return {
      start: `${dialect.local({ name: state, type: 'vec2' }, `${dialect.type('vec2')}(0.0, 1.0)`, true)};`,
      add: (octave) =>
        `${state} = ${call(fractal === 'ridged' ? 'addRidge' : 'addHybrid', state, octave.weight, octave.gain, term(octave))};`,
      value: `${state}.x`,
    };
  }
  const isSum = fractal === 'fbm' || fractal === 'turbulence';
  const value = naming.local(isSum ? 'sum' : 'product');
  const term = (octave: OctaveCode): string =>
    `${octave.weight} * ${octave.faded(fractal === 'turbulence' ? `abs(${noise(octave)})` : noise(octave))}`;
  return {
    start: `${dialect.local({ name: value, type: 'float' }, isSum ? '0.0' : '1.0', true)};`,
    add: (octave) => (isSum ? `${value} += ${term(octave)};` : `${value} *= ${octave.base} + ${term(octave)};`),
    value,
  };
}
