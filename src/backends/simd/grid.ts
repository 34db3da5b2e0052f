import { checkProgram } from '../../compiler/check.ts';
import { compile } from '../../compiler/compile.ts';
import { W, X, Y, Z } from '../../compiler/program.ts';
import { planFractal } from '../../noise/plan.ts';
import { badValue } from '../../recipe/error.ts';
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import { aspectOf, type NoiseOptions } from '../sampler/create-noise.ts';
import { makeImages } from '../sampler/image-holder.ts';
import { BlockRunner } from './blocks.ts';
import { BLOCK_HEIGHT, BLOCK_WIDTH } from './kernel/layout.ts';
import { COLUMN, ROW } from './kernel/register.ts';
import { bestMachine, type Machine } from './machine.ts';
import { SLICE } from './registers.ts';

/** A box of evenly spaced points. The point with the indices (i, j, k) lies at `origin + (i, j, k) * step`. */
export interface Chunk {
  /** The x, y, z and w of the first point. Those that are left out are 0. */
  origin?: ArrayLike<number>;
  /** The distance between neighbouring points: one number, or one for each axis of `size`. */
  step: number | ArrayLike<number>;
  /** How many points lie along x, y and z. Counts that are left out are 1. */
  size: ArrayLike<number>;
}

/** Gives a chunk's values, in `out` if that is given. x runs fastest, then y, which rises, and then z. */
export type NoiseGrid = (chunk: Chunk, out?: Float32Array) => Float32Array;

const OPTIONS = ['origin', 'step', 'size'];
/** As for a bake, the values take at most 4 GiB. */
const MAX_POINTS = 2 ** 30;

function isListOf(list: unknown, shortest: number, longest: number, isRight: (item: number) => boolean): boolean {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) return false;
  const items = list as ArrayLike<number>;
  if (!(items.length >= shortest && items.length <= longest)) return false;
  for (let i = 0; i < items.length; i++) if (!isRight(items[i])) return false;
  return true;
}

const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1;

/** Validates a request, and gives its count of points. */
function checkChunk(chunk: Chunk, out: Float32Array | undefined): number {
  if (typeof chunk !== 'object' || chunk === null) throw badValue('the chunk', chunk, '{ origin, step, size }');
  warnOfUnknown(chunk, OPTIONS);
  const { origin, step, size } = chunk;
  if (!isListOf(size, 1, 3, isCount)) throw badValue('size', size, 'a list of 1 to 3 whole numbers, each at least 1');
  if (origin !== undefined && !isListOf(origin, 0, 4, Number.isFinite)) {
    throw badValue('origin', origin, 'a list of up to 4 finite numbers');
  }
  if (!Number.isFinite(step) && !isListOf(step, size.length, 3, Number.isFinite)) {
    throw badValue('step', step, `a finite number, or a list with one for each of the ${size.length} axes of size`);
  }
  const count = size[0] * (size[1] ?? 1) * (size[2] ?? 1);
  if (count > MAX_POINTS) throw badValue('size', size, `at most ${MAX_POINTS} points in all`);
  if (out !== undefined && !(out instanceof Float32Array && out.length === count)) {
    throw badValue('out', out, `a Float32Array of ${count} numbers`);
  }
  return count;
}

/** The length that cuts `total` into the fewest parts of at most `longest`, all much alike: 129 into 72 and 57. */
function evenPart(total: number, longest: number, multiple: number): number {
  return multiple * Math.ceil(total / Math.ceil(total / longest) / multiple);
}

function copyRows(
  from: Float32Array,
  first: number,
  width: number,
  height: number,
  to: Float32Array,
  start: number,
  stride: number,
): void {
  for (let j = 0; j < height; j++) {
    for (let i = 0; i < width; i++) to[start + j * stride + i] = from[first + j * width + i];
  }
}

/** A function that fills `out` with a chunk that has been checked. It is written so as to allocate nothing. */
function chunkFiller(machine: Machine, runner: BlockRunner): (chunk: Chunk, out: Float32Array) => void {
  const { resultIndex, maxRows } = runner;
  const [origins, steps] = [new Float64Array(4), new Float64Array(4)];
  let results = new Float32Array(0);
  /** A view of the first results. It is made anew only for another length, or once the memory has grown. */
  function resultsOf(length: number): Float32Array {
    const { floats } = machine;
    if (results.length !== length || results.buffer !== floats.buffer)
      results = floats.subarray(resultIndex, resultIndex + length);
    return results;
  }
  return ({ origin, step, size }, out) => {
    for (let axis = X; axis <= W; axis++) {
      origins[axis] = origin && axis < origin.length ? origin[axis] : 0;
      steps[axis] = typeof step === 'number' ? step : axis < step.length ? step[axis] : 0;
    }
    const columns = size[0];
    const rows = size.length > 1 ? size[1] : 1;
    const slices = size.length > 2 ? size[2] : 1;
    const blockWidth = evenPart(columns, BLOCK_WIDTH, 8);
    const blockHeight = evenPart(rows, maxRows, 1);
    runner.load();
    runner.setProgression(W, origins, steps, 0, 1);
    machine.expectSlices(slices > 1 ? steps[Z] : 0);
    const { floats } = machine;
    for (let row = 0; row < rows; row += blockHeight) {
      const height = Math.min(blockHeight, rows - row);
      runner.setProgression(Y, origins, steps, row, height);
      for (let column = 0; column < columns; column += blockWidth) {
        const width = Math.min(blockWidth, columns - column);
        runner.setProgression(X, origins, steps, column, (width + 7) & -8);
        runner.run(width, height);
        for (let slice = 0; slice < slices; slice++) {
          runner.setProgression(Z, origins, steps, slice, 1);
          runner.runSlice();
          // Rows are packed tight. Each overwrites the padding of the one before.
          runner.writeOutput(0, resultIndex, width);
          const first = (slice * rows + row) * columns + column;
          if (width === columns) out.set(resultsOf(width * height), first);
          else copyRows(floats, resultIndex, width, height, out, first, columns);
        }
      }
    }
  };
}

/**
 * A function that gives a noise or a graph on small grids of points, such as the chunks of an endless world. The recipe is
 * read and planned once, here, so a call costs little more than its points. As with `createNoise`, nothing is antialiased.
 * Two chunks give a point that they share the same bits, if their origins and steps are exact in float64.
 *
 * @example
 * ```js
 * import { createNoiseGrid } from 'pollen-noise';
 *
 * const grid = await createNoiseGrid({ kind: 'noise', dimensions: 2 });
 * const heights = grid({ origin: [3, -2], step: 1 / 32, size: [33, 33] });
 * console.log(heights.length); // 1089
 * ```
 */
export async function createNoiseGrid(recipe: ProgramInput, options: NoiseOptions = {}): Promise<NoiseGrid> {
  warnOfUnknown(options, ['aspect']);
  const [program, aspect] = [compile(checkProgram(recipe)), aspectOf(options)];
  const machine = await bestMachine();
  const runner = new BlockRunner(machine, {
    program,
    images: await makeImages(program, aspect),
    planOf: (fractal) => planFractal(fractal, aspect),
    inputs: [{ varies: COLUMN }, { varies: ROW }, { varies: SLICE }, { varies: SLICE }, { value: aspect }],
    block: { width: BLOCK_WIDTH, height: BLOCK_HEIGHT },
    resultLength: BLOCK_WIDTH * BLOCK_HEIGHT,
  });
  const fill = chunkFiller(machine, runner);
  return (chunk, given) => {
    const count = checkChunk(chunk, given);
    const out = given ?? new Float32Array(count);
    fill(chunk, out);
    return out;
  };
}
