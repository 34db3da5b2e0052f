// A program's steps as the body of an exported function. What depends on neither `u` nor an open parameter is worked
// out here, and stands as a number.
import { dependencies, type FractalPart, type Program, type Step, W } from '../../../compiler/program.ts';
import { type Plan, planFractal } from '../../../noise/plan.ts';
import { fixedValues } from '../../sampler/evaluate.ts';
import { scheduleBatches } from '../batches.ts';
import { structureOf } from '../fractal.ts';
import { type Linker, OWN_NAME } from '../link.ts';
import { floatLiteral } from '../literals.ts';
import { type Code, functionCode, loopCode, plain, printSteps } from '../steps.ts';
import { vectorOf } from '../types.ts';
import { fractalLines } from './octaves.ts';
import { linkRamp } from './ramp.ts';

/** The most code that is written out, in octaves of 2D Perlin noise. It runs faster than a loop, but compiles slower. */
const MAX_WRITTEN_OUT = 16;

/** About how much code one octave comes to once a compiler has inlined it, in the same unit. */
function octaveSize({ basis, dimensions }: Plan): number {
  return 2 ** Math.max(dimensions - 2, 0) * (basis === 'cellular' || basis === 'gabor' ? 4 : 1);
}

type CodeOf = (step: number) => Code;

export class BodyPrinter {
  /** Not 0 for the steps that the shader works out. */
  readonly varies: number[];
  private readonly linker: Linker;
  private readonly program: Program;
  private readonly dimensions: number;
  private readonly parameters: Map<string, string>;
  private readonly values: Float64Array;
  /** By step. Steps that run one fractal at different places share a plan. */
  private readonly plans = new Map<number, Plan>();
  private readonly isLooped: boolean;

  /** `parameters` says what the code calls each parameter that is left open. */
  constructor(linker: Linker, program: Program, dimensions: number, aspect: number, parameters: Map<string, string>) {
    this.linker = linker;
    this.program = program;
    this.dimensions = dimensions;
    this.parameters = parameters;
    this.varies = dependencies(program, (step, index) => Number(index <= W || this.parameterOf(step) !== undefined));
    this.values = fixedValues(program, [0, 0, 0, 0, aspect], this.varies);
    const known = new Map<FractalPart, Plan>();
    for (const [index, step] of program.steps.entries()) {
      if (step.op !== 'fractal' || !this.varies[index]) continue;
      const plan = known.get(step.fractal) ?? planFractal(step.fractal, aspect);
      known.set(step.fractal, plan);
      this.plans.set(index, plan);
    }
    const size = [...this.plans.values()].reduce((sum, plan) => sum + plan.octaves.length * octaveSize(plan), 0);
    this.isLooped = size > MAX_WRITTEN_OUT;
  }

  /** The body of a function that returns the program's one output. */
  valueLines(): string[] {
    const [output] = this.program.outputs;
    const [plan, { args }] = [this.plans.get(output), this.program.steps[output]];
    // A plain noise needs no function besides this one.
    if (plan && args.length === this.dimensions && args.every((arg, axis) => arg === axis))
      return fractalLines(this.linker, [plan], this.isLooped);
    const { lines, outputs } = this.print([output], this.varies);
    return [...lines, `return ${outputs[0]};`];
  }

  /**
   * The statements that work out the steps that are `included`, and an expression for each of `outputs`. `known` has an
   * expression for any other step that those read.
   */
  print(
    outputs: number[],
    included: unknown[],
    known = new Map<number, string>(),
  ): { lines: string[]; outputs: string[] } {
    const { linker, program, varies } = this;
    const wanted = varies.map((bits, index) => bits && included[index]);
    const colors = new Map<number, string>();
    const looped = [...this.plans].filter(([index]) => this.isLooped && wanted[index]);
    const { batches, order } = scheduleBatches(program, new Map(looped.map(([i, plan]) => [i, structureOf(plan)])));
    const batchOf = new Map(batches.flatMap((batch) => batch.map((index) => [index, batch])));
    const arrays = batches.filter((batch) => batch.length > 1);
    return printSteps(linker, { ...program, outputs }, wanted, {
      special: (step, index, codeOf) => {
        if (!varies[index]) return plain(linker.dialect.literal(floatLiteral(this.values[index])));
        if (step.op === 'input') return plain(this.coordinate(index));
        if (step.op === 'number') return plain(this.parameterOf(step) as string);
        if (known.has(index)) return plain(known.get(index) as string);
        if (step.op === 'ramp') return this.rampCode(step, index, colors, codeOf);
        // Only files are promised to hold no infinity.
        if (step.op === 'finite') return codeOf(step.args[0]);
        if (step.op !== 'fractal') return undefined;
        const batch = batchOf.get(index) ?? [index];
        if (batch.length > 1) return this.batchCode(batch, index, arrays.indexOf(batch) + 1, codeOf);
        return plain(this.fractalCall(batch, this.pointOf(index, codeOf)));
      },
      variableOf: ({ name }) => name && linker.naming.global(name),
      order,
    });
  }

