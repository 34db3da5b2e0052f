// The octave loops of a renderer's shader. A driver copies a function's code into each call, and some need minutes for
// two dozen loops. So fractals that have the same code, and need nothing from each other, are one batch with one call.

import type { FractalPart, Program } from '../../compiler/program.ts';
import type { Plan } from '../../noise/plan.ts';
import { choicesOf, fractalCode } from '../codegen/fractal.ts';
import { type Linker, OWN_NAME } from '../codegen/link.ts';
import { type Code, functionCode, plain } from '../codegen/steps.ts';

/** A step's value, added (1) or taken away (-1). */
export type Term = [step: number, sign: number];

/** A fractal's coordinate as an exact base plus an offset. */
export interface Coordinate {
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
  plan: Plan;
  antialias: boolean;
  coordinates: Coordinate[];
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

const isMoved = (coordinates: Coordinate[]): boolean => coordinates.some(({ offset }) => offset.length > 0);

/** Each step's stage. Fractals have the odd ones, so those of one stage need only the steps of earlier stages. */
function stagesOf({ steps }: Program): number[] {
  const stages: number[] = [];
  for (const { op, args } of steps) {
    const ready = Math.max(0, ...args.map((arg) => stages[arg] + (stages[arg] % 2)));
    stages.push(op === 'fractal' ? ready + 1 : ready);
  }
  return stages;
}

/** An order of the steps in which all that a batch needs comes before its first loop. */
export function stepOrder(program: Program): number[] {
  const stages = stagesOf(program);
  return [...stages.keys()].sort((a, b) => stages[a] - stages[b]);
}

export function batchesOf(program: Program, varies: number[], planOf: (fractal: FractalPart) => Plan): Loop[][] {
  const stages = stagesOf(program);
  const plans = new Map<FractalPart, Plan>();
  const batches = new Map<string, Loop[]>();
  for (const [index, step] of program.steps.entries()) {
    if (step.op !== 'fractal') continue;
    const { fractal, args } = step;
    const plan = plans.get(fractal) ?? planOf(fractal);
    plans.set(fractal, plan);
    const coordinates = args.map((arg, axis) => splitCoordinate(program, varies, arg, axis));
    const antialias = fractal.recipe.antialias && fractal.part === 'value';
    const structure = JSON.stringify([
      plan.basis,
      plan.cell,
      plan.fractal,
      antialias,
      choicesOf(plan),
      isMoved(coordinates),
    ]);
    const batch = batches.get(stages[index] + structure) ?? [];
    batch.push({ step: index, plan, antialias, coordinates, structure });
    batches.set(stages[index] + structure, batch);
  }
  return [...batches.values()];
}

/** The name of the function that loops over a fractal's octaves. */
function defineLoop(linker: Linker, { plan, antialias, coordinates }: Loop): string {
  const { dialect } = linker;
  const choices = { ...choicesOf(plan), MOVED: isMoved(coordinates) };
  const [numbers, terms] = ['NUMBERS', 'TERMS'].map((table) => linker.use(table, choices));
  const constant = (name: string, value: string): string => `${dialect.local({ name, type: 'vec4' }, value, false)};`;
  const whole = (text: string): string => dialect.construct('int', [{ text, type: 'float' }]);
  const { start, add, value } = fractalCode(linker, plan, choices);
  const octave = add({
    point: `${linker.use('locatePixel', choices)}(i, pixel, offset)`,
    weight: `${terms}[i].x`,
    base: `${terms}[i].w`,
    offset: 'shape.x',
    gain: 'shape.y',
    jitter: 'range.z',
    faded: (term) => (antialias ? `(${terms}[i].y * ${term} + ${terms}[i].z)` : term),
  });
  const parameters = [
    { name: 'row', type: 'int' },
    { name: 'pixel', type: 'vec2' },
    { name: 'offset', type: 'vec4' },
  ];
  const code = functionCode(linker, OWN_NAME, parameters, [
    constant('range', `${numbers}[row]`),
    constant('shape', `${numbers}[row + 1]`),
    start,
    `for (${dialect.local({ name: 'i', type: 'int' }, whole('range.x'), true)}; i < ${whole('range.y')}; i++) { ${octave} }`,
    `return shape.z * ${value} + shape.w;`,
  ]);
  return linker.define('fractal', code);
}

/** The value of the loop of `step`. The first loop of a batch runs them all, with the numbers from `row` on. */
export function loopCode(
  linker: Linker,
  batch: Loop[],
  step: number,
  row: number,
  codeOf: (step: number) => Code,
): Code {
  const { dialect } = linker;
  const [index, array] = [batch.findIndex((loop) => loop.step === step), `batch${row}`];
  if (index > 0) return plain(`${array}[${index}].x`);

  const sumOf = (terms: Term[] = []): string =>
    terms.reduce((sum, [term, sign]) => `${sum} ${sign > 0 ? '+' : '-'} ${codeOf(term).text}`, '0.0');
  const offsets = batch.map(
    ({ coordinates }) =>
      `${dialect.type('vec4')}(${[0, 1, 2, 3].map((axis) => sumOf(coordinates[axis]?.offset)).join(', ')})`,
  );
  const name = defineLoop(linker, batch[0]);
  if (batch.length === 1) return plain(`${name}(${row}, pixel, ${offsets[0]})`);
  // Each value takes the place of its offset.
  const each = `${dialect.local({ name: 'k', type: 'int' }, '0', true)}; k < ${batch.length}; k++`;
  const before = [
    `${dialect.array({ name: array, type: 'vec4' }, batch.length)};`,
    ...offsets.map((offset, i) => `${array}[${i}] = ${offset};`),
    `for (${each}) { ${array}[k].x = ${name}(${row} + 2 * k, pixel, ${array}[k]); }`,
  ];
  return { ...plain(`${array}[0].x`), before };
}
