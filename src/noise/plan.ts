import type { FractalPart } from '../compiler/program.ts';
import { type Fractal, fractalBounds, octaveWeights } from '../recipe/fractal.ts';
import { frequencyAlong, type NoiseRecipe } from '../recipe/kinds/noise.ts';
import { absorb } from '../util/hash.ts';
import { SIMPLEX_STAGGER } from './basis/simplex-lattice.ts';
import { advance, type Lattice, type Octave, planOctave } from './octave.ts';

/** Which noise an octave samples. */
export interface Basis extends Pick<NoiseRecipe, 'basis' | 'dimensions' | 'metric' | 'jitter' | 'anisotropy'> {
  /** Of Gabor noise's waves, in turns from 0 to 1. */
  direction: number;
  /** A number asks for the offset to the nearest feature point along that axis, in cells. */
  cell: NoiseRecipe['cell'] | number;
  /** The cellular distance that gives 1, as does any longer one. */
  span: number;
}

/** All that the CPU loop, the GPU loop and an exported shader need. The value is `scale * fractal + bias`. */
export interface Plan extends Basis {
  fractal: Fractal;
  /** At least one. */
  octaves: Octave[];
  offset: number;
  gain: number;
  scale: number;
  bias: number;
}

/** From each axis of the warp to the next, the lattice moves this far and its key steps by this much. */
const WARP_STAGGER = 0.375;
const WARP_KEY_STEP = 0x68e31da5;
const WARP_SEED = 0x77617270;

const NO_WARP = { strength: 0, frequency: 1, octaves: 0 };
const PLAIN_SUM = { fractal: 'fbm', offset: 0, gain: 0, bias: 0 } as const;

/** Properties that have no effect are put at their defaults, so that no back end need ask. */
function basisOf({ basis, dimensions, jitter, anisotropy, ...given }: NoiseRecipe): Basis {
  const cell = basis === 'cellular' ? given.cell : 'nearest';
  const metric = basis === 'cellular' && cell !== 'border' ? given.metric : 'euclidean';
  const span = metric === 'manhattan' ? 2 : cell === 'second' ? 1.5 : 1;
  const turns = given.direction / (2 * Math.PI);
  return { basis, dimensions, jitter, anisotropy, direction: turns - Math.floor(turns), cell, metric, span };
}

function latticeOf(recipe: NoiseRecipe, aspect: number): Lattice {
  const { dimensions, origin, seed, decorrelate } = recipe;
  return {
    frequency: Array.from({ length: dimensions }, (_, axis) => frequencyAlong(recipe, axis)),
    origin,
    repeat: [...(recipe.tile ? [1, 1 / aspect, 1] : [0, 0, 0]), Number(recipe.loop)],
    periodStep:
      recipe.basis === 'simplex' ? SIMPLEX_STAGGER[dimensions - 1].map((stagger) => 1 + stagger) : [1, 1, 1, 1],
    seed,
    decorrelate,
  };
}

function planOctaves(lattice: Lattice, lacunarity: number, weights: number[]): Octave[] {
  return (weights.length > 0 ? weights : [0]).map((weight, i) => planOctave(lattice, i, lacunarity ** i, weight));
}

/** `weights` as fractions of their total. */
function contributions(weights: number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/** Normalised, signed Perlin fBm that moves u along one axis. It follows the recipe's origin, and tiles with it. */
function planWarp(recipe: NoiseRecipe, aspect: number, movedAxis: number): Plan {
  const { warp: { strength, frequency, octaves: count } = NO_WARP, dimensions } = recipe;
  const main = latticeOf(recipe, aspect);
  const lattice: Lattice = {
    frequency: main.frequency.map(() => frequency),
    origin: main.frequency.map((own, axis) => main.origin[axis] * (frequency / own)),
    repeat: main.repeat,
    periodStep: [1, 1, 1, 1],
    seed: absorb(recipe.seed, WARP_SEED),
    decorrelate: true,
  };
  const octaves = planOctaves(lattice, 2, contributions(octaveWeights({ octaves: count, lacunarity: 2, H: 1 })));
  for (const octave of octaves) {
    for (let axis = 0; axis < dimensions; axis++) advance(octave, axis, movedAxis * WARP_STAGGER);
    octave.key = (octave.key + movedAxis * WARP_KEY_STEP) | 0;
  }
  return {
    ...basisOf({ ...recipe, basis: 'perlin' }),
    ...PLAIN_SUM,
    octaves,
    scale: strength / main.frequency[movedAxis],
  };
}

/** How far the first octave's nearest cellular point lies along one axis, in u. */
function planPoint(recipe: NoiseRecipe, aspect: number, axis: number): Plan {
  const octaves = planOctaves(latticeOf(recipe, aspect), 1, [1]);
  return { ...basisOf(recipe), ...PLAIN_SUM, cell: axis, octaves, scale: 1 / octaves[0].frequency[axis] };
}

/** The weights of the octaves, and the scale and bias that `signed` and `normalize` come to. */
function planRange(recipe: NoiseRecipe): [weights: number[], scale: number, bias: number] {
  const { fractal, normalize, signed } = recipe;
  const weights = octaveWeights(recipe);
  const [low, high] = fractalBounds(recipe);
  if (fractal === 'fbm' || fractal === 'turbulence') {
    const used = normalize ? contributions(weights) : weights;
    return fractal === 'fbm' && !signed ? [used, 0.5, normalize ? 0.5 : high / 2] : [used, 1, 0];
  }
  if (!normalize) return [weights, 1, 0];
  // A range that float32 cannot resolve is a flat field.
  const flat = high - low <= 1e-6 * Math.max(Math.abs(high), 1e-6);
  return flat ? [weights, 0, 0.5] : [weights, 1 / (high - low), -low / (high - low)];
}

/** `aspect` is the width over the height of the area that a tiling recipe repeats in. */
function planNoise(recipe: NoiseRecipe, aspect: number): Plan {
  const { fractal, offset, gain } = recipe;
  const lattice = latticeOf(recipe, aspect);
  const [weights, scale, bias] = planRange(recipe);
  const [low, high] = recipe.levels;
  return {
    ...basisOf(recipe),
    fractal,
    octaves: planOctaves(lattice, recipe.lacunarity, weights),
    offset,
    gain,
    scale: scale / (high - low),
    bias: (bias - low) / (high - low),
  };
}

/** The plan of one of a program's fractals. */
export function planFractal(fractal: FractalPart, imageAspect: number): Plan {
  const { recipe, part, axis, aspect = imageAspect } = fractal;
  if (part === 'value') return planNoise(recipe, aspect);
  return (part === 'warp' ? planWarp : planPoint)(recipe, aspect, axis);
}

/** Whether a plan's lattice repeats along any axis. */
export function repeats({ octaves }: Plan): boolean {
  return octaves[0].period.some((period) => period > 0);
}

/** The first octave's frequency along each axis, once `tile` has rounded it to what the lattice allows. */
export function frequencyInEffect(recipe: NoiseRecipe, aspect = 1): number[] {
  return [...planOctave(latticeOf(recipe, aspect), 0, 1, 1).frequency].slice(0, recipe.dimensions);
}
