// How a fractal combines its octaves. The six kinds are Musgrave's, from Texturing and Modeling: A Procedural Approach.
import { HYBRID_CUTOFF } from '../recipe/fractal.ts';
import type { Plan } from './plan.ts';

/** Whether the octaves multiply, and do not add up. */
export function isProduct({ fractal }: Plan): boolean {
  return fractal === 'multifractal' || fractal === 'hetero';
}

/** The two products multiply by `productBase + weight * noise` at each octave. */
export function productBase({ fractal, offset, octaves }: Plan, index: number): number {
  if (fractal !== 'hetero') return 1;
  return index === 0 ? offset : 1 + octaves[index].weight * offset;
}

/** The plan's value at a point whose octaves' noise is in `noise`, from `first` on. */
export function combine(plan: Plan, noise: Float64Array, first: number): number {
  const { fractal, octaves, offset, gain } = plan;
  let value = isProduct(plan) ? 1 : 0;
  let carry = 1;
  for (let index = 0, at = first; index < octaves.length; index++, at++) {
    const { weight, keep, rest } = octaves[index];
    if (fractal === 'fbm') {
      value += weight * (keep * noise[at] + rest);
    } else if (fractal === 'turbulence') {
      value += weight * (keep * Math.abs(noise[at]) + rest);
    } else if (fractal === 'ridged') {
      const signal = carry * (keep * (offset - Math.abs(noise[at])) ** 2 + rest);
      value += weight * signal;
      carry = Math.min(Math.max(gain * signal, 0), 1);
    } else if (fractal === 'hybrid') {
      const signal = carry * weight * (keep * noise[at] + rest + offset);
      value += signal;
      carry = gain * signal > HYBRID_CUTOFF ? Math.min(gain * signal, 1) : 0;
    } else {
      value *= productBase(plan, index) + weight * (keep * noise[at] + rest);
    }
  }
  return plan.scale * value + plan.bias;
}

/** Whether `combine` comes to `scale` times the sum of each octave's weight and noise, plus `bias`. */
export function isPlainSum({ fractal, octaves }: Plan): boolean {
  return fractal === 'fbm' && octaves.every(({ keep }) => keep === 1);
}
