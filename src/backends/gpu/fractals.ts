// A renderer's fractals: the loops over their octaves, and the rows that those loops read.
import type { FractalPart, Program } from '../../compiler/program.ts';
import { productBase } from '../../noise/fractal.ts';
import { advance, copyOctave } from '../../noise/octave.ts';
import { type Plan, planFractal } from '../../noise/plan.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import { cellsPerUnit, choicesOf, fractalCode } from '../codegen/fractal.ts';
import { type Linker, OWN_NAME } from '../codegen/link.ts';
import { type Code, plain } from '../codegen/primitives.ts';
import { functionCode } from '../codegen/steps.ts';
import { declare, type Printer, vector } from './shader.ts';
import { BLOCK } from './tiles.ts';
import type { Row } from './uniforms.ts';

/** A step's value, added (1) or taken away (-1). */
type Term = [step: number, sign: number];

/** A fractal's coordinate as an exact base plus an offset. */
interface Coordinate {
  /** Whether the base includes the pixel's own coordinate along this axis. */
  followsPixel: boolean;
  /** The rest of the base: terms that are the same at every pixel, which the CPU adds up in float64. */
  fixed: Term[];
  /** The terms that the shader adds up in float32. */
  offset: Term[];
}

/** One step that runs a fractal. */
export interface Loop {
  step: number;
  fractal: FractalPart;
  /** A plan that has the fractal's structure. Its numbers depend on the raster, and are not used. */
  model: Plan;
  antialias: boolean;
  coordinates: Coordinate[];
  isMoved: boolean;
  /** Loops with the same structure have the same code. */
  structure: string;
}

/** Takes sums apart, though only so far: a program can add a step to itself again and again. */
function splitCoordinate({ steps }: Program, varies: number[], step: number, axis: number): Coordinate {
  const coordinate: Coordinate = { followsPixel: false, fixed: [], offset: [] };
  const terms: Term[] = [[step, 1]];
  for (const [part, sign] of terms) {
    const { op, args } = steps[part];
    if (!varies[part]) coordinate.fixed.push([part, sign]);
    else if (part === axis && sign > 0 && !coordinate.followsPixel) coordinate.followsPixel = true;
    else if ((op === 'add' || op === 'subtract') && terms.length < 32) {
      terms.push([args[0], sign], [args[1], op === 'add' ? sign : -sign]);
    } else coordinate.offset.push([part, sign]);
  }
  return coordinate;
}

/** The loop of each fractal step. `varies` is not 0 for the steps that differ from pixel to pixel. */
export function loopsOf(program: Program, varies: number[]): Map<number, Loop> {
  const models = new Map<FractalPart, Plan>();
  const loops = new Map<number, Loop>();
  for (const [index, step] of program.steps.entries()) {
    if (step.op !== 'fractal') continue;
    const { fractal, args } = step;
    const model = models.get(fractal) ?? planFractal(fractal, 1);
    models.set(fractal, model);
    const coordinates = args.map((arg, axis) => splitCoordinate(program, varies, arg, axis));
    const antialias = fractal.recipe.antialias && fractal.part === 'value';
    const isMoved = coordinates.some(({ offset }) => offset.length > 0);
    const structure = JSON.stringify([model.basis, model.cell, model.fractal, antialias, choicesOf(model), isMoved]);
    loops.set(index, { step: index, fractal, model, antialias, coordinates, isMoved, structure });
  }
  return loops;
}

/**
 * A loop that runs at least once, with `name` counting from `from` to below `to`. It tests at its end, since llvmpipe
 * runs the body of a loop that tests first once more, with every lane masked.
 */
function repeat({ dialect }: Linker, name: string, from: string, to: string, body: string): string {
  const start = dialect.local({ name, type: 'int' }, from, true);
  return `for (${start}; ; ${name}++) { ${body} if (${name} + 1 >= ${to}) { break; } }`;
}

