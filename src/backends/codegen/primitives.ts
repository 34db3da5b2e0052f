// Each of a program's primitives as shader code. One that is in neither table here fails the type check, and a
// library function that is missing fails the build.
import type { Primitive } from '../../compiler/program.ts';
import type { Dialect } from './dialects/dialect.ts';
import type { Choices, Linker } from './link.ts';

/** Precedence levels, loosest first. They say where an expression needs parentheses. */
const [TERNARY, SUM, PRODUCT, UNARY, PRIMARY] = [0, 1, 2, 3, 4];

/** A float expression. */
export interface Code {
  text: string;
  precedence: number;
  /** For a comparison, the boolean that it is made from. */
  test?: string;
  /** Statements that must come first. */
  before?: string[];
}

/** A name, a number or a call. */
export function plain(text: string): Code {
  return { text, precedence: text.startsWith('-') ? UNARY : PRIMARY };
}

/** The functions of `shaders/primitives.glsl`, for the primitives that no language has as a program means them. */
export const LIBRARY_FUNCTIONS = {
  divide: 'divide',
  mix: 'interpolate',
  sqrt: 'squareRoot',
  exp: 'exponential',
  log: 'logarithm',
  pow: 'power',
  sin: 'sine',
  cos: 'cosine',
  atan2: 'angleOf',
  hash: 'absorb',
  finite: 'finite',
} satisfies Partial<Record<Primitive, string>>;

type InLibrary = keyof typeof LIBRARY_FUNCTIONS;
type Inline = (dialect: Dialect, args: Code[]) => Code;

const within = ({ text, precedence }: Code, least: number): string => (precedence < least ? `(${text})` : text);
const float = (text: string) => ({ text, type: 'float' });

function infix(operator: string, precedence: number): Inline {
  return (_, [a, b]) => ({ text: `${within(a, precedence)} ${operator} ${within(b, precedence + 1)}`, precedence });
}

function builtIn(name: string): Inline {
  return (dialect, args) => {
    const parts = args.map(({ text }) => float(text));
    return plain(dialect.builtIn(name, parts, 'float'));
  };
}

function comparison(operator: string): Inline {
  return (dialect, [a, b]) => {
    const test = `${within(a, SUM)} ${operator} ${within(b, SUM)}`;
    return {
      text: dialect.construct('float', [{ text: test, type: 'bool', compound: true }]),
      precedence: UNARY,
      test,
    };
  };
}

const INLINE: Record<Exclude<Primitive, InLibrary>, Inline> = {
  add: infix('+', SUM),
  subtract: infix('-', SUM),
  multiply: infix('*', PRODUCT),
  negate: (_, [a]) => ({ text: `-${within(a, PRIMARY)}`, precedence: UNARY }),
  less: comparison('<'),
  atMost: comparison('<='),
  select(dialect, [a, b, c]) {
    const test = { text: a.test ?? `${within(a, SUM)} != 0.0`, type: 'bool' };
    return { text: dialect.choose(test, float(within(b, SUM)), float(within(c, SUM))), precedence: TERNARY };
  },
  min: builtIn('min'),
  max: builtIn('max'),
  // The built-in one is undefined if its bounds cross.
  clamp: (dialect, [a, low, high]) => INLINE.min(dialect, [INLINE.max(dialect, [a, low]), high]),
  abs: builtIn('abs'),
  floor: builtIn('floor'),
};

const NO_CHOICES: Choices = {};
const isInLibrary = (op: Primitive): op is InLibrary => op in LIBRARY_FUNCTIONS;

export const IN_PLANE: Choices = { DIMENSIONS: 2, AXES: [1, 1, 0, 0], HAS_Y: true };
export const TILED_PLANE: Choices = { ...IN_PLANE, TILE: true };

export function primitiveCode(linker: Linker, op: Primitive | 'waves', args: Code[]): Code {
  const call = (name: string, choices: Choices): Code =>
    plain(`${linker.use(name, choices)}(${args.map(({ text }) => text).join(', ')})`);
  // Its third argument is the columns after which it repeats.
  if (op === 'waves') return call('steeredWaves', Number(args[2].text) === 0 ? IN_PLANE : TILED_PLANE);
  if (!isInLibrary(op)) return INLINE[op](linker.dialect, args);
  // Compilers multiply by a number's reciprocal, which is exact only for a power of two.
  if (op === 'divide' && Number.isInteger(Math.log2(Math.abs(Number(args[1].text)))))
    return infix('/', PRODUCT)(linker.dialect, args);
  return call(LIBRARY_FUNCTIONS[op], NO_CHOICES);
}
