import { BASIS_FUNCTIONS } from './basis/index.ts';
import { type Batch, locate } from './batch.ts';
import { addOctave, startFractal } from './fractal.ts';
import type { Plan } from './plan.ts';

/** Sets `batch.value` to the plan's value at `batch.u`, which any warp has already moved. */
export function evaluate(batch: Batch, plan: Plan): void {
  const { octaves, scale, bias } = plan;
  const basis = BASIS_FUNCTIONS[plan.basis];
  startFractal(batch, plan);
  for (let index = 0; index < octaves.length; index++) {
    const octave = octaves[index];
    if (octave.keep > 0) {
      locate(batch, octave, plan.dimensions);
      basis(batch, octave, plan);
    }
    addOctave(batch, plan, index);
  }
  for (let n = 0; n < batch.count; n++) batch.value[n] = scale * batch.value[n] + bias;
}

/** Moves `batch.u` by the plan's warp. `moved` is room for as many numbers. */
export function applyWarp(batch: Batch, { warp }: Plan, moved: Float64Array): void {
  const { u, value, count } = batch;
  for (let axis = 0; axis < warp.length; axis++) {
    evaluate(batch, warp[axis]);
    for (let n = 0; n < count; n++) moved[4 * n + axis] = u[4 * n + axis] + value[n];
  }
  for (let axis = 0; axis < warp.length; axis++) {
    for (let n = 0; n < count; n++) u[4 * n + axis] = moved[4 * n + axis];
  }
}
