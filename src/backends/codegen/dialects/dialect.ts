import type { Variable } from '../syntax.ts';
import { scalarOf, sizeOf, type TypeName, vectorOf } from '../types.ts';

/** An expression as printed. */
export interface Printed {
  text: string;
  type: TypeName;
  /** It needs parentheses to be an operand. */
  compound?: boolean;
}

/** How one shading language spells each construct of the subset that `shaders/` keeps to. */
export interface Dialect {
  type(type: TypeName): string;
  literal(token: string): string;
  construct(type: TypeName, parts: Printed[]): string;
  /** A call of one of GLSL's own functions. */
  builtIn(name: string, parts: Printed[], result: TypeName): string;
  /** The two sides of a binary operator, or of an assignment that combines with it. */
  operands(operator: string, left: Printed, right: Printed): [string, string];
  choose(condition: Printed, yes: Printed, no: Printed): string;
  /** The declaration of a local variable, without the semicolon. */
  local(variable: Variable, value: string | undefined, changes: boolean): string;
  /** The declaration of a local array, without the semicolon. */
  array(variable: Variable, length: number): string;
  constant(variable: Variable, value: string): string;
  /** `rows` is the `length` values, with commas, laid out on indented lines. */
  table(variable: Variable, length: number, rows: string): string;
  /**
   * The lines of a loop that is not to be unrolled, and runs at least once. It declares `index` by `start`, and counts
   * it up to just below `end`.
   */
  loop(start: string, index: string, end: string, body: string[]): string[];
  struct(name: string, members: Variable[]): string;
  signature(result: Variable, parameters: Variable[]): string;
}

export function call(name: string, parts: { text: string }[]): string {
  return `${name}(${parts.map(({ text }) => text).join(', ')})`;
}

export function operand({ text, compound }: Printed): string {
  return compound ? `(${text})` : text;
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** llvmpipe runs the body of a loop that tests first once more, with every lane masked. */
export const loopTestingLast: Dialect['loop'] = (start, index, end, body) => [
  `for (${start}; ; ${index}++) {`,
  ...indented([...body, `if (${index} + 1 >= ${end}) { break; }`]),
  '}',
];

/** GLSL's functions that compare vectors, which other languages write as operators. */
export const COMPARISONS: Record<string, string | undefined> = {
  lessThan: '<',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

export function comparison(operator: string, [left, right]: Printed[]): string {
  return `${operand(left)} ${operator} ${operand(right)}`;
}

/** `part` as a `wanted`, for languages that convert and broadcast only when told to, and in a step each. */
export function convert({ type }: Dialect, part: Printed, wanted: TypeName): string {
  if (part.type === wanted) return part.text;
  const converted = vectorOf(scalarOf(wanted), sizeOf(part.type));
  if (converted === part.type || converted === wanted) return call(type(wanted), [part]);
  const isCount = converted === 'uint' && /^\d+$/.test(part.text);
  return call(type(wanted), [{ text: isCount ? `${part.text}u` : call(type(converted), [part]) }]);
}

/** Both sides of a bitwise operator at the same size. A shift's count becomes a `countScalar`. */
export function bitOperands(
  dialect: Dialect,
  operator: string,
  [left, right]: Printed[],
  countScalar: TypeName,
): [string, string] {
  if (!/^([&|^]|<<|>>)$/.test(operator)) return [left.text, right.text];
  const size = Math.max(sizeOf(left.type), sizeOf(right.type));
  const both = vectorOf(scalarOf(left.type), size);
  return [
    convert(dialect, left, both),
    convert(dialect, right, operator.length > 1 ? vectorOf(countScalar, size) : both),
  ];
}

export function constructByConverting(dialect: Dialect, type: TypeName, parts: Printed[]): string {
  return parts.length === 1 && parts[0].type !== type
    ? convert(dialect, parts[0], type)
    : call(dialect.type(type), parts);
}
