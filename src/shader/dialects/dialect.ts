import type { TypeName } from '../types.ts';

/** An expression as printed. */
export interface Expression {
  text: string;
  type: TypeName;
  /** It needs parentheses to be an operand. */
  compound?: boolean;
}

export interface Variable {
  name: string;
  type: TypeName;
}

/** How one shading language spells each construct of the subset that `shaders/` keeps to. */
export interface Dialect {
  type(type: TypeName): string;
  literal(token: string): string;
  construct(type: TypeName, parts: Expression[]): string;
  /** A call of one of GLSL's own functions. */
  builtIn(name: string, parts: Expression[], result: TypeName): string;
  /** The two sides of a binary operator, or of an assignment that combines with it. */
  operands(operator: string, left: Expression, right: Expression): [string, string];
  choose(condition: Expression, yes: Expression, no: Expression): string;
  /** Without the semicolon. */
  local(variable: Variable, value: string | undefined, changes: boolean): string;
  global(variable: Variable): string;
  constant(variable: Variable, value: string): string;
  /** `rows` is the `length` values, with commas, laid out on indented lines. */
  table(variable: Variable, length: number, rows: string): string;
  struct(name: string, members: Variable[]): string;
  signature(result: Variable, parameters: Variable[]): string;
}

export function call(name: string, parts: { text: string }[]): string {
  return `${name}(${parts.map(({ text }) => text).join(', ')})`;
}

export function operand({ text, compound }: Expression): string {
  return compound ? `(${text})` : text;
}

/** GLSL's functions that compare vectors, which other languages write as operators. */
export const COMPARISONS: Record<string, string | undefined> = {
  lessThan: '<',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

export function comparison(operator: string, [left, right]: Expression[]): string {
  return `(${operand(left)} ${operator} ${operand(right)})`;
}
