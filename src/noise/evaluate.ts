import { BASIS_FUNCTIONS } from './basis/index.ts';
import { combine, isPlainSum } from './fractal.ts';
import type { Plan } from './plan.ts';
import { moveSpots, Spot } from './spot.ts';

/** Gives the value at the point `u`, which has four numbers. */
export type Evaluator = (u: Float64Array) => number;

function weightedSum(spots: Spot[]): number {
  let sum = 0;
  for (let n = 0; n < spots.length; n++) sum += spots[n].weight * spots[n].noise;
  return sum;
}

/** Without the plan's warp. */
export function plainEvaluator(plan: Plan): Evaluator {
  const basis = BASIS_FUNCTIONS[plan.basis];
  const spots = plan.octaves.map((octave) => new Spot(octave));
  const sampled = spots.filter((_, index) => plan.octaves[index].keep > 0);
  const noise = new Float64Array(spots.length);
  const isSum = isPlainSum(plan);
  return (u) => {
    moveSpots(sampled, u, plan.dimensions);
    basis(sampled, plan);
    if (isSum) return plan.scale * weightedSum(spots) + plan.bias;
    for (let n = 0; n < spots.length; n++) noise[n] = spots[n].noise;
    return combine(plan, noise, 0);
  };
}

/** Gives the function that moves a point, in place, as the plan's warp does. */
export function warpOf({ warp }: Plan): (u: Float64Array) => void {
  const pushes = warp.map(plainEvaluator);
  const from = new Float64Array(4);
  return (u) => {
    for (let axis = 0; axis < 4; axis++) from[axis] = u[axis];
    for (let axis = 0; axis < pushes.length; axis++) u[axis] += pushes[axis](from);
  };
}
