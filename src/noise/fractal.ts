import { HYBRID_CUTOFF } from '../recipe/fractal.ts';
import type { Batch } from './batch.ts';
import type { Plan } from './plan.ts';

/** The value of a fractal before its first octave. */
export function startValue({ fractal }: Plan): number {
  return fractal === 'multifractal' || fractal === 'hetero' ? 1 : 0;
}

/** The two products multiply by `productBase + weight * noise` at each octave. */
export function productBase({ fractal, offset, octaves }: Plan, index: number): number {
  if (fractal !== 'hetero') return 1;
  return index === 0 ? offset : 1 + octaves[index].weight * offset;
}

export function startFractal({ value, carry, count }: Batch, plan: Plan): void {
  const start = startValue(plan);
  for (let n = 0; n < count; n++) {
    value[n] = start;
    carry[n] = 1;
  }
}

/** Folds `batch.noise`, which is octave number `index`, into `batch.value`. */
export function addOctave({ noise, value, carry, count }: Batch, plan: Plan, index: number): void {
  const { weight, keep, rest } = plan.octaves[index];
  const { offset, gain } = plan;
  switch (plan.fractal) {
    case 'fbm':
      for (let n = 0; n < count; n++) value[n] += weight * (keep * noise[n] + rest);
      return;
    case 'turbulence':
      for (let n = 0; n < count; n++) value[n] += weight * (keep * Math.abs(noise[n]) + rest);
      return;
    case 'ridged':
      for (let n = 0; n < count; n++) {
        const signal = carry[n] * (keep * (offset - Math.abs(noise[n])) ** 2 + rest);
        value[n] += weight * signal;
        carry[n] = Math.min(Math.max(gain * signal, 0), 1);
      }
      return;
    case 'hybrid':
      for (let n = 0; n < count; n++) {
        const signal = carry[n] * weight * (keep * noise[n] + rest + offset);
        value[n] += signal;
        carry[n] = gain * signal > HYBRID_CUTOFF ? Math.min(gain * signal, 1) : 0;
      }
      return;
    case 'multifractal':
    case 'hetero': {
      const base = productBase(plan, index);
      for (let n = 0; n < count; n++) value[n] *= base + weight * (keep * noise[n] + rest);
    }
  }
}
