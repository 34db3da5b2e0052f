// A bake on the CPU. The recipe is lowered to a program, which blocks.ts runs on the kernel a block of pixels at a time.

import { programsOf } from '../../compiler/compile.ts';
import { ASPECT, type Output, type Program, W, X, Y, Z } from '../../compiler/program.ts';
import type { Images } from '../../images/texels.ts';
import { planPixels } from '../../noise/antialias.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { JobOptions } from '../../util/jobs.ts';
import { createImageHolder } from '../sampler/images.ts';
import { BlockRunner, COLUMN, RESULT_WIDTH, ROW } from './blocks.ts';
import { BLOCK_WIDTH } from './kernel/layout.ts';
import { bestMachine, type Machine } from './machine.ts';

/** Fills `outputs`, one for each of the program's, with the pixels of `rect`, top row first. */
export function bakeRect(
  machine: Machine,
  program: Program,
  images: Images,
  raster: Raster,
  rect: Rect,
  ...outputs: Float32Array[]
): void {
  const { left, top, scale } = raster;
  const runner = new BlockRunner(machine, program, [COLUMN, ROW], (fractal) => planPixels(fractal, raster), images);

  const [xs, ys] = [runner.valuesIndex(X), runner.valuesIndex(Y)];
  runner.claimMemory();
  runner.setFixed(Z, raster.z);
  runner.setFixed(W, raster.w);
  runner.setFixed(ASPECT, raster.aspect);
  const { doubles } = machine;

  for (let row = 0; row < rect.height; row += runner.mostRows) {
    const height = Math.min(runner.mostRows, rect.height - row);
    for (let i = 0; i < 4 * height; i++) doubles[ys + i] = (top - (rect.y + row + (i >> 2))) / scale;
    // Several blocks lie side by side before their rows are copied out, since each copy costs a call.
    for (let first = 0; first < rect.width; first += RESULT_WIDTH) {
      const end = Math.min(first + RESULT_WIDTH, rect.width);
      for (let column = first; column < end; column += BLOCK_WIDTH) {
        for (let i = 0; i < BLOCK_WIDTH; i++) doubles[xs + i] = (left + (rect.x + column + i)) / scale;
        runner.run(Math.min(BLOCK_WIDTH, end - column), height, column - first);
      }
      for (const [output, data] of outputs.entries()) {
        for (let j = 0; j < height; j++)
          data.set(runner.result(j, end - first, output), (row + j) * rect.width + first);
      }
    }
  }
}

/** Gives the pixels of each output. Those of the first are put in `data`, if that is given. */
export type ReadOutputs = (raster: Raster, rect: Rect, data?: Float32Array) => Promise<Float32Array[]>;

/** Reads several outputs of a recipe in one go, so that the nodes they share are worked out once. */
export function outputReader(recipe: ProgramRecipe, outputs: readonly Output[], jobOptions?: JobOptions): ReadOutputs {
  const [programOn, imagesFor] = [programsOf(recipe, { outputs }), createImageHolder(jobOptions)];
  return async (raster, rect, data) => {
    const program = programOn(raster);
    const images = await imagesFor(program, raster);
    const planes = outputs.map((_, i) => (i === 0 && data) || new Float32Array(rect.width * rect.height));
    bakeRect(await bestMachine(), program, images, raster, rect, ...planes);
    return planes;
  };
}

/** The pixels of a noise or a graph, made on the calling thread. */
export function programSource(recipe: ProgramRecipe, jobOptions?: JobOptions): FieldSource {
  const read = outputReader(recipe, ['value'], jobOptions);
  return { read: async (raster, rect, data) => (await read(raster, rect, data))[0] };
}
