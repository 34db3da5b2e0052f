// A bake on the CPU. The recipe is lowered to a program, which blocks.ts runs on the kernel a block of pixels at a time.
import type { FieldSource, Raster, Rect } from '../../field/raster.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { lower } from '../../recipe/program/lower.ts';
import { ASPECT, type Program, W, X, Y, Z } from '../../recipe/program/program.ts';
import { planPixels } from '../antialias.ts';
import { BlockRunner, COLUMN, RESULT_WIDTH, ROW } from './blocks.ts';
import { BLOCK_HEIGHT, BLOCK_WIDTH } from './kernel/layout.ts';
import { bestMachine, type Machine } from './machine.ts';

/** Fills `data` with the pixels of `rect`, top row first. */
export function bakeRect(machine: Machine, program: Program, raster: Raster, rect: Rect, data: Float32Array): void {
  const { left, top, scale } = raster;
  const runner = new BlockRunner(machine, program, [COLUMN, ROW], (fractal) => planPixels(fractal, raster));

  const [xs, ys] = [runner.placeOf(X), runner.placeOf(Y)];
  runner.claimMemory();
  runner.setFixed(Z, raster.z);
  runner.setFixed(W, raster.w);
  runner.setFixed(ASPECT, raster.aspect);
  const { doubles } = machine;

  for (let row = 0; row < rect.height; row += BLOCK_HEIGHT) {
    const height = Math.min(BLOCK_HEIGHT, rect.height - row);
    for (let i = 0; i < 4 * height; i++) doubles[ys + i] = (top - (rect.y + row + (i >> 2))) / scale;
    // Several blocks lie side by side before their rows are copied out, since each copy costs a call.
    for (let first = 0; first < rect.width; first += RESULT_WIDTH) {
      const end = Math.min(first + RESULT_WIDTH, rect.width);
      for (let column = first; column < end; column += BLOCK_WIDTH) {
        for (let i = 0; i < BLOCK_WIDTH; i++) doubles[xs + i] = (left + (rect.x + column + i)) / scale;
        runner.run(Math.min(BLOCK_WIDTH, end - column), height, column - first);
      }
      for (let j = 0; j < height; j++) data.set(runner.result(j, end - first), (row + j) * rect.width + first);
    }
  }
}

/** A noise recipe's pixels, made on the calling thread. */
export function noiseSource(recipe: NoiseRecipe): FieldSource {
  const programs: Partial<Record<Raster['projection'], Program>> = {};
  return {
    async read(raster, rect, data = new Float32Array(rect.width * rect.height)) {
      const program = programs[raster.projection] ?? lower(recipe, { isSphere: raster.projection === 'sphere' });
      programs[raster.projection] = program;
      bakeRect(await bestMachine(), program, raster, rect, data);
      return data;
    },
  };
}
