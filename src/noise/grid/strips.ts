import type { Raster, Rect } from '../../field/raster.ts';
import { HYBRID_CUTOFF } from '../../recipe/fractal.ts';
import { fade } from '../basis/hash.ts';
import { productBase, startValue } from '../fractal.ts';
import { wrap, wrapNear } from '../octave.ts';
import type { Plan } from '../plan.ts';
import type { Engine, Kernel } from './engine.ts';
import { CARRY, LINES, NOISE, ROW, VALUE } from './kernel.ts';
import { LatticeLines } from './lines.ts';

/** Whether the plan's octaves split into parts that depend on x alone and on y alone. */
export function isSeparable(plan: Plan, raster: Raster): boolean {
  return (plan.basis === 'perlin' || plan.basis === 'value') && plan.warp.length === 0 && raster.projection === 'flat';
}

/** Folds the row of noise, which is octave number `index`, into the row of values. fBm needs no such step. */
function fold(kernel: Kernel, count: number, plan: Plan, index: number): void {
  const { weight, keep, rest } = plan.octaves[index];
  const { fractal, offset, gain } = plan;
  if (fractal === 'turbulence') kernel.foldTurbulence(count, weight * keep, weight * rest);
  else if (fractal === 'ridged') kernel.foldRidged(count, weight, keep, rest, offset, gain);
  else if (fractal === 'hybrid') kernel.foldHybrid(count, weight * keep, weight * (rest + offset), gain, HYBRID_CUTOFF);
  else kernel.foldProduct(count, weight * keep, productBase(plan, index) + weight * rest);
}

/** The values of a separable plan, made in strips narrow enough that their lattice lines stay in the cache. */
export function readStrips(
  { kernel, memory }: Engine,
  plan: Plan,
  raster: Raster,
  rect: Rect,
  data: Float32Array,
): void {
  const summed = plan.fractal === 'fbm';
  const start = summed ? plan.octaves.reduce((sum, { weight, rest }) => sum + weight * rest, 0) : startValue(plan);
  // For each octave: where its two lines are in the memory, and the whole y of the lower one.
  const bands = plan.octaves.map((octave, index) => ({
    lines: new LatticeLines(octave, plan, raster),
    lower: LINES + 4 * ROW * index,
    upper: LINES + 4 * ROW * index + 2 * ROW,
    whole: Number.NaN,
  }));

  for (let first = 0; first < rect.width; first += ROW) {
    const count = Math.min(ROW, rect.width - first);
    const values = memory.subarray(VALUE, VALUE + count);
    for (const band of bands) {
      band.lines.moveTo(raster, rect.x + first, count);
      band.whole = Number.NaN;
    }
    for (let row = 0; row < rect.height; row++) {
      const y = (raster.top - (rect.y + row)) / raster.scale;
      kernel.fill(count, VALUE, start);
      if (!summed) kernel.fill(count, CARRY, 1);
      for (let index = 0; index < bands.length; index++) {
        const { fraction, frequency, cell, period, weight, keep } = plan.octaves[index];
        const band = bands[index];
        if (!summed) kernel.fill(count, NOISE, 0);
        if (keep > 0) {
          const position = fraction[1] + frequency[1] * y;
          const whole = Math.floor(position);
          if (whole !== band.whole) {
            const line = wrap(cell[1] + whole, period[1]);
            // Rows run downwards, so the last lower line is often the next upper one.
            if (band.whole - whole === 1) [band.lower, band.upper] = [band.upper, band.lower];
            else band.lines.draw(wrapNear(line + 1, period[1]), memory, band.upper);
            band.lines.draw(line, memory, band.lower);
            band.whole = whole;
          }
          const t = position - whole;
          kernel.addNoise(
            count,
            summed ? VALUE : NOISE,
            band.lower,
            band.upper,
            t,
            fade(t),
            summed ? weight * keep : 1,
          );
        }
        if (!summed) fold(kernel, count, plan, index);
      }
      kernel.finish(count, plan.scale, plan.bias);
      data.set(values, row * rect.width + first);
    }
  }
}
