// Antialiasing by clamping (Norton, Rockwood and Skolmoski, 1982): an octave that is too fine for the pixels fades to a
// constant, which is chosen so that the fractal keeps its mean.
import type { FractalPart } from '../compiler/program.ts';
import { frameAspect, type Raster } from '../raster/raster.ts';
import { absorb, unitOf } from '../util/hash.ts';
import { LruCache } from '../util/lru-cache.ts';
import { BASIS_FUNCTIONS } from './basis/index.ts';
import { combine } from './fractal.ts';
import { LatticePoint } from './lattice-point.ts';
import { type Octave, slicedOctave } from './octave.ts';
import { type Plan, planFractal } from './plan.ts';

const DRAWS = 4096;

/** How much of an octave is kept: all while a cell spans two pixels or more, and none once it spans one or less. */
function visibleFraction({ frequency }: Octave, { scale, projection }: Raster): number {
  // The ball is one unit across, so its equator is pi long.
  const pixel = (projection === 'sphere' ? Math.PI : 1) / scale;
  const finest = Math.max(...frequency.subarray(0, projection === 'sphere' ? 3 : 2));
  const t = Math.min(Math.max(2 * finest * pixel - 1, 0), 1);
  return 1 - t * t * (3 - 2 * t);
}

/** Whether a basis is as often negative as positive. */
function isSymmetric({ basis, cell }: Plan): boolean {
  return basis !== 'cellular' || cell === 'value';
}

/**
 * An octave's values at fixed points, which are scattered along the first `scattered` axes, so that every chunk of a
 * world gets the same. Along the others they lie in the image's slice, since noise has less contrast midway between the
 * layers of its lattice than on them. `into` holds every octave of one point, and then of the next.
 */
function drawNoise(plan: Plan, index: number, scattered: number, into: Float64Array): void {
  // Half the draws then mirror the rest, so that the mean is exactly 0.
  const mirrored = isSymmetric(plan);
  const [basis, point] = [BASIS_FUNCTIONS[plan.basis], new LatticePoint(plan.octaves[index])];
  const axes = [point.x, point.y, point.z].slice(0, scattered);
  const stride = plan.octaves.length;
  for (let n = 0; n < (mirrored ? DRAWS / 2 : DRAWS); n++) {
    for (let axis = 0; axis < scattered; axis++) {
      const hash = absorb(index + 1, 4 * n + axis);
      axes[axis].cell = hash >> 8;
      axes[axis].fraction = unitOf(absorb(hash, 1));
    }
    basis([point], plan);
    into[n * stride + index] = point.noise;
    if (mirrored) into[(n + DRAWS / 2) * stride + index] = -point.noise;
  }
}

/**
 * For each octave, the constant that keeps the fractal's mean when the octave fades. Where one octave gates the next,
 * that is not the octave's own mean, so it is found by running the fractal, faded and whole, over typical values of
 * each octave. The value is linear in the constant, so two trials give it.
 */
function findRests(plan: Plan, scattered: number): number[] {
  const faded = plan.octaves.map((octave) => ({ ...octave }));
  const whole = plan.octaves.map((octave) => ({ ...octave, keep: 1 }));
  const noise = new Float64Array(DRAWS * faded.length);
  function meanUpTo(index: number, of: Octave[]): number {
    const part = { ...plan, octaves: of.slice(0, index + 1) };
    let sum = 0;
    for (let n = 0; n < DRAWS; n++) sum += combine(part, noise, n * faded.length);
    return sum / DRAWS;
  }
  const largestTerm = plan.fractal === 'ridged' ? (Math.abs(plan.offset) + 1) ** 2 : 1;
  return faded.map((octave, index) => {
    drawNoise(plan, index, scattered, noise);
    if (octave.keep === 1) return 0;
    const without = meanUpTo(index, faded);
    octave.rest = 1;
    const slope = meanUpTo(index, faded) - without;
    const rest = (meanUpTo(index, whole) - without) / slope || 0;
    octave.rest = Math.min(Math.max(rest, -largestTerm), largestTerm);
    return octave.rest;
  });
}

/** Finding the constants costs more than a small image does, and all the chunks of a world or bands of a file share them. */
const knownRests = /* @__PURE__ */ new LruCache<number[]>(256);

/** Fades each octave that is too fine for the raster's pixels. A `warped` noise leaves the image's slice. */
function antialias(plan: Plan, raster: Raster, warped: boolean): Plan {
  const octaves = plan.octaves.map((octave) => ({ ...octave, keep: visibleFraction(octave, raster) }));
  const hasMeanZero = plan.fractal === 'fbm' && isSymmetric(plan);
  if (hasMeanZero || octaves.every(({ keep }) => keep === 1)) return { ...plan, octaves };

  // All that the draws do not depend on is put at 0, so that more plans have the same key in the cache.
  const scattered = Math.min(plan.dimensions, warped || raster.projection === 'sphere' ? 3 : 2);
  const drawn = octaves.map((octave) => {
    const sliced = { ...slicedOctave(octave, raster.z, raster.w), period: octave.period.slice() };
    for (const numbers of [sliced.cell, sliced.fraction, sliced.period]) numbers.fill(0, 0, scattered);
    return sliced;
  });
  const typical = { ...plan, octaves: drawn, scale: 1, bias: 0 };
  const numbers = drawn.map(({ key, weight, keep, cell, fraction, period }) => [
    key,
    weight,
    keep,
    cell,
    fraction,
    period,
  ]);
  const key = JSON.stringify({ ...typical, scattered, octaves: numbers.join() });
  const rests = knownRests.get(key, () => findRests(typical, scattered));
  return { ...plan, octaves: octaves.map((octave, index) => ({ ...octave, rest: rests[index] })) };
}

/** Each fractal's last plan. Planning costs more than a small slice of a volume does, and every slice has the same plan. */
const lastPlans = /* @__PURE__ */ new WeakMap<FractalPart, { aspect: number; plan: Plan }>();

/** The plan of one of a program's fractals for the pixels of `raster`. It is shared, and so must not be changed. */
export function planPixels(fractal: FractalPart, raster: Raster): Plan {
  const { recipe, part } = fractal;
  const [aspect, last] = [frameAspect(raster), lastPlans.get(fractal)];
  const plan = last?.aspect === aspect ? last.plan : planFractal(fractal, aspect);
  lastPlans.set(fractal, { aspect, plan });
  return recipe.antialias && part === 'value' ? antialias(plan, raster, Boolean(recipe.warp?.strength)) : plan;
}
