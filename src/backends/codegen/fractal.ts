// A fractal as shader code, for the renderers and for exported shaders. Each supplies an octave's numbers in its own way.
import { SIMPLEX_REACH, SIMPLEX_SCALE, SIMPLEX_STAGGER } from '../../noise/basis/simplex-lattice.ts';
import type { Octave } from '../../noise/octave.ts';
import { type Plan, repeats } from '../../noise/plan.ts';
import { type Algebra, type BasisInputs, basisCode, type FractalInputs, fractalRule } from './fractal-rule.ts';
import type { Choices, Linker } from './link.ts';
import { literal } from './literals.ts';
import { vectorOf } from './types.ts';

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
export type OctaveCode = BasisInputs<string> & FractalInputs<string>;

export interface FractalCode {
  /** The statement before the octaves, the one for an octave, and the value after them. */
  start: string;
  add(octave: OctaveCode): string;
  value: string;
}

export function fractalCode(linker: Linker, plan: Plan, choices: Choices): FractalCode {
  const { dialect, naming } = linker;
  const text: Algebra<string> = {
    call: (name, ...args) => `${linker.use(name, choices)}(${args.join(', ')})`,
    binary: (operator, left, right) => `${left} ${operator} ${right}`,
    abs: (value) => `abs(${value})`,
    component: (vector, axis) => `${vector}.${'xyzw'[axis]}`,
  };
  const { name, start, operator, term } = fractalRule(text, plan);
  const state = { name: naming.local(name), type: vectorOf('float', start.length) };
  return {
    start: `${dialect.local(state, literal(dialect, state.type, start), true)};`,
    add: (octave) => `${state.name} ${operator}= ${term(state.name, basisCode(text, plan, octave), octave)};`,
    value: start.length > 1 ? text.component(state.name, 0) : state.name,
  };
}
