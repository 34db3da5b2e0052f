// A bake on the CPU. The recipe is lowered to a program, which blocks.ts runs on the kernel a block of pixels at a time.

import { programsOf } from '../../compiler/compile.ts';
import { type Output, type Program, X, Y } from '../../compiler/program.ts';
import type { Images } from '../../images/texels.ts';
import { planPixels } from '../../noise/antialias.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import type { StretchableSource } from '../../raster/sample-grid.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { JobOptions } from '../../util/jobs.ts';
import { createImageHolder } from '../sampler/image-holder.ts';
import { BlockRunner } from './blocks.ts';
import { BLOCK_HEIGHT, BLOCK_WIDTH } from './kernel/layout.ts';
import { COLUMN, ROW } from './kernel/register.ts';
import { bestMachine, type Machine } from './machine.ts';

/** Blocks are gathered side by side into a strip this wide before their rows are copied out, since each copy costs a call. */
const STRIP_WIDTH = 1024;
const STRIP_LENGTH = STRIP_WIDTH * BLOCK_HEIGHT;

/** A raster whose rows may lie `stretch` pixels apart. */
type StretchedRaster = Raster & { stretch?: number };

/** The hot loops are functions of their own, or V8 would spend longer optimising all of `bakeRect` than they run. */
function setColumns(doubles: Float64Array, at: number, first: number, left: number, scale: number): void {
  for (let i = 0; i < BLOCK_WIDTH; i++) doubles[at + i] = (left + (first + i)) / scale;
}

function copyStrip(strip: Float32Array, width: number, height: number, to: Float32Array, stride: number): void {
  for (let j = 0; j < height; j++) to.set(strip.subarray(j * STRIP_WIDTH, j * STRIP_WIDTH + width), j * stride);
}

/** Fills `outputs`, one for each of the program's, with the pixels of `rect`, top row first. */
export function bakeRect(
  machine: Machine,
  program: Program,
  images: Images,
  raster: StretchedRaster,
  rect: Rect,
  ...outputs: Float32Array[]
): void {
  const { left, top, scale, z, w, aspect, stretch = 1 } = raster;
  const runner = new BlockRunner(machine, {
    program,
    images,
    planOf: (fractal) => planPixels(fractal, raster),
    inputs: [{ varies: COLUMN }, { varies: ROW }, { value: z }, { value: w }, { value: aspect }],
    block: { width: BLOCK_WIDTH, height: BLOCK_HEIGHT },
    resultLength: STRIP_LENGTH * outputs.length,
  });
  runner.load();
  // The slices of a volume and the frames of a loop come as one bake after another.
  if (z !== machine.lastDepth) machine.expectSlices(z - machine.lastDepth);
  machine.lastDepth = z;
  const { doubles, floats } = machine;
  const xs = runner.valuesIndex(X);
  const strips = outputs.map((_, output) => runner.resultIndex + STRIP_LENGTH * output);

  for (let row = 0; row < rect.height; row += runner.maxRows) {
    const height = Math.min(runner.maxRows, rect.height - row);
    for (let j = 0; j < height; j++) runner.broadcast(Y, j, (top - (rect.y + row + j) * stretch) / scale);
    for (let first = 0; first < rect.width; first += STRIP_WIDTH) {
      const width = Math.min(STRIP_WIDTH, rect.width - first);
      for (let column = 0; column < width; column += BLOCK_WIDTH) {
        setColumns(doubles, xs, rect.x + first + column, left, scale);
        runner.run(Math.min(BLOCK_WIDTH, width - column), height);
        for (const [output, strip] of strips.entries()) runner.writeOutput(output, strip + column, STRIP_WIDTH);
      }
      for (const [output, strip] of strips.entries()) {
        const to = outputs[output].subarray(row * rect.width + first);
        copyStrip(floats.subarray(strip), width, height, to, rect.width);
      }
    }
  }
}

/** Gives the pixels of each output. `spares` are arrays of the right length that it may fill, in the same order. */
export type ReadOutputs = (
  raster: StretchedRaster,
  rect: Rect,
  spares?: (Float32Array | undefined)[],
) => Promise<Float32Array[]>;

/** Reads several outputs of a recipe in one go, so that the nodes they share are worked out once. */
export function outputReader(recipe: ProgramRecipe, outputs: readonly Output[], jobOptions?: JobOptions): ReadOutputs {
  const [programOn, imagesFor] = [programsOf(recipe, { outputs }), createImageHolder(jobOptions)];
  return async (raster, rect, spares = []) => {
    const program = programOn(raster);
    const images = await imagesFor(program, raster);
    const planes = outputs.map((_, i) => spares[i] ?? new Float32Array(rect.width * rect.height));
    bakeRect(await bestMachine(), program, images, raster, rect, ...planes);
    return planes;
  };
}

/** The pixels of a noise or a graph, made on the calling thread. */
export function programSource(recipe: ProgramRecipe, jobOptions?: JobOptions): Required<StretchableSource> {
  const read = outputReader(recipe, ['value'], jobOptions);
  return {
    read: async (raster, rect, data) => (await read(raster, rect, [data]))[0],
    stretched: (stretch) => ({
      read: async (raster, rect, data) => (await read({ ...raster, stretch }, rect, [data]))[0],
    }),
  };
}