/** Defines the function that combines the octaves of row `index` of `FRACTALS`, and gives its name. */
function defineFractal({ linker, uniforms }: Printer, { model, antialias, isMoved }: Loop): string {
  const choices = { ...choicesOf(model), MOVED: isMoved };
  const ofOctave = (member: keyof Row<'OCTAVES'>): string => uniforms.member('OCTAVES', member, 'i');
  const lattice = (['cell', 'fraction', 'stride', 'frequency', 'period', 'key'] as const).map(ofOctave);
  const { start, add, value } = fractalCode(linker, model, choices);
  const octave = add({
    point: `${linker.use('locatePixel', choices)}(pixel, moved, ${lattice.join(', ')})`,
    weight: ofOctave('weight'),
    base: ofOctave('base'),
    offset: 'offset',
    gain: 'gain',
    jitter: 'jitter',
    faded: (term) => (antialias ? `(${ofOctave('keep')} * ${term} + ${ofOctave('rest')})` : term),
  });
  const parameters = [
    { name: 'index', type: 'int' },
    { name: 'pixel', type: 'vec2' },
    { name: 'moved', type: 'vec4' },
  ];
  const code = functionCode(linker, OWN_NAME, parameters, [
    ...(['offset', 'gain', 'jitter'] as const).map((name) =>
      declare(linker, name, 'float', uniforms.member('FRACTALS', name, 'index')),
    ),
    declare(linker, 'end', 'int', `${MAX_OCTAVES} * index + ${uniforms.member('FRACTALS', 'octaves', 'index')}`),
    start,
    repeat(linker, 'i', `${MAX_OCTAVES} * index`, 'end', octave),
    `return ${value};`,
  ]);
  return linker.define('fractal', code);
}

/** The value of the step of a loop, among a shader's `batches`. The first loop of a batch runs them all. */
export function fractalStepCode(printer: Printer, batches: Loop[][], loop: Loop, codeOf: (step: number) => Code): Code {
  const { linker, uniforms } = printer;
  const [batch] = batches.filter((loops) => loops.includes(loop));
  const [first, index] = [batch[0], loop].map((each) => batches.flat().indexOf(each));
  const array = `batch${first}`;
  const scaled = (sum: string): Code =>
    plain(`(${uniforms.number(`scale ${index}`)} * ${sum} + ${uniforms.number(`bias ${index}`)})`);
  const result = (k: string | number): string => `${array}[${k}]${loop.isMoved ? '.x' : ''}`;
  if (index > first) return scaled(result(index - first));

  const sumOf = (terms: Term[] = []): string =>
    terms.reduce((sum, [term, sign]) => `${sum} ${sign > 0 ? '+' : '-'} ${codeOf(term).text}`, '0.0');
  const offsets = batch.map(({ coordinates }) =>
    vector(
      linker,
      [0, 1, 2, 3].map((axis) => sumOf(coordinates[axis]?.offset)),
    ),
  );
  const name = defineFractal(printer, loop);
  if (batch.length === 1) return scaled(`${name}(${first}, pixel, ${offsets[0]})`);
  // Each value takes the place of its offset. The count is a uniform, or FXC would unroll the loop.
  const call = `${result('k')} = ${name}(${first} + k, pixel, ${loop.isMoved ? `${array}[k]` : offsets[0]});`;
  const before = [
    `${linker.dialect.array({ name: array, type: loop.isMoved ? 'vec4' : 'float' }, batch.length)};`,
    ...(loop.isMoved ? offsets.map((offset, k) => `${array}[${k}] = ${offset};`) : []),
    repeat(linker, 'k', '0', uniforms.integer(`batch ${first}`), call),
  ];
  return { ...scaled(result(0)), before };
}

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

/** A stride as a part whose product with any pixel of a block is exact in float32, and the rest (Dekker, 1971). */
function splitStride(cells: number, reach: number): [coarse: number, fine: number] {
  const stride = Math.abs(cells) > 2 ** 31 / reach ? cells % SHORTENED_STRIDE : cells;
  if (stride === 0) return [0, 0];
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(stride))) + 1 - EXACT_BITS);
  const coarse = Math.trunc(stride / unit) * unit;
  return [coarse, stride - coarse];
}

function octaveRows({ coordinates }: Loop, plan: Plan, block: BlockFrame, fixedValues: Float64Array): Row<'OCTAVES'>[] {
  const bases = coordinates.map(({ followsPixel, fixed }, axis) =>
    fixed.reduce((sum, [step, sign]) => sum + sign * fixedValues[step], followsPixel ? block.corner[axis] : 0),
  );
  return plan.octaves.map(copyOctave).map((octave, index) => {
    for (const [axis, base] of bases.entries()) advance(octave, axis, octave.frequency[axis] * base);
    const frequency = cellsPerUnit(octave);
    const [[coarseX, fineX], [coarseY, fineY]] = block.pixelSize.map((size, axis) =>
      splitStride(coordinates[axis]?.followsPixel ? frequency[axis] * size : 0, block.reach),
    );
    return { ...octave, frequency, stride: [coarseX, coarseY, fineX, fineY], base: productBase(plan, index) };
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
    numbers[`batch ${FRACTALS.length}`] = batch.length;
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
