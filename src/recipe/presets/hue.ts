import type { NoiseInput } from '../kinds/noise.ts';

const classic: NoiseInput = { kind: 'noise', octaves: 9, lacunarity: 2, H: 0.5, normalize: false, ramp: 'hue' };

/** The classic demonstration of fBm, a plain sum shown as a hue, and its four variations. */
export const HUE_PRESETS: Record<string, NoiseInput> = {
  hue: { ...classic, name: 'Hue' },
  // With shifts, these would be nine unrelated layers rather than the same one nine times.
  'hue-lacunarity-1': { ...classic, name: 'Hue, lacunarity 1', lacunarity: 1, decorrelate: false },
  'hue-rough': { ...classic, name: 'Hue, H 0.1', H: 0.1 },
  'hue-grain': { ...classic, name: 'Hue, H -0.5', H: -0.5 },
  'hue-few-octaves': { ...classic, name: 'Hue, 3 octaves', octaves: 3 },
};
