import { absorb, unitOf } from '../field/random.ts';
import type { Raster } from '../field/raster.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { BASIS_FUNCTIONS } from './basis/index.ts';
import { combine } from './fractal.ts';
import { type Octave, slicedOctave } from './octave.ts';
import { type Plan, planNoise } from './plan.ts';
import { Spot } from './spot.ts';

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
 * slice, since noise has less contrast midway between the layers of its lattice than on them. `into` holds every octave
 * of one point, and then of the next.
 */
function drawNoise(plan: Plan, index: number, raster: Raster, into: Float64Array): void {
  const octave = slicedOctave(plan.octaves[index], raster.z, raster.w);
  const leavesSlice = raster.projection === 'sphere' || plan.warp.some(({ scale }) => scale !== 0);
  const scattered = Math.min(plan.dimensions, leavesSlice ? 3 : 2);
  octave.period = octave.period.map((period, axis) => (axis < scattered ? 0 : period));
  // Where a basis is as often negative as positive, half the draws mirror the rest, and its mean is exactly 0.
  const mirrored = plan.basis !== 'cellular' || plan.cell === 'value';
  const [basis, spot] = [BASIS_FUNCTIONS[plan.basis], new Spot(octave)];
  const axes = [spot.x, spot.y, spot.z].slice(0, scattered);
  const stride = plan.octaves.length;
  for (let n = 0; n < (mirrored ? DRAWS / 2 : DRAWS); n++) {
    for (let axis = 0; axis < scattered; axis++) {
      const hash = absorb(index + 1, 4 * n + axis);
      axes[axis].cell = hash >> 8;
      axes[axis].fraction = unitOf(absorb(hash, 1));
    }
    basis([spot], plan);
    into[n * stride + index] = spot.noise;
    if (mirrored) into[(n + DRAWS / 2) * stride + index] = -spot.noise;
  }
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
  function meanUpTo(index: number, of: Octave[]): number {
    const part = { ...plan, octaves: of.slice(0, index + 1), scale: 1, bias: 0 };
    let sum = 0;
    for (let n = 0; n < DRAWS; n++) sum += combine(part, noise, n * octaves.length);
    return sum / DRAWS;
  }
  const largestTerm = plan.fractal === 'ridged' ? (Math.abs(plan.offset) + 1) ** 2 : 1;
  octaves.forEach((octave, index) => {
    drawNoise(plan, index, raster, noise);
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
