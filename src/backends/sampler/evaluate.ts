// Runs a program in float64, a point at a time. It is the reference for every other back end.
import { ASPECT, dependencies, type Program, type Step, W, X, Y, Z } from '../../compiler/program.ts';
import { filterTexels, type Images, type Texels } from '../../images/texels.ts';
import { steeredWaves } from '../../noise/basis/gabor.ts';
import { BASIS_FUNCTIONS } from '../../noise/basis/index.ts';
import { combine, isPlainSum } from '../../noise/fractal.ts';
import { LatticePoint, movePoints } from '../../noise/lattice-point.ts';
import { type Plan, planFractal } from '../../noise/plan.ts';
import { createRamp } from '../../raster/color.ts';
import { applyPrimitive } from '../../recipe/formula/primitives.ts';

/** The value at texture coordinate (x, y, z, w). Coordinates that are left out are 0. */
export type Noise = (x: number, y?: number, z?: number, w?: number) => number;

function weightedSum(points: LatticePoint[]): number {
  let sum = 0;
  for (let n = 0; n < points.length; n++) sum += points[n].weight * points[n].noise;
  return sum;
}

function fractalTask(plan: Plan, values: Float64Array, to: number, args: number[]): () => void {
  const basis = BASIS_FUNCTIONS[plan.basis];
  const points = plan.octaves.map((octave) => new LatticePoint(octave));
  const noise = new Float64Array(points.length);
  const isSum = isPlainSum(plan);
  return () => {
    movePoints(points, values, args);
    basis(points, plan);
    if (!isSum) for (let n = 0; n < points.length; n++) noise[n] = points[n].noise;
    values[to] = isSum ? plan.scale * weightedSum(points) + plan.bias : combine(plan, noise, 0);
  };
}

/** The function that sets a step's value from those before it. */
function taskOf(step: Step, values: Float64Array, to: number, aspect: number, images: Images): () => void {
  if (step.op === 'input') return () => {};
  if (step.op === 'number') return () => void values.fill(step.value, to, to + 1);
  if (step.op === 'fractal') return fractalTask(planFractal(step.fractal, aspect), values, to, step.args);
  if (step.op === 'waves') {
    return () => {
      values[to] = steeredWaves(values, step.args);
    };
  }
  const [a, b = a, c = a] = step.args;
  if (step.op === 'image') {
    const texels = images.get(step.image) as Texels;
    return () => filterTexels(texels, values, to, a, b);
  }
  if (step.op === 'ramp') {
    const [shade, rgba] = [createRamp(step.ramp), new Float64Array(4)];
    return () => {
      shade(values[a], rgba, 0);
      values[to] = rgba[step.channel];
    };
  }
  const { op } = step;
  return () => applyPrimitive(op, values, to, a, b, c);
}

/** The values of the steps that are the same at every point. The others, where `skipped` is not 0, are not worked out. */
export function fixedValues(
  program: Program,
  inputs: number[],
  skipped: number[],
  images: Images = new Map(),
): Float64Array {
  const values = new Float64Array(program.steps.length);
  values.set(inputs);
  const aspect = program.isSphere ? 1 : inputs[ASPECT];
  for (const [to, step] of program.steps.entries()) if (!skipped[to]) taskOf(step, values, to, aspect, images)();
  return values;
}

export function createEvaluator(program: Program, aspect: number, images: Images): Noise {
  const {
    steps,
    outputs: [output],
  } = program;
  const varies = dependencies(program, (_, index) => Number(index <= W));
  const values = fixedValues(program, [0, 0, 0, 0, aspect], varies, images);
  const tasks = steps.flatMap((step, to) => (varies[to] && to > W ? taskOf(step, values, to, aspect, images) : []));
  return (x, y = 0, z = 0, w = 0) => {
    values[X] = x;
    values[Y] = y;
    values[Z] = z;
    values[W] = w;
    for (let n = 0; n < tasks.length; n++) tasks[n]();
    return values[output];
  };
}
