import { checkProgram } from '../../compiler/check.ts';
import { compile } from '../../compiler/compile.ts';
import type { Program } from '../../compiler/program.ts';
import { planFractal } from '../../noise/plan.ts';
import { badValue } from '../../recipe/error.ts';
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import { aspectOf, type NoiseOptions } from '../sampler/create-noise.ts';
import { makeImages } from '../sampler/image-holder.ts';
import { BlockRunner } from './blocks.ts';
import { BATCH } from './kernel/layout.ts';
import { COLUMN } from './kernel/register.ts';
import { bestMachine } from './machine.ts';

type Coordinates = Float64Array | Float32Array | readonly number[];

/** A list for each axis, all of one length. One number stands for every point, and an axis that is left out is 0. */
export interface Points {
  x: Coordinates;
  y?: Coordinates | number;
  z?: Coordinates | number;
  w?: Coordinates | number;
}

/** Gives the value at each point, in `values` if that is given. */
export type NoiseBatch = (points: Points, values?: Float32Array) => Float32Array;

const AXES = ['x', 'y', 'z', 'w'] as const;

function isList(value: unknown): value is Coordinates {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function checkPoints(points: Points, values: Float32Array | undefined): void {
  if (!isList(points?.x)) throw badValue('x', points?.x, 'an array of numbers');
  warnOfUnknown(points, AXES);
  const { length } = points.x;
  for (const axis of AXES) {
    const given = points[axis] ?? 0;
    if (typeof given === 'number' || (isList(given) && given.length === length)) continue;
    throw badValue(axis, given, `a number, or an array of ${length} numbers like x`);
  }
  if (values !== undefined && !(values instanceof Float32Array && values.length === length)) {
    throw badValue('values', values, `a Float32Array of ${length} numbers`);
  }
}

/** A function that fills `outputs`, one for each of the program's, with its values at the points. */
export async function programBatch(
  program: Program,
  aspect: number,
): Promise<(points: Points, outputs: Float32Array[]) => void> {
  const machine = await bestMachine();
  const images = await makeImages(program, aspect);
  const runner = new BlockRunner(machine, {
    program,
    images,
    planOf: (fractal) => planFractal(fractal, aspect),
    inputs: [...AXES.map(() => ({ varies: COLUMN })), { value: aspect }],
    block: { width: BATCH, height: 1 },
    resultLength: BATCH,
  });
  const { resultIndex } = runner;
  return (points, outputs) => {
    runner.load();
    for (let first = 0; first < points.x.length; first += BATCH) {
      const count = Math.min(BATCH, points.x.length - first);
      for (const [input, axis] of AXES.entries()) {
        const [list, at] = [points[axis] ?? 0, runner.valuesIndex(input)];
        if (typeof list === 'number') machine.doubles.fill(list, at, at + count);
        else
          machine.doubles.set(
            'subarray' in list ? list.subarray(first, first + count) : list.slice(first, first + count),
            at,
          );
      }
      runner.run(count, 1);
      for (const [output, values] of outputs.entries()) {
        runner.writeOutput(output, resultIndex, BATCH);
        values.set(machine.floats.subarray(resultIndex, resultIndex + count), first);
      }
    }
  };
}

/**
 * `createNoise` for many points at once, in SIMD. Coordinates stay float64, so it is as exact far from the origin as
 * near it, and its values differ from the sampler's by float32's rounding. Only the making is asynchronous.
 *
 * @example
 * ```js
 * import { createNoiseBatch } from 'pollen-noise';
 *
 * const heights = await createNoiseBatch({ kind: 'noise', dimensions: 2 });
 * console.log(heights({ x: [0.1, 0.4, 12.5], y: [0.9, 0.2, -3] }).length); // 3
 * ```
 */
export async function createNoiseBatch(recipe: ProgramInput, options: NoiseOptions = {}): Promise<NoiseBatch> {
  warnOfUnknown(options, ['aspect']);
  const fill = await programBatch(compile(checkProgram(recipe)), aspectOf(options));
  return (points, given) => {
    checkPoints(points, given);
    const values = given ?? new Float32Array(points.x.length);
    fill(points, [values]);
    return values;
  };
}
