import { absorb, unitOf } from '../field/random.ts';
import type { Raster } from '../field/raster.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { BASIS_FUNCTIONS } from './basis/index.ts';
import { type Batch, createBatch } from './batch.ts';
import { addOctave, startFractal } from './fractal.ts';
import { type Octave, planOctave } from './octave.ts';
import { type Basis, type Plan, planNoise } from './plan.ts';

const DRAWS = 4096;

/** The basis's values at random points, in rising order. */
function drawNoise(basis: Basis): Float64Array {
  const batch = createBatch(DRAWS);
  batch.fraction.forEach((_, at) => {
    if (at % 4 >= basis.dimensions) return;
    batch.cell[at] = absorb(1, at) >> 8;
    batch.fraction[at] = unitOf(absorb(2, at));
  });
  const lattice = { frequency: [], origin: [], repeat: [], periodStep: [], seed: 1, decorrelate: true };
  BASIS_FUNCTIONS[basis.basis](batch, planOctave(lattice, 0, 1, 1), basis);
  // A basis that is as often negative as positive gets a mean of exactly 0.
  const balanced = basis.basis !== 'cellular' || basis.cell === 'value';
  return batch.noise.map((noise, n, all) => (balanced && n & 1 ? -all[n - 1] : noise)).sort();
}

let drawn = { name: '', noise: new Float64Array() as Float64Array };

/** The same, kept from one call to the next: a slider asks for the same basis on every frame. */
function typicalNoise({ basis, dimensions, cell, jitter }: Basis): Float64Array {
  const name = [basis, dimensions, cell, jitter].join();
  if (drawn.name !== name) drawn = { name, noise: drawNoise({ basis, dimensions, cell, jitter }) };
  return drawn.noise;
}

/** All of an octave down to two pixels a cell, and none of it from one pixel a cell. */
function shareKept({ frequency }: Octave, pixel: number): number {
  const t = Math.min(Math.max(2 * Math.max(frequency[0], frequency[1]) * pixel - 1, 0), 1);
  return 1 - t * t * (3 - 2 * t);
}

/** The mean value of `batch` if octave `index` were added to it. */
function meanWith(batch: Batch, plan: Plan, index: number): number {
  const trial = { ...batch, value: batch.value.slice(), carry: batch.carry.slice() };
  addOctave(trial, plan, index);
  return trial.value.reduce((sum, value) => sum + value, 0) / DRAWS;
}

/**
 * Fades each octave that is too fine for pixels of this size to a constant that keeps the fractal's mean.
 * Where one octave gates the next, that is not the octave's own mean, so it is found by running the fractal, faded and
 * whole, over typical values of the basis. The value is linear in the constant, so two trials give it.
 */
function antialias(plan: Plan, pixel: number): Plan {
  const octaves = plan.octaves.map((octave) => ({ ...octave, keep: shareKept(octave, pixel) }));
  if (octaves.every(({ keep }) => keep === 1)) return plan;

  const fadedPlan = { ...plan, octaves };
  const typical = typicalNoise(plan);
  const whole = createBatch(DRAWS);
  const faded = { ...createBatch(DRAWS), noise: whole.noise };
  startFractal(whole, plan);
  startFractal(faded, plan);
  const largestTerm = plan.fractal === 'ridged' ? (Math.abs(plan.offset) + 1) ** 2 : 1;
  octaves.forEach((octave, index) => {
    // Each octave meets the values in another order, so that octaves are independent.
    const stride = absorb(3, index) | 1;
    for (let n = 0; n < DRAWS; n++) whole.noise[n] = typical[Math.imul(n, stride) & (DRAWS - 1)];
    if (octave.keep < 1) {
      const without = meanWith(faded, fadedPlan, index);
      octave.rest = 1;
      const slope = meanWith(faded, fadedPlan, index) - without;
      const rest = (meanWith(whole, plan, index) - without) / slope || 0;
      octave.rest = Math.min(Math.max(rest, -largestTerm), largestTerm);
    }
    addOctave(whole, plan, index);
    addOctave(faded, fadedPlan, index);
  });
  return fadedPlan;
}

/** The plan of a recipe for the pixels of `raster`. */
export function planImage(recipe: NoiseRecipe, { aspect, scale, projection }: Raster): Plan {
  const plan = planNoise(recipe, aspect);
  // The ball is one unit across, so its equator is pi long.
  return recipe.antialias ? antialias(plan, (projection === 'sphere' ? Math.PI : 1) / scale) : plan;
}
