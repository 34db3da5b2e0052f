import { absorb, unitOf } from '../field/random.ts';
import type { Raster } from '../field/raster.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { BASIS_FUNCTIONS } from './basis/index.ts';
import { createBatch } from './batch.ts';
import { combine } from './fractal.ts';
import { type Octave, slicedOctave } from './octave.ts';
import { type Plan, planNoise } from './plan.ts';

const DRAWS = 4096;

/** All of an octave down to two pixels a cell, and none of it from one pixel a cell. */
function shareKept({ frequency }: Octave, { scale, projection }: Raster): number {
  // The ball is one unit across, so its equator is pi long.
  const pixel = (projection === 'sphere' ? Math.PI : 1) / scale;
  const t = Math.min(Math.max(2 * Math.max(frequency[0], frequency[1]) * pixel - 1, 0), 1);
  return 1 - t * t * (3 - 2 * t);
}

/**
 * An octave's values at fixed, scattered points, so that every chunk of a world gets the same. They lie in the image's
 * slice, since noise has less contrast midway between the layers of its lattice than on them.
 */
function drawNoise(plan: Plan, index: number, raster: Raster, into: Float64Array): void {
  const octave = slicedOctave(plan.octaves[index], raster.z, raster.w);
  const leavesSlice = raster.projection === 'sphere' || plan.warp.some(({ scale }) => scale !== 0);
  const scattered = Math.min(plan.dimensions, leavesSlice ? 3 : 2);
  octave.period = octave.period.map((period, axis) => (axis < scattered ? 0 : period));
  // Where a basis is as often negative as positive, half the draws mirror the rest, and its mean is exactly 0.
  const mirrored = plan.basis !== 'cellular' || plan.cell === 'value';
  const batch = createBatch([octave], mirrored ? DRAWS / 2 : DRAWS);
  for (let at = 0; at < batch.cell.length; at++) {
    const hash = absorb(index + 1, at);
    batch.cell[at] = at % 4 < scattered ? hash >> 8 : octave.cell[at % 4];
    batch.fraction[at] = at % 4 < scattered ? unitOf(absorb(hash, 1)) : octave.fraction[at % 4];
  }
  BASIS_FUNCTIONS[plan.basis](batch, plan);
  into.set(batch.noise);
  for (let n = batch.count; n < DRAWS; n++) into[n] = -into[n - batch.count];
}

/**
 * Fades each octave that is too fine for the raster's pixels to a constant that keeps the fractal's mean.
 * Where one octave gates the next, that is not the octave's own mean, so it is found by running the fractal, faded and
 * whole, over typical values of each octave. The value is linear in the constant, so two trials give it.
 */
function antialias(plan: Plan, raster: Raster): Plan {
  const octaves = plan.octaves.map((octave) => ({ ...octave, keep: shareKept(octave, raster) }));
  if (octaves.every(({ keep }) => keep === 1)) return plan;

  const noise = new Float64Array(DRAWS * octaves.length);
  const values = new Float64Array(DRAWS);
  function meanUpTo(index: number, of: Octave[]): number {
    combine({ ...plan, octaves: of.slice(0, index + 1), scale: 1, bias: 0 }, noise, values);
    let sum = 0;
    for (let n = 0; n < DRAWS; n++) sum += values[n];
    return sum / DRAWS;
  }
  const largestTerm = plan.fractal === 'ridged' ? (Math.abs(plan.offset) + 1) ** 2 : 1;
  octaves.forEach((octave, index) => {
    drawNoise(plan, index, raster, noise.subarray(DRAWS * index));
    if (octave.keep === 1) return;
    const without = meanUpTo(index, octaves);
    octave.rest = 1;
    const slope = meanUpTo(index, octaves) - without;
    const rest = (meanUpTo(index, plan.octaves) - without) / slope || 0;
    octave.rest = Math.min(Math.max(rest, -largestTerm), largestTerm);
  });
  return { ...plan, octaves };
}

/** The plan of a recipe for the pixels of `raster`. */
export function planPixels(recipe: NoiseRecipe, raster: Raster): Plan {
  const plan = planNoise(recipe, raster.aspect);
  return recipe.antialias ? antialias(plan, raster) : plan;
}
