// The scalar intermediate representation that every language for the CPU is printed from. It has no vectors, no structs
// and no side effects but assignment, so that any value may be dropped or moved.

/**
 * GLSL's `float` is a `double` here. Its `int` and `uint` are both a `uint`, whose arithmetic wraps at 32 bits, since
 * signed overflow is undefined in C. An `int` is a loop's counter, or a `uint` read as signed where the sign matters.
 */
export type Scalar = 'double' | 'uint' | 'int' | 'bool';

/** Variables are told apart by identity. The printer makes their names unique. */
export interface Variable {
  kind: 'variable';
  type: Scalar;
  name: string;
  /** Which component of a vector it is, such as `x`. */
  axis?: string;
  /** Its name tells a reader nothing, so it may be written out where it is used. */
  isTemporary?: boolean;
}

export interface Table {
  kind: 'table';
  type: Scalar;
  name: string;
  numbers: number[];
}

export type Value =
  | Variable
  | { kind: 'constant'; type: Scalar; value: number }
  // `op` is one of C's binary operators, or `negate`, `select` or `convert`.
  | { kind: 'operation'; type: Scalar; op: string; args: Value[] }
  // A callee that is a string is one of the language's own functions.
  | { kind: 'call'; type: Scalar; callee: Routine | string; args: Value[] }
  // The one argument is the index.
  | { kind: 'item'; type: Scalar; array: Table | Variable; args: Value[] };

/** A statement's `args` are the values that it reads itself: a `for` counts from its first to just below its second. */
export type Statement = { args: Value[] } & (
  | { kind: 'declare' | 'assign'; variable: Variable }
  // Its arguments are the index and the value.
  | { kind: 'store'; array: Variable }
  | { kind: 'return' }
  | { kind: 'if'; blocks: [yes: Statement[], no: Statement[]] }
  | { kind: 'for'; variable: Variable; blocks: [body: Statement[]] }
);

export interface Routine {
  name: string;
  comments: string[];
  type: Scalar;
  parameters: Variable[];
  body: Statement[];
}

export function variable(type: Scalar, name: string): Variable {
  return { kind: 'variable', type, name };
}

export function constant(type: Scalar, value: number): Value {
  return { kind: 'constant', type, value: type === 'uint' ? value >>> 0 : type === 'int' ? value | 0 : value };
}

export function operation(type: Scalar, op: string, ...args: Value[]): Value {
  return { kind: 'operation', type, op, args };
}

export function item(array: Table | Variable, index: Value): Value {
  return { kind: 'item', type: array.type, array, args: [index] };
}

/** Undefined unless the value is a constant. */
export function numberOf(value: Value): number | undefined {
  return value.kind === 'constant' ? value.value : undefined;
}

/** The operands of a value, if it is this operation. */
export function operandsOf(value: Value, op: string): Value[] | undefined {
  return value.kind === 'operation' && value.op === op ? value.args : undefined;
}

export function isSame(a: Value, b: Value): boolean {
  return a === b || (a.kind === 'constant' && a.value === numberOf(b));
}

/** The variables that a value reads, once for each time. */
export function variablesIn(value: Value): Variable[] {
  if (value.kind === 'variable') return [value];
  return 'args' in value ? value.args.flatMap(variablesIn) : [];
}

/** These statements, and all that are nested in them. */
export function flattened(block: Statement[]): Statement[] {
  return block.flatMap((statement) => [
    statement,
    ...('blocks' in statement ? statement.blocks.flatMap(flattened) : []),
  ]);
}
