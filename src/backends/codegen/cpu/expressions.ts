// Turns an expression of the GLSL subset into one scalar value for each of its components.

import { COMPARISONS } from '../dialects/dialect.ts';
import type { Choices } from '../link.ts';
import type { Expression } from '../syntax.ts';
import { scalarOf, sizeOf, type TypeName } from '../types.ts';
import type { BlockBuilder } from './block.ts';
import { binary, convert, negate, select } from './fold.ts';
import { constant, numberOf, operandsOf, type Value } from './ir.ts';
import { declarationOf, pick, scalarTypeOf, unsupported } from './library.ts';

/** What an expression asks of the function around it. */
export interface Context {
  block: BlockBuilder;
  choices: Choices;
  local(name: string): Value[];
  call(name: string, args: Value[][]): Value[];
}

/** The operators that treat an `int` and a `uint` differently. */
const SIGNED_OPERATORS = ['<', '>', '<=', '>=', '>>', '/', '%'];

/** `type` is that of the left side, in GLSL. */
function operate(op: string, type: TypeName, left: Value, right: Value): Value {
  const isSigned = scalarOf(type) === 'int' && SIGNED_OPERATORS.includes(op);
  const isShift = op === '<<' || op === '>>';
  const result = binary(
    op,
    isSigned ? convert(left, 'int') : left,
    isSigned || isShift ? convert(right, 'int') : right,
  );
  return result.type === 'int' ? convert(result, 'uint') : result;
}

/** Applies `apply` to each component. A scalar stands for all components. */
function componentwise({ block }: Context, args: Value[][], apply: (...parts: Value[]) => Value): Value[] {
  const length = Math.max(...args.map((arg) => arg.length));
  const shared = args.map((arg) => (arg.length < length ? [block.bind(arg[0])] : arg));
  return Array.from({ length }, (_, at) => apply(...shared.map((arg) => arg[at] ?? arg[0])));
}

export function combine(context: Context, op: string, type: TypeName, left: Value[], right: Value[]): Value[] {
  return componentwise(context, [left, right], (a, b) => operate(op, type, a, b));
}

function cast(context: Context, value: Value, from: TypeName, to: TypeName): Value {
  if (from === 'float' && to.endsWith('int') && value.kind !== 'constant') return context.call('toInt', [[value]])[0];
  return convert(from === 'int' && to === 'float' ? convert(value, 'int') : value, scalarTypeOf(to));
}

function dot(a: Value[], b: Value[]): Value {
  return a.map((part, at) => binary('*', part, b[at])).reduce((sum, term) => binary('+', sum, term));
}

/** One of the functions that every language has. */
function maths(name: string, value: Value): Value {
  if (value.kind === 'constant') return constant('double', Math[name as 'abs'](value.value));
  return { kind: 'call', type: 'double', callee: name, args: [value] };
}

/** One component of a built-in function that treats its components alike. */
function builtInPart(context: Context, name: string, type: TypeName, [a, b, c]: Value[]): Value {
  const bind = (value: Value): Value => context.block.bind(value);
  const comparison = COMPARISONS[name];
  if (comparison) return operate(comparison, type, a, b);
  if (name === 'clamp') return builtInPart(context, 'min', type, [builtInPart(context, 'max', type, [a, b]), c]);
  if (name === 'min' || name === 'max') {
    if (a.type === 'double' && (a.kind !== 'constant' || b.kind !== 'constant'))
      return context.call(name === 'min' ? 'lesser' : 'greater', [[a], [b]])[0];
    const [first, second] = [a, b].map(bind);
    return select(operate(name === 'min' ? '<' : '>', type, first, second), first, second);
  }
  if (name === 'mix' && (c.type === 'bool' || numberOf(c) === 0 || numberOf(c) === 1))
    return select(convert(c, 'bool'), b, a);
  const first = bind(a);
  if (name === 'mix') return binary('+', first, binary('*', binary('-', b, first), c));
  if (name === 'fract') return binary('-', first, maths('floor', first));
  if (a.type === 'double') return maths(name, first);
  return select(operate('<', type, first, constant('uint', 0)), negate(first), first);
}

/** A double has other bits than a float, so the one use of them that is understood is `bits ^ (flag << 31)`, which sets a sign. */
function flipSigns(context: Context, node: Expression): Value[] {
  if (node.kind !== 'binary' || node.operator !== '^' || node.left.kind !== 'builtIn')
    throw unsupported("this use of a float's bits");
  const operands = [node.left.args[0], node.right].map((side) => evaluate(context, side));
  return componentwise(context, operands, (value, sign) => {
    const [flag, count] = operandsOf(sign, '<<') ?? [];
    if (!count || numberOf(count) !== 31) throw unsupported("this use of a float's bits");
    // The lowest bit of `code >> bit` is tested in place.
    const [code, bit] = operandsOf(convert(flag, 'int'), '>>') ?? [flag, constant('int', 0)];
    const mask = binary('<<', constant('uint', 1), bit);
    const masked = convert(convert(binary('&', convert(code, 'uint'), mask), 'int'), 'double');
    // A product, since a branch on a random bit is mispredicted half of the time.
    const twice = binary('*', binary('/', constant('double', 2), convert(mask, 'double')), masked);
    return binary('*', value, binary('-', constant('double', 1), twice));
  });
}

function builtIn(context: Context, name: string, nodes: Expression[]): Value[] {
  if (name === 'intBitsToFloat') return flipSigns(context, nodes[0]);
  if (name === 'floatBitsToInt') throw unsupported("this use of a float's bits");
  const args = nodes.map((node) => evaluate(context, node));
  if (name === 'dot') return [dot(args[0], args[1])];
  if (name !== 'normalize')
    return componentwise(context, args, (...parts) => builtInPart(context, name, nodes[0].type, parts));
  const parts = args[0].map((part) => context.block.bind(part));
  const length = context.block.bind(maths('sqrt', dot(parts, parts)), { name: 'length' });
  return parts.map((part) => binary('/', part, length));
}

export function evaluate(context: Context, node: Expression): Value[] {
  const of = (part: Expression): Value[] => evaluate(context, part);
  switch (node.kind) {
    case 'literal': {
      const number = node.type === 'bool' ? node.token === 'true' : node.token.replace(/u$/, '');
      return [constant(scalarTypeOf(node.type), Number(number))];
    }
    case 'local':
      return context.local(node.name);
    case 'global': {
      const choice = context.choices[node.name] ?? (node.type === 'bool' ? false : undefined);
      if (choice === undefined) return of(declarationOf(node.name, 'constant').value);
      return [choice].flat().map((number) => constant(scalarTypeOf(node.type), Number(number)));
    }
    case 'item':
      throw unsupported('a uniform');
    case 'parentheses':
      return of(node.value);
    case 'negate':
      return of(node.value).map(negate);
    case 'binary':
      return combine(context, node.operator, node.left.type, of(node.left), of(node.right));
    case 'ternary':
      return componentwise(context, [node.condition, node.yes, node.no].map(of), select);
    case 'call':
      return context.call(node.name, node.args.map(of));
    case 'builtIn':
      return builtIn(context, node.name, node.args);
    case 'construct': {
      const parts = node.args.flatMap((arg) =>
        of(arg).map((part) => cast(context, part, scalarOf(arg.type), scalarOf(node.type))),
      );
      return parts.length < sizeOf(node.type) ? Array(sizeOf(node.type)).fill(context.block.bind(parts[0])) : parts;
    }
    case 'member':
    case 'swizzle':
      return pick(of(node.value), node.value.type, node.name);
  }
}
