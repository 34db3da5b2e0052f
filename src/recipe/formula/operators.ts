// What each operator of a formula is in primitives.
import type { Primitive } from './primitives.ts';

/** Something that primitives can be applied in. Its operands are numbers, or the indices of a program's steps. */
export interface Arithmetic {
  apply(op: Primitive, ...args: number[]): number;
  constant(value: number): number;
}

type Operator = (arithmetic: Arithmetic, ...operands: number[]) => number;

function primitive(op: Primitive): Operator {
  return (on, ...operands) => on.apply(op, ...operands);
}

function truthOf(on: Arithmetic, a: number): number {
  return on.apply('less', on.constant(0), on.apply('abs', a));
}

/** By the names that the parser gives them. Equality is two comparisons, since a GPU may round a tiny difference to 0. */
export const OPERATORS: Record<string, Operator> = {
  '+': primitive('add'),
  '-': primitive('subtract'),
  '*': primitive('multiply'),
  '/': primitive('divide'),
  negate: primitive('negate'),
  '?': primitive('select'),
  '<': primitive('less'),
  '<=': primitive('atMost'),
  '>': (on, a, b) => on.apply('less', b, a),
  '>=': (on, a, b) => on.apply('atMost', b, a),
  '==': (on, a, b) => on.apply('multiply', on.apply('atMost', a, b), on.apply('atMost', b, a)),
  '!=': (on, a, b) => on.apply('add', on.apply('less', a, b), on.apply('less', b, a)),
  '&&': (on, a, b) => on.apply('select', a, truthOf(on, b), on.constant(0)),
  '||': (on, a, b) => on.apply('select', a, on.constant(1), truthOf(on, b)),
  '!': (on, a) => on.apply('select', a, on.constant(0), on.constant(1)),
};