  private parameterOf(step: Step): string | undefined {
    return step.op === 'number' ? this.parameters.get(step.parameter ?? '') : undefined;
  }

  private coordinate(axis: number): string {
    const u = this.linker.naming.local('u');
    return this.dimensions > 1 ? `${u}.${'xyzw'[axis]}` : u;
  }

  /** One channel of a ramp's colour. The first step of a colour looks it up, into a variable that `colors` notes by step. */
  private rampCode(step: Step & { op: 'ramp' }, index: number, colors: Map<number, string>, codeOf: CodeOf): Code {
    const { linker } = this;
    const before = this.program.steps[index - 1];
    const isLookedUp = before.op === 'ramp' && before.ramp === step.ramp && before.args[0] === step.args[0];
    const name = isLookedUp
      ? (colors.get(index - 1) as string)
      : linker.naming.local(`color${new Set(colors.values()).size + 1}`);
    colors.set(index, name);
    const code = plain(`${name}.${'xyzw'[step.channel]}`);
    if (isLookedUp) return code;
    const color = `${linkRamp(linker, step.ramp)}(${codeOf(step.args[0]).text})`;
    return { ...code, before: [`${linker.dialect.local({ name, type: 'vec4' }, color, false)};`] };
  }

  /** A fractal's coordinates, as one vector. */
  private pointOf(step: number, codeOf: CodeOf): string {
    const { dialect, naming } = this.linker;
    const parts = this.program.steps[step].args.map((arg) => codeOf(arg).text);
    if (parts.length === 1) return parts[0];
    if (parts.some((part, axis) => part !== this.coordinate(axis)))
      return `${dialect.type(vectorOf('float', parts.length))}(${parts.join(', ')})`;
    return naming.local('u') + (parts.length === this.dimensions ? '' : `.${'xyzw'.slice(0, parts.length)}`);
  }

  /** Defines the function of a batch's fractals, and calls it. If they differ, `index` picks one. */
  private fractalCall(batch: number[], point: string, index = ''): string {
    const { linker } = this;
    const plans = batch.map((step) => this.plans.get(step) as Plan);
    const names = batch.map((step) => (this.program.steps[step] as Step & { op: 'fractal' }).fractal.name);
    const [{ basis, fractal, dimensions }] = plans;
    const [u, k] = ['u', 'k'].map(linker.naming.local);
    const coordinates = { name: u, type: vectorOf('float', dimensions) };
    const lines = fractalLines(linker, plans, this.isLooped);
    if (new Set(plans).size === 1)
      return `${linker.define(names[0], functionCode(linker, OWN_NAME, [coordinates], lines))}(${point})`;
    const code = functionCode(linker, OWN_NAME, [coordinates, { name: k, type: 'int' }], lines);
    return `${linker.define(`${basis}_${fractal}`, code)}(${point}, ${index})`;
  }

  /** The value of one step of a batch. The first step runs them all, into an array. */
  private batchCode(batch: number[], step: number, number: number, codeOf: CodeOf): Code {
    const { dialect, naming } = this.linker;
    const values = naming.local(`batch${number}`);
    const code = plain(`${values}[${batch.indexOf(step)}]`);
    if (step !== batch[0]) return code;

    // In HLSL a loop's variable outlives the loop, so each has its own.
    const k = naming.local(`k${number}`);
    const before = [`${dialect.array({ name: values, type: 'float' }, batch.length)};`];
    const points = batch.map((each) => this.pointOf(each, codeOf));
    let [point] = points;
    if (new Set(points).size > 1) {
      const name = naming.local(`points${number}`);
      const type = vectorOf('float', this.program.steps[step].args.length);
      before.push(
        `${dialect.array({ name, type }, batch.length)};`,
        ...points.map((at, i) => `${name}[${i}] = ${at};`),
      );
      point = `${name}[${k}]`;
    }
    const call = `${values}[${k}] = ${this.fractalCall(batch, point, k)};`;
    return { ...code, before: [...before, ...loopCode(this.linker, `k${number}`, '0', String(batch.length), [call])] };
  }
}
