import { absorb } from '../field/random.ts';
import { type Fractal, fractalBounds, octaveWeights } from '../recipe/fractal.ts';
import { frequencyAlong, type NoiseRecipe } from '../recipe/kinds/noise.ts';
import { SIMPLEX_STAGGER } from './basis/simplex-lattice.ts';
import { advance, copyOctave, type Lattice, type Octave, planOctave } from './octave.ts';

/** Which noise an octave samples. */
export type Basis = Pick<NoiseRecipe, 'basis' | 'dimensions' | 'cell' | 'jitter'>;

/** All that the CPU loop, the GPU loop and an exported shader need. The value is `scale * fractal + bias`. */
export interface Plan extends Basis {
  fractal: Fractal;
  /** At least one. */
  octaves: Octave[];
  offset: number;
  gain: number;
  scale: number;
  bias: number;
  /** For x, y and z, the field that is added to that part of u first. Empty without a warp. */
  warp: Plan[];
}

/** From each axis of the warp to the next, the lattice moves this far and its key steps by this much. */
const WARP_STAGGER = 0.375;
const WARP_KEY_STEP = 0x68e31da5;
const WARP_SEED = 0x77617270;

function latticeOf(recipe: NoiseRecipe, aspect: number): Lattice {
  const { dimensions, origin, seed, decorrelate } = recipe;
  return {
    frequency: Array.from({ length: dimensions }, (_, axis) => frequencyAlong(recipe, axis)),
    origin,
    repeat: recipe.tile ? [1, 1 / aspect, 1, 0] : [0, 0, 0, 0],
    periodStep:
      recipe.basis === 'simplex' ? SIMPLEX_STAGGER[dimensions - 1].map((stagger) => 1 + stagger) : [1, 1, 1, 1],
    seed,
    decorrelate,
  };
}

function planOctaves(lattice: Lattice, lacunarity: number, weights: number[]): Octave[] {
  return (weights.length > 0 ? weights : [0]).map((weight, i) => planOctave(lattice, i, lacunarity ** i, weight));
}

/** `weights` as shares of their total. */
function shares(weights: number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/** Normalised, signed Perlin fBm for each axis. It moves with the recipe's origin and repeats with its tile. */
function planWarp(recipe: NoiseRecipe, main: Lattice): Plan[] {
  const { warp, dimensions } = recipe;
  if (!warp) return [];
  const lattice: Lattice = {
    frequency: main.frequency.map(() => warp.frequency),
    origin: main.frequency.map((frequency, axis) => main.origin[axis] * (warp.frequency / frequency)),
    repeat: main.repeat,
    periodStep: [1, 1, 1, 1],
    seed: absorb(recipe.seed, WARP_SEED),
    decorrelate: true,
  };
  const octaves = planOctaves(lattice, 2, shares(octaveWeights({ octaves: warp.octaves, lacunarity: 2, H: 1 })));
  return main.frequency.slice(0, 3).map((frequency, pushed) => ({
    basis: 'perlin',
    dimensions,
    cell: 'nearest',
    jitter: 1,
    fractal: 'fbm',
    octaves: octaves.map(copyOctave).map((octave) => {
      for (let axis = 0; axis < dimensions; axis++) advance(octave, axis, pushed * WARP_STAGGER);
      octave.key = (octave.key + pushed * WARP_KEY_STEP) | 0;
      return octave;
    }),
    offset: 0,
    gain: 0,
    scale: warp.strength / frequency,
    bias: 0,
    warp: [],
  }));
}

/** The weights of the octaves, and the scale and bias that `signed` and `normalize` come to. */
function planRange(recipe: NoiseRecipe): [weights: number[], scale: number, bias: number] {
  const { fractal, normalize, signed } = recipe;
  const weights = octaveWeights(recipe);
  const [low, high] = fractalBounds(recipe);
  if (fractal === 'fbm' || fractal === 'turbulence') {
    const used = normalize ? shares(weights) : weights;
    return fractal === 'fbm' && !signed ? [used, 0.5, normalize ? 0.5 : high / 2] : [used, 1, 0];
  }
  if (!normalize) return [weights, 1, 0];
  // A range that float32 cannot resolve is a flat field.
  const flat = high - low <= 1e-6 * Math.max(Math.abs(high), 1e-6);
  return flat ? [weights, 0, 0.5] : [weights, 1 / (high - low), -low / (high - low)];
}

/** `aspect` is the width over the height of the area that a tiling recipe repeats in. */
export function planNoise(recipe: NoiseRecipe, aspect: number): Plan {
  const { basis, dimensions, cell, jitter, fractal, offset, gain } = recipe;
  const lattice = latticeOf(recipe, aspect);
  const [weights, scale, bias] = planRange(recipe);
  const [low, high] = recipe.levels;
  return {
    basis,
    dimensions,
    cell,
    jitter,
    fractal,
    octaves: planOctaves(lattice, recipe.lacunarity, weights),
    offset,
    gain,
    scale: scale / (high - low),
    bias: (bias - low) / (high - low),
    warp: planWarp(recipe, lattice),
  };
}

/** The first octave's frequency along each axis, once `tile` has rounded it to what the lattice allows. */
export function frequencyInEffect(recipe: NoiseRecipe, aspect = 1): number[] {
  return [...planOctave(latticeOf(recipe, aspect), 0, 1, 1).frequency].slice(0, recipe.dimensions);
}
