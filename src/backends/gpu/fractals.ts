// A renderer's fractals as code: loops over rows of tables, which fractal-values.ts fills.
import type { FractalPart, Program } from '../../compiler/program.ts';
import { type Plan, planFractal } from '../../noise/plan.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import { choicesOf, fractalCode, structureOf } from '../codegen/fractal.ts';
import { OWN_NAME } from '../codegen/link.ts';
import { type Code, plain } from '../codegen/primitives.ts';
import { functionCode, loopCode } from '../codegen/steps.ts';
import { declare, type Printer, vector } from './shader.ts';
import type { Row } from './uniforms.ts';

const AXES = [0, 1, 2, 3];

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
  /** For a noise that tiles. Loops with the same key lie at the same place in their tiles: see `phaseOf` in pixel.glsl. */
  phaseKey?: string;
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
    const follows = coordinates.map(({ followsPixel }) => followsPixel);
    const phaseKey = fractal.recipe.tile ? `${fractal.aspect} ${follows}` : undefined;
    const structure = `${structureOf(model)} ${antialias} ${isMoved} ${phaseKey}`;
    loops.set(index, { step: index, fractal, model, antialias, coordinates, isMoved, phaseKey, structure });
  }
  return loops;
}

/** Defines the function that combines the octaves of row `index` of `FRACTALS`, and gives its name. */
function defineFractal({ linker, uniforms }: Printer, { fractal, model, antialias, isMoved }: Loop): string {
  const { tile } = fractal.recipe;
  const choices = { ...choicesOf(model), MOVED: isMoved };
  const ofOctave = (member: keyof Row<'OCTAVES'>): string => uniforms.member('OCTAVES', member, 'i');
  const lattice = (
    ['cell', 'fraction', ...(tile ? [] : (['stride'] as const)), 'frequency', 'period', 'key'] as const
  ).map(ofOctave);
  const { start, add, value } = fractalCode(linker, model, choices);
  const octave = add({
    point: `${linker.use(tile ? 'locatePhase' : 'locatePixel', choices)}(place, moved, ${lattice.join(', ')})`,
    weight: ofOctave('weight'),
    base: ofOctave('base'),
    offset: 'offset',
    gain: 'gain',
    jitter: 'jitter',
    direction: 'direction',
    anisotropy: 'anisotropy',
    faded: (term) => (antialias ? `(${ofOctave('keep')} * ${term} + ${ofOctave('rest')})` : term),
  });
  const own = model.basis === 'gabor' ? (['direction', 'anisotropy'] as const) : (['jitter'] as const);
  const parameters = [
    { name: 'index', type: 'int' },
    { name: 'place', type: tile ? 'vec4' : 'vec2' },
    { name: 'moved', type: 'vec4' },
  ];
  const code = functionCode(linker, OWN_NAME, parameters, [
    ...(['offset', 'gain', ...own] as const).map((name) =>
      declare(linker, name, 'float', uniforms.member('FRACTALS', name, 'index')),
    ),
    declare(linker, 'end', 'int', `${MAX_OCTAVES} * index + ${uniforms.member('FRACTALS', 'octaves', 'index')}`),
    start,
    ...loopCode(linker, 'i', `${MAX_OCTAVES} * index`, 'end', [octave]),
    `return ${value};`,
  ]);
  return linker.define('fractal', code);
}

/** One of the vectors that the loops with a `phaseKey` share. */
function phaseVector({ linker, uniforms }: Printer, name: 'stride' | 'repeats', { phaseKey }: Loop): string {
  return vector(
    linker,
    AXES.map((axis) => uniforms.number(`${name} ${axis} ${phaseKey}`)),
  );
}

/** The vec4 by which a loop's coordinates are moved: in u, or in repeats if it tiles. */
function offsetCode(printer: Printer, loop: Loop, codeOf: (step: number) => Code): string {
  const sumOf = (terms: Term[] = []): string =>
    terms.reduce((sum, [term, sign]) => `${sum} ${sign > 0 ? '+' : '-'} ${codeOf(term).text}`, '0.0');
  const offset = vector(
    printer.linker,
    AXES.map((axis) => sumOf(loop.coordinates[axis]?.offset)),
  );
  return loop.isMoved && loop.phaseKey ? `${phaseVector(printer, 'repeats', loop)} * ${offset}` : offset;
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

  const name = defineFractal(printer, loop);
  const offsets = batch.map((each) => offsetCode(printer, each, codeOf));
  const place = loop.phaseKey ? `phase${first}` : 'pixel';
  const before = loop.phaseKey
    ? [declare(linker, place, 'vec4', `${linker.use('phaseOf', {})}(pixel, ${phaseVector(printer, 'stride', loop)})`)]
    : [];
  if (batch.length === 1) return { ...scaled(`${name}(${first}, ${place}, ${offsets[0]})`), before };

  // Each value takes the place of its offset. The count is a uniform, or FXC would unroll the loop.
  const call = `${result('k')} = ${name}(${first} + k, ${place}, ${loop.isMoved ? `${array}[k]` : offsets[0]});`;
  before.push(
    `${linker.dialect.array({ name: array, type: loop.isMoved ? 'vec4' : 'float' }, batch.length)};`,
    ...(loop.isMoved ? offsets.map((offset, k) => `${array}[${k}] = ${offset};`) : []),
    declare(linker, `count${first}`, 'int', uniforms.integer(`batch ${first}`)),
    ...loopCode(linker, 'k', '0', `count${first}`, [call]),
  );
  return { ...scaled(result(0)), before };
}
