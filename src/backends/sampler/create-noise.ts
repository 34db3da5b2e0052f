import { checkProgram } from '../../compiler/check.ts';
import { compile } from '../../compiler/compile.ts';
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import { number } from '../../recipe/property.ts';
import { finishNow } from '../../util/jobs.ts';
import { createEvaluator, type Noise } from './evaluate.ts';
import { preparing } from './images.ts';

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
 * A function that samples a noise or a graph in float64: a noise from 0 to 1 by default, and from -1 to 1 when `signed`.
 * Points have no size, so `antialias` does not apply. A graph's image nodes are made first, on the calling thread.
 *
 * @example
 * ```js
 * import { createNoise } from 'pollen-noise';
 *
 * const heightAt = createNoise({ kind: 'noise', dimensions: 2, seed: 7 });
 * console.log(heightAt(0.25, 0.75));
 * ```
 */
export function createNoise(recipe: ProgramInput, options: NoiseOptions = {}): Noise {
  warnOfUnknown(options, ['aspect']);
  const [program, aspect] = [compile(checkProgram(recipe)), aspectOf(options)];
  return createEvaluator(program, aspect, finishNow(preparing(program, aspect)));
}
