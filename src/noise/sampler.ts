import { number } from '../recipe/field.ts';
import { checkNoise, type NoiseInput, type NoiseRecipe } from '../recipe/kinds/noise.ts';
import { plainEvaluator, warpOf } from './evaluate.ts';
import { type Plan, planNoise } from './plan.ts';

/** The value at texture coordinate (x, y, z, w). Coordinates that are left out are 0. */
export type Noise = (x: number, y?: number, z?: number, w?: number) => number;

export interface NoiseOptions {
  /** The width over the height of the image to match. A tiling recipe repeats every 1 in x and every 1 / aspect in y. */
  aspect?: number;
}

export const aspectType = number(1e-6, 1e6);

/** The plan of a recipe that is sampled at points, rather than as an image. */
export function planPoints(recipe: NoiseRecipe, { aspect = 1 }: NoiseOptions): Plan {
  return planNoise(recipe, aspectType.read(aspect, 'aspect'));
}

/**
 * A function that samples a noise recipe in float64: from 0 to 1 by default, and from -1 to 1 when `signed`.
 * Points have no size, so `antialias` does not apply.
 */
export function createNoise(recipe: NoiseInput, options: NoiseOptions = {}): Noise {
  const plan = planPoints(checkNoise(recipe), options);
  const evaluate = plainEvaluator(plan);
  const warp = plan.warp.length > 0 ? warpOf(plan) : undefined;
  const u = new Float64Array(4);
  return (x, y = 0, z = 0, w = 0) => {
    u[0] = x;
    u[1] = y;
    u[2] = z;
    u[3] = w;
    warp?.(u);
    return evaluate(u);
  };
}
