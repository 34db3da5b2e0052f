// A program's steps as scalar code. What depends on neither the point nor an open parameter is worked out here.
import {
  dependencies,
  type FractalPart,
  type Primitive,
  type Program,
  type Step,
  W,
} from '../../../compiler/program.ts';
import { fixedValues } from '../../sampler/evaluate.ts';
import type { Choices } from '../link.ts';
import { IN_PLANE, TILED_PLANE } from '../primitives.ts';
import { tidied } from './block.ts';
import { convert, negate, select } from './fold.ts';
import { coordinatesOf, FractalLowering } from './fractal.ts';
import { constant, numberOf, operation, type Statement, type Value, type Variable, variable } from './ir.ts';
import { callOf, Scalariser } from './scalariser.ts';

const infix =
  (operator: string) =>
  (...args: Value[]) =>
    operation('double', operator, ...args);
const test =
  (operator: string) =>
  (...args: Value[]) =>
    convert(operation('bool', operator, ...args), 'double');
const maths =
  (callee: string) =>
  (...args: Value[]): Value => ({ kind: 'call', type: 'double', callee, args });

/** Each primitive as an operation, or as the name of a function in `shaders/cpu.glsl` or `shaders/primitives.glsl`. */
const PRIMITIVES: Record<Primitive, string | ((...args: Value[]) => Value)> = {
  add: infix('+'),
  subtract: infix('-'),
  multiply: infix('*'),
  negate,
  less: test('<'),
  atMost: test('<='),
  select: (condition, yes, no) => select(convert(condition, 'bool'), yes, no),
  abs: maths('abs'),
  floor: maths('floor'),
  divide: 'safeDivide',
  min: 'minimum',
  max: 'maximum',
  clamp: 'clamped',
  mix: 'interpolate',
  sqrt: 'safeSqrt',
  exp: 'safeExp',
  log: 'safeLog',
  pow: 'safePow',
  sin: 'exactSin',
  cos: 'exactCos',
  atan2: 'safeAtan2',
  hash: 'absorb',
  finite: 'finiteValue',
};

export class ProgramLowering {
  readonly scalariser = new Scalariser();
  readonly program: Program;
  readonly coordinates: Variable[];
  /** The parameters that are left open. Their prefix keeps users' names clear of every language's own. */
  readonly parameters: Variable[];
  /** The steps that the code works out, in order. */
  readonly computed: number[];
  /** The value of each other step. */
  readonly given = new Map<number, Value>();
  private readonly aspect: number;
  private readonly fractals = new Map<FractalPart, FractalLowering>();

  constructor(program: Program, dimensions: number, aspect: number, open: string[]) {
    this.program = program;
    this.aspect = aspect;
    this.coordinates = coordinatesOf(dimensions);
    this.parameters = open.map((key) => variable('double', `param_${key}`));
    const inputOf = (step: Step, index: number): Variable | undefined => {
      if (index <= W) return this.coordinates[index];
      return step.op === 'number' ? this.parameters[open.indexOf(step.parameter ?? '')] : undefined;
    };
    const varies = dependencies(program, (step, index) => Number(inputOf(step, index) !== undefined));
    const values = fixedValues(program, [0, 0, 0, 0, aspect], varies);
    for (const [index, step] of program.steps.entries()) {
      const value = varies[index] ? inputOf(step, index) : constant('double', values[index]);
      if (value) this.given.set(index, value);
    }
    this.computed = [...program.steps.keys()].filter((index) => !this.given.has(index));
  }

  fractalOf(part: FractalPart): FractalLowering {
    const fractal = this.fractals.get(part) ?? new FractalLowering(this.scalariser, part, this.aspect);
    this.fractals.set(part, fractal);
    return fractal;
  }

  /** Adds the statements of these steps, and notes their values in `known`, which has those of all others that they read. */
  addSteps(indices: number[], known: Map<number, Value>): void {
    const { block } = this.scalariser;
    for (const index of indices) {
      const step = this.program.steps[index];
      const args = step.args.map((arg) => known.get(arg) as Value);
      const value = this.valueOf(step, args);
      if (step.name) known.set(index, block.bind(value, { name: `node_${step.name}` }));
      // A comparison stays a bool until it is read, since most only steer a choice.
      else if (step.op === 'less' || step.op === 'atMost')
        known.set(index, convert(block.bind(convert(value, 'bool')), 'double'));
      else known.set(index, block.bind(value));
    }
  }

  /** The body of a function of the coordinates and the parameters that returns the program's value. */
  body(): Statement[] {
    const { block } = this.scalariser;
    const known = new Map(this.given);
    const statements = block.nested(() => {
      this.addSteps(this.computed, known);
      block.add({ kind: 'return', args: [known.get(this.program.outputs[0]) as Value] });
    });
    return tidied(statements);
  }

  private valueOf(step: Step, args: Value[]): Value {
    if (step.op === 'fractal') return callOf(this.fractalOf(step.fractal).routine, args);
    if (step.op === 'waves') return this.waves(args);
    if (step.op === 'divide' && numberOf(args[1])) return operation('double', '/', ...args);
    const primitive = PRIMITIVES[step.op as Primitive];
    return typeof primitive === 'string' ? this.call(primitive, {}, args) : primitive(...args);
  }

  private waves(args: Value[]): Value {
    const [x, y, columns, rows] = args;
    if (numberOf(columns) === 0) return this.call('steeredWaves', IN_PLANE, args);
    const point = [this.call('withinPeriod', {}, [x, columns]), this.call('withinPeriod', {}, [y, rows])];
    return this.call('steeredWaves', TILED_PLANE, [...point, ...args.slice(2)]);
  }

  private call(name: string, choices: Choices, args: Value[]): Value {
    const scalars = args.map((arg) => [arg]);
    return this.scalariser.call(name, choices, scalars)[0];
  }
}
