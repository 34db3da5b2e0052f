// What a language for the CPU must say of itself.
import type { Scalar, Statement, Value, Variable } from '../ir.ts';
import { flattened, variablesIn } from '../ir.ts';

/** Loosest first. */
export const PRECEDENCE = { choice: 0, logic: 1, comparison: 2, bits: 3, sum: 4, product: 5, unary: 6, primary: 7 };

/** An expression as printed. */
export interface Code {
  text: string;
  precedence: number;
}

/** How a language spells each construct of the scalar code. Blocks are lists of lines. */
export interface CpuLanguage {
  /** What starts a line of comment, and what ends a statement. */
  comment: string;
  end: string;
  /**
   * Its names for `abs`, `floor`, `sqrt`, `exp`, `log`, `pow`, `sin`, `cos` and `atan2`, and for any of the library's
   * functions that it has built in.
   */
  maths: Record<string, string | undefined>;
  /** Whether no variable or helper may have this name. */
  isReserved(word: string): boolean;
  helperName(prefix: string, name: string, kind: 'routine' | 'table'): string;
  constant(type: Scalar, value: number): string;
  convert(value: Code, from: Scalar, to: Scalar): Code;
  select(condition: string, yes: string, no: string): string;
  /** Changes a value before it is printed, where the language's own arithmetic differs. */
  rewrite?(value: Value): Value;
  parameter(type: Scalar, name: string): string;
  declare(type: Scalar, name: string, value: string): string;
  branch(condition: string, yes: string[], no: string[]): string[];
  loop(counter: string, from: string, to: string, body: string[]): string[];
  table(type: Scalar, name: string, rows: string[]): string[];
  routine(type: Scalar, name: string, parameters: string[], body: string[]): string[];
}

/** The text of an operand, in parentheses if its precedence is below `least`. */
export function within({ text, precedence }: Code, least: number): string {
  return precedence < least ? `(${text})` : text;
}

export function indent(lines: string[], by = '    '): string[] {
  return lines.map((line) => line && by + line);
}

/** A constant as C, C# and GDScript all write it, but for what `words` gives. */
export function constantText(
  type: Scalar,
  value: number,
  words: { uint: string; infinity: string; nan: string },
): string {
  if (type === 'bool') return String(value !== 0);
  if (type === 'int') return String(value);
  if (type === 'uint') return (value > 0xffff ? `0x${value.toString(16)}` : value) + words.uint;
  if (Number.isNaN(value)) return words.nan;
  if (!Number.isFinite(value)) return (value < 0 ? '-' : '') + words.infinity;
  // Godot reads 18 digits, and counts leading zeros among them.
  const text = Math.abs(value) < 0.1 && String(value).length > 18 ? value.toExponential() : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** `camelCase` or `snake_case` as its words. */
export function wordsOf(name: string): string[] {
  return name.split(/_+|(?<=[a-z\d])(?=[A-Z])/).filter(Boolean);
}

export function unreadIn(body: Statement[], variables: Variable[]): Variable[] {
  const read = new Set(flattened(body).flatMap(({ args }) => args.flatMap(variablesIn)));
  return variables.filter((variable) => !read.has(variable));
}

/** The syntax that C and C# share, with each one's names for the types. */
export function likeC(types: Record<Scalar, string>) {
  const braced = (head: string, body: string[]): string[] => [`${head} {`, ...indent(body), '}'];
  return {
    comment: '//',
    end: ';',
    convert(value: Code, from: Scalar, to: Scalar): Code {
      if (from !== 'bool')
        return { text: `(${types[to]})${within(value, PRECEDENCE.unary)}`, precedence: PRECEDENCE.unary };
      const suffix = { double: '.0', uint: 'u', int: '', bool: '' }[to];
      return { text: `${within(value, PRECEDENCE.logic)} ? 1${suffix} : 0${suffix}`, precedence: PRECEDENCE.choice };
    },
    select: (condition, yes, no) => `${condition} ? ${yes} : ${no}`,
    parameter: (type, name) => `${types[type]} ${name}`,
    declare: (type, name, value) => `${types[type]} ${name} = ${value}`,
    branch: (condition, yes, no) =>
      no.length > 0
        ? [`if (${condition}) {`, ...indent(yes), ...braced('} else', no)]
        : braced(`if (${condition})`, yes),
    loop: (counter, from, to, body) =>
      braced(`for (${types.int} ${counter} = ${from}; ${counter} < ${to}; ${counter}++)`, body),
  } satisfies Partial<CpuLanguage>;
}
