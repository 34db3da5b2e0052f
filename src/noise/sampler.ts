import { number } from '../recipe/field.ts';
import { checkNoise, type NoiseInput } from '../recipe/kinds/noise.ts';
import { warnOfUnknown } from '../recipe/options.ts';
import { lower } from '../recipe/program/lower.ts';
import { createEvaluator, type Noise } from './evaluate.ts';

export type { Noise };

export interface NoiseOptions {
  /** The width over the height of the image to match. A tiling recipe repeats every 1 in x and every 1 / aspect in y. */
  aspect?: number;
}

export const aspectType = number(1e-6, 1e6);

export function aspectOf({ aspect = 1 }: NoiseOptions): number {
  return aspectType.read(aspect, 'aspect');
}

/**
 * A function that samples a noise recipe in float64: from 0 to 1 by default, and from -1 to 1 when `signed`.
 * Points have no size, so `antialias` does not apply.
 */
export function createNoise(recipe: NoiseInput, options: NoiseOptions = {}): Noise {
  warnOfUnknown(options, ['aspect']);
  return createEvaluator(lower(checkNoise(recipe)), aspectOf(options));
}
