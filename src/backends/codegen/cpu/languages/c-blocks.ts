// The C that compilers vectorise. It works on a block of points at a time, and each of its innermost loops runs over
// those points: a fractal's octaves are the outer loop, and what passes from one loop to another lies in arrays.
import type { Step } from '../../../../compiler/program.ts';
import { type BlockBuilder, tidied } from '../block.ts';
import { coordinatesOf, type FractalLowering } from '../fractal.ts';
import { constant, item, type Statement, type Value, type Variable, variable } from '../ir.ts';
import type { Printer } from '../printer.ts';
import type { ProgramLowering } from '../program.ts';
import { indent } from './language.ts';

/** Points in a block. The count is fixed, so that a vectorised loop needs no remainder. */
const BLOCK_SIZE = 32;
/** The arrays lie on the stack. A graph that would need more than these 64 KB takes its points one by one. */
const MAX_ARRAYS = 256;

/** Adds a loop over a block's points, whose body `build` adds. */
function eachPoint(block: BlockBuilder, build: (index: Variable) => void): void {
  const index = variable('int', 'i');
  const args = [0, BLOCK_SIZE].map((bound) => constant('int', bound));
  block.add({ kind: 'for', variable: index, args, blocks: [block.nested(() => build(index))] });
}

function declareArrays(printer: Printer, arrays: Variable[]): string[] {
  return arrays.map((array) => `double ${printer.local(array)}[${BLOCK_SIZE}];`);
}

function fractalFunction(printer: Printer, block: BlockBuilder, fractal: FractalLowering, name: string): string[] {
  const [axes, out] = [coordinatesOf(fractal.plan.dimensions), variable('double', 'out')];
  const state = fractal.rule.start.map(() => variable('double', fractal.rule.name));
  const read = (arrays: Variable[], index: Value): Value[] => arrays.map((array) => item(array, index));
  function write(arrays: Variable[], index: Value, values: Value[]): void {
    for (const [at, array] of arrays.entries()) block.add({ kind: 'store', array, args: [index, values[at]] });
  }
  const start = fractal.rule.start.map((number) => constant('double', number));
  const body = block.nested(() => {
    eachPoint(block, (i) => write(state, i, start));
    fractal.eachOctave((octave) =>
      eachPoint(block, (i) => write(state, i, fractal.advance(read(state, i), octave, read(axes, i)))),
    );
    eachPoint(block, (i) => write([out], i, [fractal.result(read(state, i))]));
  });
  const parameters = [...axes.map((axis) => `const double *${printer.local(axis)}`), `double *${printer.local(out)}`];
  return functionLines(printer, name, parameters, axes, [
    ...declareArrays(printer, state),
    ...printer.lines(tidied(body)),
  ]);
}

/** `inputs` are the parameters that the body might not read. */
function functionLines(
  printer: Printer,
  name: string,
  parameters: string[],
  inputs: Variable[],
  body: string[],
): string[] {
  const words = new Set(body.join(' ').match(/\w+/g));
  const unread = inputs.map((input) => printer.local(input)).filter((input) => !words.has(input));
  const lines = [...unread.map((input) => `(void)${input};`), ...body];
  return [`static inline void ${name}(${parameters.join(', ')}) {`, ...indent(lines), '}'];
}

/** For each step, how many fractals lie on the longest way to it. A stage's fractals run first, and then its arithmetic. */
function stagesOf({ program, given }: ProgramLowering): number[] {
  const stages: number[] = [];
  for (const [index, { op, args }] of program.steps.entries())
    stages.push(given.has(index) ? 0 : Math.max(0, ...args.map((arg) => stages[arg])) + Number(op === 'fractal'));
  return stages;
}

/** The arrays of the steps that a fractal reads or gives, or that a later stage reads. */
function arraysOf({ program: { steps }, computed, given, coordinates }: ProgramLowering, stages: number[]) {
  const arrays = new Map<number, Variable>(coordinates.entries());
  for (const index of computed) {
    const { op, args } = steps[index];
    const stored =
      op === 'fractal' ? [...args, index] : args.filter((arg) => !given.has(arg) && stages[arg] < stages[index]);
    for (const step of stored)
      if (!arrays.has(step))
        arrays.set(step, variable('double', steps[step].name ? `node_${steps[step].name}` : 'values'));
  }
  return arrays;
}

/**
 * The functions that work out a block, of which `name` is the last: it takes the arrays of coordinates, the open
 * parameters and the array to fill. A program with no fractal has none, since one loop over its points does as well.
 */
export function blockFunctions(
  printer: Printer,
  lowering: ProgramLowering,
): { name: string; size: number; code: string[] } | undefined {
  const { program, computed, given, coordinates, parameters, scalariser } = lowering;
  const [{ steps, outputs }, { block }] = [program, scalariser];
  const stages = stagesOf(lowering);
  const arrays = arraysOf(lowering, stages);
  const lastStage = stages[outputs[0]];
  if (lastStage === 0 || arrays.size > MAX_ARRAYS) return undefined;

  const out = variable('double', 'out');
  const code: string[] = [];
  const names = new Map<FractalLowering, string>();
  function fractalCall(index: number): string {
    const step = steps[index] as Step & { op: 'fractal' };
    const fractal = lowering.fractalOf(step.fractal);
    if (!names.has(fractal)) {
      const name = printer.global(`${fractal.name}_block`, 'routine');
      const lines = printer.inFunction(() => fractalFunction(printer, block, fractal, name));
      // A loop is vectorised only if all that it calls is inlined.
      code.push(['#ifdef __GNUC__', '__attribute__((flatten))', '#endif', ...lines].join('\n'));
      names.set(fractal, name);
    }
    return `${names.get(fractal)}(${[...step.args, index].map((each) => printer.local(arrays.get(each) as Variable)).join(', ')});`;
  }

  function arithmetic(stage: number, indices: number[]): Statement[] {
    const isStored = (step: number): boolean =>
      step >= coordinates.length && stages[step] === stage && (given.has(step) || steps[step].op !== 'fractal');
    return block.nested(() =>
      eachPoint(block, (i) => {
        const known = new Map(given);
        for (const [step, array] of arrays)
          if (step < coordinates.length || !given.has(step)) known.set(step, item(array, i));
        lowering.addSteps(indices, known);
        for (const [step, array] of arrays)
          if (isStored(step)) block.add({ kind: 'store', array, args: [i, known.get(step) as Value] });
        const value: Value = { kind: 'call', type: 'double', callee: 'float', args: [known.get(outputs[0]) as Value] };
        if (stage === lastStage) block.add({ kind: 'store', array: out, args: [i, value] });
      }),
    );
  }

  const name = printer.global('block', 'routine');
  const lines = printer.inFunction(() => {
    const declared = [
      ...coordinates.map((axis) => `const double *${printer.local(axis)}`),
      ...printer.parameters(parameters),
      `float *${printer.local(out)}`,
    ];
    const body = declareArrays(printer, [...arrays.values()].slice(coordinates.length));
    for (let stage = 0; stage <= lastStage; stage++) {
      const indices = computed.filter((index) => stages[index] === stage);
      const isFractal = (index: number): boolean => steps[index].op === 'fractal';
      body.push(...indices.filter(isFractal).map(fractalCall));
      body.push(
        ...printer.lines(
          tidied(
            arithmetic(
              stage,
              indices.filter((index) => !isFractal(index)),
            ),
          ),
        ),
      );
    }
    return functionLines(printer, name, declared, [...coordinates, ...parameters], body);
  });
  return { name, size: BLOCK_SIZE, code: [...code, lines.join('\n')] };
}
