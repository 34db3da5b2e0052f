import type { RecipeInput } from '../schema.ts';

export const NOISE_PRESETS: Record<string, RecipeInput> = {
  clouds: { kind: 'noise', name: 'Clouds', ramp: 'sky', octaves: 8, H: 0.85, tile: true, levels: [0.38, 0.68] },
  marble: { kind: 'noise', name: 'Marble', fractal: 'turbulence', warp: { strength: 1 }, levels: [0, 0.5] },
  islands: { kind: 'noise', name: 'Islands', ramp: 'terrain', octaves: 9, H: 0.95, levels: [0.32, 0.72] },
};
