// The numbers that a drawing's shader reads for one tile. `shaders/pixel.glsl` describes each table.

import { productBase } from '../../noise/fractal.ts';
import { advance, copyOctave } from '../../noise/octave.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import { cellsPerUnit } from '../codegen/fractal.ts';
import { fixedValues } from '../sampler/evaluate.ts';
import type { GpuProgram } from './gpu-program.ts';
import { BLOCK, blockStart } from './tiles.ts';

/** Four numbers a row. A table may be shorter than the shader declares it. */
export type Tables = Record<string, Float32Array | Int32Array>;

const EXACT_BITS = 24 - Math.log2(BLOCK);
/** A step that would take a pixel's cell beyond an int is taken modulo this prime, which keeps its fraction. */
const SHORTENED_STEP = 1_000_003;

/** `value` as a part whose product with any pixel of a block is exact in float32, and the rest. */
function split(value: number): [number, number] {
  if (value === 0) return [0, 0];
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(value))) + 1 - EXACT_BITS);
  const coarse = Math.trunc(value / unit) * unit;
  return [coarse, value - coarse];
}

/** Where the top left pixel of a tile is drawn, and whether the next row has a higher (1) or a lower (-1) y. */
export interface TileCorner {
  x: number;
  y: number;
  down: 1 | -1;
}

/** The tables that draw `tile`, which lies within one block. */
export function tablesOf(drawing: GpuProgram, raster: Raster, tile: Rect, at: TileCorner): Tables {
  const { left, top, scale, z, w, aspect } = raster;
  const [column, row] = [blockStart(tile.x), blockStart(tile.y)];
  const corner = [(left + column) / scale, (top - row) / scale];
  const values = fixedValues(drawing.program, [0, 0, z, w, aspect], drawing.varies);

  const longestStep = 2 ** 31 / Math.min(scale * Math.max(1, 1 / aspect), BLOCK);
  const stepOf = (cells: number): [number, number] => {
    const step = cells / scale;
    return split(Math.abs(step) > longestStep ? step % SHORTENED_STEP : step);
  };

  // The first two rows of NUMBERS, as `pixelAt` and `coordinatesOf` in the shader read them.
  const numbers = [tile.x - column - at.x, tile.y - row - at.down * at.y, at.down, 0, ...corner, 1 / scale, -1 / scale];
  const [cells, fractions, steps, frequencies, periods, keys, terms] = Array.from({ length: 7 }, (): number[] => []);
  for (const { plan, coordinates } of drawing.loops) {
    const first = cells.length / 4;
    // The loop's two rows, which `defineLoop` in loops.ts reads as `range` and `shape`.
    numbers.push(first, first + plan.octaves.length, plan.jitter, 0, plan.offset, plan.gain, plan.scale, plan.bias);
    const bases = coordinates.map(({ followsPixel, fixed }, axis) =>
      fixed.reduce((sum, [step, sign]) => sum + sign * values[step], followsPixel ? corner[axis] : 0),
    );
    for (const [index, octave] of plan.octaves.map(copyOctave).entries()) {
      for (const [axis, base] of bases.entries()) advance(octave, axis, octave.frequency[axis] * base);
      const along = cellsPerUnit(octave);
      const [coarseX, fineX] = stepOf(coordinates[0].followsPixel ? along[0] : 0);
      const [coarseY, fineY] = stepOf(coordinates[1]?.followsPixel ? -along[1] : 0);
      cells.push(...octave.cell);
      fractions.push(...octave.fraction);
      steps.push(coarseX, coarseY, fineX, fineY);
      frequencies.push(...along);
      periods.push(...octave.period);
      keys.push(octave.key, 0, 0, 0);
      terms.push(octave.weight, octave.keep, octave.rest, productBase(plan, index));
    }
  }
  for (const { width, height } of drawing.textures) numbers.push(width, height, 0, 0);
  return {
    CELLS: Int32Array.from(cells),
    FRACTIONS: Float32Array.from(fractions),
    STEPS: Float32Array.from(steps),
    FREQUENCIES: Float32Array.from(frequencies),
    PERIODS: Int32Array.from(periods),
    KEYS: Int32Array.from(keys),
    TERMS: Float32Array.from(terms),
    NUMBERS: Float32Array.from([...numbers, ...drawing.numbers.map((step) => values[step])]),
  };
}
