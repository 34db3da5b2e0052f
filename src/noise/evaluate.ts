import { BASIS_FUNCTIONS } from './basis/index.ts';
import { combine } from './fractal.ts';
import type { Plan } from './plan.ts';
import { moveSpots, Spot } from './spot.ts';

/** Gives the value at the point `u`, which has four numbers. */
export type Evaluator = (u: Float64Array) => number;

/** What `combine` comes to for plain fBm, with none of its branches. */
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
  const isPlainSum = plan.fractal === 'fbm' && plan.octaves.every(({ keep }) => keep === 1);
  return (u) => {
    moveSpots(sampled, u, plan.dimensions);
    basis(sampled, plan);
    if (isPlainSum) return plan.scale * weightedSum(spots) + plan.bias;
    for (let n = 0; n < spots.length; n++) noise[n] = spots[n].noise;
    return combine(plan, noise, 0);
  };
}

/** With the plan's warp, if it has one. */
export function warpedEvaluator(plan: Plan): Evaluator {
  const evaluate = plainEvaluator(plan);
  if (plan.warp.length === 0) return evaluate;
  const pushes = plan.warp.map(plainEvaluator);
  const moved = new Float64Array(4);
  return (u) => {
    for (let axis = 0; axis < 4; axis++) moved[axis] = u[axis] + (axis < pushes.length ? pushes[axis](u) : 0);
    return evaluate(moved);
  };
}
