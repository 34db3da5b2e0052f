import type { Raster, Rect } from '../../field/raster.ts';
import { HYBRID_CUTOFF } from '../../recipe/fractal.ts';
import { productBase, startValue } from '../fractal.ts';
import { type Octave, slicedOctave } from '../octave.ts';
import type { Plan } from '../plan.ts';
import { BlendPainter } from './blend-painter.ts';
import type { Engine, Kernel } from './engine.ts';
import { CARRY, FREE, NOISE, STRIP, VALUE } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';
import { pointPainter } from './point-painter.ts';
import { hasSites, SitePainter } from './site-painter.ts';

/** The choice rests on the raster alone, so a pixel has the same bits in whatever rect it is read. */
function painterOf(easel: Easel, octave: Octave): Painter {
  const { basis, raster } = easel;
  const sliced = slicedOctave(octave, raster.z, raster.w);
  if (basis.basis === 'perlin' || basis.basis === 'value') return new BlendPainter(easel, sliced);
  return hasSites(basis, sliced, raster) ? new SitePainter(easel, sliced) : pointPainter(easel, sliced);
}

/** Folds the row of noise, which is octave number `index`, into the row of values. */
function fold(kernel: Kernel, count: number, plan: Plan, index: number): void {
  const { weight, keep, rest } = plan.octaves[index];
  const { fractal, offset, gain } = plan;
  if (fractal === 'fbm') kernel.foldSum(count, weight * keep);
  else if (fractal === 'turbulence') kernel.foldTurbulence(count, weight * keep);
  else if (fractal === 'ridged') kernel.foldRidged(count, weight, keep, rest, offset, gain);
  else if (fractal === 'hybrid') kernel.foldHybrid(count, weight * keep, weight * (rest + offset), gain, HYBRID_CUTOFF);
  else kernel.foldProduct(count, weight * keep, productBase(plan, index) + weight * rest);
}

/** A plain sum takes its scale in its weights. Its bias, and what antialiasing leaves, are where it starts. */
function scaledSum(plan: Plan): [plan: Plan, start: number] {
  const octaves = plan.octaves.map((octave) => ({ ...octave, weight: octave.weight * plan.scale }));
  return [{ ...plan, octaves }, octaves.reduce((sum, { weight, rest }) => sum + weight * rest, plan.bias)];
}

/** Fills `data` with a flat image of a plan with no warp, in strips narrow enough for their lines to stay in the cache. */
export function readStrips(engine: Engine, given: Plan, raster: Raster, rect: Rect, data: Float32Array): void {
  const { kernel, floats } = engine;
  const isSum = given.fractal === 'fbm' || given.fractal === 'turbulence';
  const [plan, start] = isSum ? scaledSum(given) : [given, startValue(given)];
  const { fractal, octaves } = plan;
  let free = FREE;
  const take = (size: number): number => {
    // Rows start on a line of the cache.
    const at = 16 * Math.ceil(free / 16);
    free = at + size;
    return at;
  };
  const easel: Easel = { ...engine, basis: plan, raster, take };
  const painters = octaves.map((octave) => (octave.keep > 0 ? painterOf(easel, octave) : undefined));

  for (let first = 0; first < rect.width; first += STRIP) {
    const count = Math.min(STRIP, rect.width - first);
    const values = floats.subarray(VALUE, VALUE + count);
    for (const painter of painters) painter?.moveTo(rect.x + first, count);
    for (let row = 0; row < rect.height; row++) {
      kernel.fill(count, VALUE, start);
      if (!isSum) kernel.fill(count, CARRY, 1);
      for (let index = 0; index < painters.length; index++) {
        const painter = painters[index];
        if (fractal === 'fbm' && painter?.add) {
          painter.add(rect.y + row);
          continue;
        }
        if (painter) painter.paint(rect.y + row);
        else kernel.fill(count, NOISE, 0);
        fold(kernel, count, plan, index);
      }
      if (!isSum) kernel.finish(count, plan.scale, plan.bias);
      data.set(values, row * rect.width + first);
    }
  }
}
