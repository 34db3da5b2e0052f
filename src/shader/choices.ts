import { SIMPLEX_REACH, SIMPLEX_SCALE, SIMPLEX_STAGGER } from '../noise/basis/simplex-lattice.ts';
import type { Octave } from '../noise/octave.ts';
import type { Plan } from '../noise/plan.ts';
import type { Choices, Values } from './link.ts';

/** Beyond this a float32 has no fraction left, so finer octaves look alike, and products with u stay finite. */
const FINEST = 2 ** 60;

/** The fractal's octaves, then the warp's, in the order of the tables in `shaders/plan.glsl`. */
export function tableOctaves(plan: Plan): Octave[] {
  return [...plan.octaves, ...(plan.warp[0]?.octaves ?? [])];
}

/** The part of a plan that decides a shader's code. No slider changes it. */
export function structureOf({ basis, dimensions, cell, fractal, warp, octaves }: Plan): Choices {
  const perlin = `perlin${dimensions}`;
  return {
    slots: { basis: basis === 'perlin' ? perlin : `${basis}Noise`, warpBasis: perlin, fractal },
    values: {
      DIMENSIONS: dimensions,
      AXES: [0, 1, 2, 3].map((axis) => (axis < dimensions ? 1 : 0)),
      HAS_Y: dimensions > 1,
      HAS_Z: dimensions > 2,
      HAS_W: dimensions > 3,
      TILE: octaves[0].period[0] > 0,
      WARP: warp.length > 0,
      CELL_EDGE: basis === 'cellular' && cell === 'edge',
      CELL_VALUE: basis === 'cellular' && cell === 'value',
      SIMPLEX_REACH: SIMPLEX_REACH[dimensions - 1],
      SIMPLEX_SCALE: SIMPLEX_SCALE[dimensions - 1],
      SIMPLEX_STAGGER: SIMPLEX_STAGGER[dimensions - 1],
    },
  };
}

export function cellsPerUnit({ frequency }: Octave): number[] {
  return Array.from(frequency, (cells) => Math.min(cells, FINEST));
}

/** The numbers of a plan, under the names of the uniforms in `shaders/plan.glsl`. */
export function numbersOf(plan: Plan, octaves: Octave[] = tableOctaves(plan)): Values {
  return {
    OCTAVES: plan.octaves.length,
    WARP_OCTAVES: octaves.length - plan.octaves.length,
    FREQUENCIES: octaves.flatMap(cellsPerUnit),
    CELLS: octaves.flatMap(({ cell }) => [...cell]),
    FRACTIONS: octaves.flatMap(({ fraction }) => [...fraction]),
    PERIODS: octaves.flatMap(({ period }) => [...period]),
    KEYS: octaves.map(({ key }) => key),
    WEIGHTS: octaves.map(({ weight }) => weight),
    FADES: octaves.flatMap(({ keep, rest }) => [keep, rest]),
    OFFSET: plan.offset,
    GAIN: plan.gain,
    JITTER: plan.jitter,
    WARP_REACH: [0, 1, 2, 3].map((axis) => plan.warp[axis]?.scale ?? 0),
    SCALE: plan.scale,
    BIAS: plan.bias,
  };
}
