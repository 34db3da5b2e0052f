import type { NoiseInput } from '../recipe/kinds/noise.ts';
import type { RecipeInput } from '../recipe/schema.ts';

function noise(name: string, properties: Omit<NoiseInput, 'kind'>): NoiseInput {
  return { kind: 'noise', name, ...properties };
}

/** Cellular noise turned upside down, so that each point is the middle of a puff. */
function puffs(seed: number, frequency: number, levels: [number, number]): NoiseInput {
  return { kind: 'noise', seed, basis: 'cellular', frequency, octaves: 3, tile: true, levels };
}

export const NOISE_PRESETS: Record<string, RecipeInput> = {
  clouds: noise('Clouds', {
    seed: 9,
    ramp: 'sky',
    frequency: [4, 5, 4],
    octaves: 8,
    H: 0.85,
    tile: true,
    warp: { strength: 0.15 },
    levels: [0.3, 0.74],
  }),
  smoke: noise('Smoke', {
    seed: 2,
    ramp: 'smoke',
    frequency: [3, 1.2, 2],
    octaves: 5,
    H: 1,
    warp: { strength: 2.6, frequency: 2.2, octaves: 3.5 },
    levels: [0.3, 0.76],
  }),
  marble: noise('Marble', {
    seed: 3,
    ramp: 'marble',
    fractal: 'turbulence',
    frequency: [3, 2, 2],
    octaves: 4,
    H: 1.6,
    tile: true,
    warp: { strength: 1.3, frequency: 2, octaves: 8 },
    levels: [0, 0.62],
  }),
  'wood-grain': noise('Wood grain', {
    seed: 5,
    ramp: 'wood',
    frequency: [2.2, 0.3, 1],
    octaves: 4,
    lacunarity: 4,
    H: 1.25,
    levels: [0.29, 0.58],
  }),
  rust: noise('Rust', { seed: 1, ramp: 'rust', frequency: 3, octaves: 9, H: 0.5, tile: true, levels: [0.33, 0.67] }),
  'cracked-earth': noise('Cracked earth', {
    seed: 4,
    ramp: 'clay',
    basis: 'cellular',
    cell: 'edge',
    dimensions: 2,
    frequency: 6,
    octaves: 1,
    tile: true,
    warp: { strength: 0.2, frequency: 9, octaves: 5 },
    levels: [0, 1],
  }),
  caustics: noise('Caustics', {
    ramp: 'water',
    basis: 'cellular',
    cell: 'edge',
    frequency: [5, 5, 2],
    octaves: 1.6,
    tile: true,
    warp: { strength: 0.55, frequency: 5, octaves: 1.5 },
    levels: [0.62, 0],
  }),
  'looping-fire': noise('Looping fire', {
    seed: 2,
    ramp: 'fire',
    fractal: 'turbulence',
    frequency: [4, 1, 2],
    octaves: 5,
    H: 0.9,
    tile: true,
    warp: { strength: 0.6, frequency: 4, octaves: 2.5 },
    levels: [0.03, 0.46],
  }),
  islands: noise('Islands', {
    seed: 11,
    ramp: 'terrain',
    fractal: 'multifractal',
    frequency: 4,
    octaves: 8,
    H: 0.95,
    levels: [0.04, 0.45],
  }),
  'ridged-mountains': noise('Ridged mountains', {
    seed: 7,
    ramp: 'alpine',
    fractal: 'ridged',
    frequency: 2.6,
    octaves: 9,
    H: 0.9,
    offset: 0.8,
    gain: 2.6,
    levels: [0.03, 0.93],
  }),
  planet: noise('Planet', {
    seed: 8,
    ramp: 'terrain',
    fractal: 'multifractal',
    frequency: 5,
    octaves: 9,
    H: 0.85,
    warp: { strength: 0.25, frequency: 6 },
    levels: [0.02, 0.39],
  }),
  nebula: noise('Nebula', {
    seed: 6,
    ramp: 'dusk',
    basis: 'simplex',
    fractal: 'multifractal',
    frequency: 1.6,
    octaves: 8,
    H: 0.75,
    warp: { strength: 0.5, frequency: 3 },
    levels: [0.02, 0.42],
  }),
  lava: noise('Lava', {
    seed: 3,
    ramp: 'lava',
    basis: 'cellular',
    cell: 'edge',
    dimensions: 2,
    frequency: 5,
    octaves: 4,
    H: 1.3,
    tile: true,
    warp: { strength: 0.25, frequency: 7, octaves: 4 },
    levels: [0, 0.8],
  }),
  camouflage: noise('Camouflage', {
    ramp: {
      stops: [
        [0, '#1e2019'],
        [0.34, '#48552f'],
        [0.5, '#a0956a'],
        [0.63, '#5d452c'],
      ],
      stepped: true,
    },
    frequency: [4, 6, 4],
    octaves: 3,
    tile: true,
    warp: { strength: 0.5, frequency: 7 },
    levels: [0.22, 0.78],
  }),
  'stained-glass': noise('Stained glass', {
    ramp: 'dusk',
    basis: 'cellular',
    cell: 'value',
    dimensions: 2,
    frequency: 8,
    octaves: 1,
    tile: true,
    levels: [0, 1],
  }),
  'cloud-volume': {
    kind: 'pack',
    name: 'Packed cloud volume',
    channels: {
      r: { kind: 'noise', frequency: 4, octaves: 6, tile: true, levels: [0.22, 0.76] },
      g: puffs(1, 4, [0.86, 0.14]),
      b: puffs(2, 8, [0.86, 0.14]),
      a: puffs(3, 16, [0.86, 0.14]),
    },
  },
  'blue-noise': { kind: 'blue', name: 'Blue noise' },
};

const classic: NoiseInput = { kind: 'noise', octaves: 9, lacunarity: 2, H: 0.5, normalize: false, ramp: 'hue' };

/** The classic demonstration of fBm, a plain sum shown as a hue, and its four variations. */
export const HUE_PRESETS: Record<string, NoiseInput> = {
  hue: { ...classic, name: 'Hue' },
  // With `decorrelate` on, these would be nine unrelated layers rather than the same one nine times.
  'hue-lacunarity-1': { ...classic, name: 'Hue, lacunarity 1', lacunarity: 1, decorrelate: false },
  'hue-rough': { ...classic, name: 'Hue, H 0.1', H: 0.1 },
  'hue-grain': { ...classic, name: 'Hue, H -0.5', H: -0.5 },
  'hue-few-octaves': { ...classic, name: 'Hue, 3 octaves', octaves: 3 },
};
