import { BASIS_FUNCTIONS } from './basis/index.ts';
import { createBatch, locatePoint, locateRun, octaveTable } from './batch.ts';
import { combine } from './fractal.ts';
import type { Plan } from './plan.ts';

/** Gives values at the points `u`, which has four numbers for each. The result is overwritten by the next call. */
export type Evaluator = (u: Float64Array) => Float64Array;

/** For one point at a time, without the plan's warp. */
export function pointEvaluator(plan: Plan): Evaluator {
  const basis = BASIS_FUNCTIONS[plan.basis];
  const batch = createBatch(plan.octaves);
  const table = octaveTable(plan.octaves, plan.dimensions);
  const values = new Float64Array(1);
  return (u) => {
    locatePoint(batch, u, table);
    basis(batch, plan);
    combine(plan, batch.noise, values);
    return values;
  };
}

/** For runs of `count` points, without the plan's warp. Neighbours in a run share their cell's hashes. */
export function runEvaluator(plan: Plan, count: number): Evaluator {
  const basis = BASIS_FUNCTIONS[plan.basis];
  const noise = new Float64Array(plan.octaves.length * count);
  const { cell, fraction } = createBatch([], count);
  const batches = plan.octaves.map((octave, index) =>
    Object.assign(createBatch([octave]), { cell, fraction, count, noise: noise.subarray(index * count) }),
  );
  const values = new Float64Array(count);
  return (u) => {
    plan.octaves.forEach((octave, index) => {
      if (octave.keep === 0) return;
      locateRun(batches[index], u, octave, plan.dimensions);
      basis(batches[index], plan);
    });
    combine(plan, noise, values);
    return values;
  };
}

/** The evaluator that `create` makes of the plan, behind the plan's warp. */
export function withWarp(plan: Plan, create: (plan: Plan) => Evaluator, count: number): Evaluator {
  const evaluate = create(plan);
  if (plan.warp.length === 0) return evaluate;
  const pushes = plan.warp.map(create);
  const moved = new Float64Array(4 * count);
  return (u) => {
    for (let at = 0; at < u.length; at++) moved[at] = u[at];
    for (let axis = 0; axis < pushes.length; axis++) {
      const push = pushes[axis](u);
      for (let n = 0; n < count; n++) moved[4 * n + axis] += push[n];
    }
    return evaluate(moved);
  };
}
