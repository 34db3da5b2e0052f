// A program's steps as statements of a shader.
import type { Primitive, Program, Step } from '../../compiler/program.ts';
import { indented } from './dialects/dialect.ts';
import type { Linker } from './link.ts';
import { type Code, plain, primitiveCode } from './primitives.ts';
import type { Variable } from './syntax.ts';

export { type Code, plain };

/** A longer expression gets a variable, for the sake of readers and of compilers. */
const MAX_EXPRESSION_LENGTH = 90;

export interface StepPrinter {
  /** The code of a step that is not plain arithmetic. `codeOf` gives that of any earlier step. */
  special(step: Step, index: number, codeOf: (index: number) => Code): Code | undefined;
  /** The name of a step's variable. One that has none is written out where it is used, if that is in one place. */
  variableOf(step: Step, index: number): string | undefined;
  /** The steps' indices, if they are to be printed in another order than their own. */
  order?: number[];
}

/** The statements that work out the steps that are `wanted`, and an expression for each of the program's outputs. */
export function printSteps(
  linker: Linker,
  { steps, outputs }: Program,
  wanted: unknown[],
  printer: StepPrinter,
): { lines: string[]; outputs: string[] } {
  const uses = steps.map(() => 0);
  for (const output of outputs) uses[output]++;
  for (const [index, { args }] of steps.entries()) if (wanted[index]) for (const arg of args) uses[arg]++;
  const lines: string[] = [];
  const codes: Code[] = [];
  // What is not wanted is printed only if something asks for it, and then needs no other step.
  const codeOf = (index: number): Code => codes[index] ?? (printer.special(steps[index], index, codeOf) as Code);
  let temporaries = 0;
  for (const index of printer.order ?? steps.keys()) {
    if (!wanted[index]) continue;
    const step = steps[index];
    const code =
      printer.special(step, index, codeOf) ?? primitiveCode(linker, step.op as Primitive, step.args.map(codeOf));
    const isShort =
      /^[\w.]+$/.test(code.text) ||
      (uses[index] < 2 && (outputs.includes(index) || code.text.length < MAX_EXPRESSION_LENGTH));
    const name = printer.variableOf(step, index) ?? (isShort ? undefined : linker.naming.local(`t${++temporaries}`));
    lines.push(...(code.before ?? []));
    if (name) lines.push(`${linker.dialect.local({ name, type: 'float' }, code.text, false)};`);
    codes[index] = name ? plain(name) : { ...code, before: undefined };
  }
  return { lines, outputs: outputs.map((output) => codeOf(output).text) };
}

export function functionCode(
  { dialect }: Linker,
  name: string,
  parameters: Variable[],
  lines: string[],
  type = 'float',
): string {
  return [`${dialect.signature({ name, type }, parameters)} {`, ...indented(lines), '}'].join('\n');
}

/** A loop that counts the variable `index` from `from` to just below `to`, and runs at least once. */
export function loopCode(
  { dialect, naming }: Linker,
  index: string,
  from: string,
  to: string,
  body: string[],
): string[] {
  const name = naming.local(index);
  return dialect.loop(dialect.local({ name, type: 'int' }, from, true), name, to, body);
}
