// The numbers that the code of fractals.ts reads, for one block of pixels. They are worked out in float64.
import type { FractalPart } from '../../compiler/program.ts';
import { productBase } from '../../noise/fractal.ts';
import { advance, copyOctave } from '../../noise/octave.ts';
import type { Plan } from '../../noise/plan.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import { cellsPerUnit } from '../codegen/fractal.ts';
import type { Loop } from './fractals.ts';
import { BLOCK } from './tiles.ts';
import type { Row } from './uniforms.ts';

/** Where the pixels of a block lie. */
export interface BlockFrame {
  /** u at its top left pixel. */
  corner: number[];
  /** How u changes with the next column, and with the next row. */
  pixelSize: number[];
  /** The most pixels that are counted from the corner while the image is within the frame. */
  reach: number;
}

const EXACT_BITS = 24 - Math.log2(BLOCK);
/** A stride that would take a pixel's cell beyond an int is taken modulo this prime, which keeps its fraction. */
const SHORTENED_STRIDE = 1_000_003;

/** Strides along x and y as parts whose products with any pixel of a block are exact in float32, and then their rests. */
function splitStrides(strides: number[]): number[] {
  const coarse = strides.map((stride) => {
    const unit = 2 ** (Math.floor(Math.log2(Math.abs(stride))) + 1 - EXACT_BITS);
    return stride === 0 ? 0 : Math.trunc(stride / unit) * unit;
  });
  return [...coarse, ...strides.map((stride, axis) => stride - coarse[axis])];
}

/** How far a loop's coordinates move from one pixel to the next, along x and y, where a unit of u is `perUnit`. */
function stridesOf({ coordinates }: Loop, perUnit: number[], { pixelSize }: BlockFrame): number[] {
  return pixelSize.map((size, axis) => (coordinates[axis]?.followsPixel ? perUnit[axis] * size : 0));
}

/** The numbers that the phase of a tiling fractal is made from. A whole repeat to a pixel is as good as none. */
function phaseNumbers(loop: Loop, { octaves: [{ frequency, period }] }: Plan, block: BlockFrame) {
  const repeats = [0, 1, 2].map((axis) => frequency[axis] / period[axis] || 0);
  const strides = stridesOf(loop, repeats, block).map((stride) => stride - Math.round(stride));
  const vectors = Object.entries({ repeats: [...repeats, 1], stride: splitStrides(strides) });
  return Object.fromEntries(
    vectors.flatMap(([what, parts]) => parts.map((part, i) => [`${what} ${i} ${loop.phaseKey}`, part])),
  );
}

function octaveRows(loop: Loop, plan: Plan, block: BlockFrame, fixedValues: Float64Array): Row<'OCTAVES'>[] {
  const bases = loop.coordinates.map(({ followsPixel, fixed }, axis) =>
    fixed.reduce((sum, [step, sign]) => sum + sign * fixedValues[step], followsPixel ? block.corner[axis] : 0),
  );
  return plan.octaves.map(copyOctave).map((octave, index) => {
    for (const [axis, base] of bases.entries()) advance(octave, axis, octave.frequency[axis] * base);
    const frequency = cellsPerUnit(octave);
    const strides = stridesOf(loop, frequency, block).map((cells) =>
      Math.abs(cells) > 2 ** 31 / block.reach ? cells % SHORTENED_STRIDE : cells,
    );
    return { ...octave, frequency, stride: splitStrides(strides), base: productBase(plan, index) };
  });
}

/** What the code of these batches reads in one block. Each fractal has room for the most octaves that it can be given. */
export function fractalValues(
  batches: Loop[][],
  planOf: (fractal: FractalPart) => Plan,
  block: BlockFrame,
  fixedValues: Float64Array,
) {
  const numbers: Record<string, number> = {};
  const FRACTALS: Row<'FRACTALS'>[] = [];
  const OCTAVES: Row<'OCTAVES'>[] = [];
  for (const batch of batches) {
    const [first] = batch;
    numbers[`batch ${FRACTALS.length}`] = batch.length;
    if (first.phaseKey) Object.assign(numbers, phaseNumbers(first, planOf(first.fractal), block));
    for (const loop of batch) {
      const [index, plan] = [FRACTALS.length, planOf(loop.fractal)];
      numbers[`scale ${index}`] = plan.scale;
      numbers[`bias ${index}`] = plan.bias;
      FRACTALS.push({ ...plan, octaves: plan.octaves.length });
      for (const [i, row] of octaveRows(loop, plan, block, fixedValues).entries())
        OCTAVES[MAX_OCTAVES * index + i] = row;
    }
  }
  return { numbers, FRACTALS, OCTAVES };
}
