// Operations with constant folding. It is what drops the axes that a noise lacks, since the library multiplies them by 0.
// That takes 0 * a for 0, which holds only for finite numbers, so a formula's own arithmetic does not come through here.
import { constant, isSame, numberOf, operandsOf, operation, type Scalar, type Value } from './ir.ts';

type Folding<Result> = Record<string, (a: number, b: number, type: Scalar) => Result>;

const TESTS: Folding<boolean> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => Boolean(a && b),
  '||': (a, b) => Boolean(a || b),
};

const ARITHMETIC: Folding<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b, type) => (type === 'double' ? a * b : Math.imul(a, b)),
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b, type) => (type === 'int' ? a >> b : a >>> b),
};

export function negate(value: Value): Value {
  if (value.kind === 'constant') return constant(value.type, 0 - value.value);
  if (value.type === 'double') return operation('double', 'negate', value);
  return operation(value.type, '-', constant(value.type, 0), value);
}

/** Whether a constant is below 0. A `uint` counts if it is just below 2^32, as a small negative number becomes. */
function isNegative({ type }: Value, number: number): boolean {
  return type === 'uint' ? number > 0xffff0000 : number < 0;
}

export function binary(op: string, left: Value, right: Value): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  const type = op in TESTS ? 'bool' : left.type;
  if (a !== undefined && b !== undefined) return constant(type, Number((TESTS[op] ?? ARITHMETIC[op])(a, b, type)));
  if (['*', '&', '&&'].includes(op) && (a === 0 || b === 0)) return constant(type, 0);
  if (op === '||' && (a === 1 || b === 1)) return constant(type, 1);
  if (op === '/' && a === 0) return left;
  if (b === 0 && ['+', '-', '|', '||', '^', '<<', '>>'].includes(op)) return left;
  if (a === 0 && ['+', '|', '||', '^'].includes(op)) return right;
  if (a === 0 && op === '-') return negate(right);
  if (b === 1 && ['*', '/', '&&'].includes(op)) return left;
  if (a === 1 && ['*', '&&'].includes(op)) return right;
  if (b !== undefined && isNegative(right, b) && (op === '+' || op === '-'))
    return operation(type, op === '+' ? '-' : '+', left, negate(right));
  return operation(type, op, left, right);
}

export function select(condition: Value, yes: Value, no: Value): Value {
  if (condition.kind === 'constant') return condition.value ? yes : no;
  return isSame(yes, no) ? yes : operation(yes.type, 'select', condition, yes, no);
}

/** A `double` becomes an `int` only if it is in range. `int` and `uint` keep their bits. */
export function convert(value: Value, type: Scalar): Value {
  if (value.type === type) return value;
  const [source] = operandsOf(value, 'convert') ?? [];
  if (source?.type === 'bool') return convert(source, type);
  if (type === 'bool') return binary('!=', value, constant(value.type, 0));
  if (value.kind === 'constant') return constant(type, value.value);
  return source?.type === type && type !== 'double' ? source : operation(type, 'convert', value);
}
