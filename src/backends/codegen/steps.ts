// A program's steps as statements of a shader.
import type { Primitive, Program, Step } from '../../compiler/program.ts';
import type { Variable } from './dialects/dialect.ts';
import type { Choices, Linker } from './link.ts';

/** How tightly an expression holds together, which says where it needs parentheses. */
const [CHOICE, SUM, PRODUCT, SIGNED, WHOLE] = [0, 1, 2, 3, 4];

export interface Code {
  text: string;
  binds: number;
  /** For a comparison, the test itself. */
  test?: string;
  /** Statements that must come first. */
  before?: string[];
}

export function plain(text: string): Code {
  return { text, binds: text.startsWith('-') ? SIGNED : WHOLE };
}

/** A longer expression gets a variable, for the sake of readers and of compilers. */
const MAX_EXPRESSION_LENGTH = 90;

/** The library's functions for the primitives that are not built in. None depends on a switch. */
const HELPERS: Partial<Record<Primitive, string>> = {
  divide: 'divide',
  sqrt: 'squareRoot',
  exp: 'exponential',
  log: 'logarithm',
  pow: 'power',
  sin: 'sine',
  cos: 'cosine',
  atan2: 'angleOf',
  hash: 'absorb',
  finite: 'finite',
};
const NO_CHOICES: Choices = {};

const within = ({ text, binds }: Code, least: number): string => (binds < least ? `(${text})` : text);

function primitiveCode(linker: Linker, op: Primitive, args: Code[]): Code {
  const { dialect } = linker;
  const [a, b, c] = args;
  const float = (text: string) => ({ text, type: 'float' });
  const builtIn = (name: string, ...parts: Code[]): Code =>
    plain(
      dialect.builtIn(
        name,
        parts.map(({ text }) => float(text)),
        'float',
      ),
    );
  const infix = (sign: string, binds: number): Code => ({
    text: `${within(a, binds)} ${sign} ${within(b, binds + 1)}`,
    binds,
  });

  if (op === 'add' || op === 'subtract') return infix(op === 'add' ? '+' : '-', SUM);
  if (op === 'multiply') return infix('*', PRODUCT);
  if (op === 'divide' && Math.abs(Number(b.text)) > 0) return infix('/', PRODUCT);
  if (op === 'negate') return { text: `-${within(a, WHOLE)}`, binds: SIGNED };
  if (op === 'clamp') return builtIn('min', builtIn('max', a, b), c);
  if (op === 'less' || op === 'atMost') {
    const test = `${within(a, SUM)} ${op === 'less' ? '<' : '<='} ${within(b, SUM)}`;
    return { text: dialect.construct('float', [{ text: test, type: 'bool', compound: true }]), binds: SIGNED, test };
  }
  if (op === 'select') {
    const test = { text: a.test ?? `${within(a, SUM)} != 0.0`, type: 'bool' };
    return { text: dialect.choose(test, float(within(b, SUM)), float(within(c, SUM))), binds: CHOICE };
  }
  const helper = HELPERS[op];
  return helper
    ? plain(`${linker.use(helper, NO_CHOICES)}(${args.map(({ text }) => text).join(', ')})`)
    : builtIn(op, ...args);
}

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
    codes[index] = name ? plain(name) : code;
  }
  return { lines, outputs: outputs.map((output) => codeOf(output).text) };
}

/** A function that returns a float. */
export function functionCode({ dialect }: Linker, name: string, parameters: Variable[], lines: string[]): string {
  return `${dialect.signature({ name, type: 'float' }, parameters)} {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}
