import type { AstNode, BinaryNode, FunctionCallNode } from '@shaderfrog/glsl-parser/ast/index.js';
import { COMPARISONS } from '../../src/backends/codegen/dialects/dialect.ts';
import type { Expression } from '../../src/backends/codegen/syntax.ts';
import { isBuiltInType, scalarOf, sizeOf, vectorOf } from '../../src/backends/codegen/types.ts';
import { type Scope, wordOf } from './scope.ts';

/** Built-in functions whose result has the type of their first argument. */
const SAME_TYPE = ['abs', 'floor', 'fract', 'sqrt', 'exp', 'log', 'min', 'max', 'clamp', 'mix', 'normalize'];
const ARITHMETIC = ['+', '-', '*', '/', '%'];
const BITWISE = ['&', '|', '^', '<<', '>>'];
const ORDER = ['<', '>', '<=', '>=', '==', '!='];
const LOGIC = ['&&', '||'];

function isCombining(operator: string): boolean {
  return [...ARITHMETIC, ...BITWISE].includes(operator);
}

function binary(scope: Scope, node: BinaryNode): Expression {
  const operator = node.operator.literal;
  if (!isCombining(operator) && ![...ORDER, ...LOGIC].includes(operator))
    throw scope.outside(node.operator, `"${operator}"`);
  // WGSL gives bitwise and logical operators no precedence among others.
  for (const side of [node.left, node.right]) {
    const inner = side.type === 'binary' ? side.operator.literal : undefined;
    const mixesBits = inner && (BITWISE.includes(operator) || BITWISE.includes(inner));
    if (mixesBits || (inner && inner !== operator && LOGIC.includes(inner))) {
      throw scope.outside(node.operator, `"${inner}" beside "${operator}" without parentheses`);
    }
  }
  const [left, right] = [expression(scope, node.left), expression(scope, node.right)];
  const size = Math.max(sizeOf(left.type), sizeOf(right.type));
  if (!isCombining(operator) && size > 1) throw scope.outside(node.operator, `"${operator}" between vectors`);
  const type = isCombining(operator) ? vectorOf(scalarOf(left.type), size) : 'bool';
  return { kind: 'binary', type, operator, left, right };
}

function functionCall(scope: Scope, node: FunctionCallNode): Expression {
  const callee = node.identifier;
  if (callee.type === 'postfix' || (callee.type === 'type_specifier' && callee.quantifier?.length)) {
    throw scope.outside(node, 'an array constructor or a method');
  }
  const name = wordOf(callee.type === 'type_specifier' ? callee.specifier : callee);
  const args = node.args.filter(({ type }) => type !== 'literal').map((part) => expression(scope, part));
  const entry = scope.find(name);
  if (entry?.kind === 'function') return { kind: 'call', type: entry.type, name, args };

  if (isBuiltInType(name)) {
    const size = args.reduce((sum, { type }) => sum + sizeOf(type), 0);
    const converts = args.length > 1 && args.some(({ type }) => scalarOf(type) !== scalarOf(name));
    if (converts || (size > 1 && size !== sizeOf(name)))
      throw scope.outside(node, `a ${name} from parts that do not fit it`);
    return { kind: 'construct', type: name, args };
  }

  let type = SAME_TYPE.includes(name) ? args[0].type : undefined;
  if (name === 'dot') type = 'float';
  if (name === 'floatBitsToInt') type = vectorOf('int', sizeOf(args[0].type));
  if (name === 'intBitsToFloat') type = vectorOf('float', sizeOf(args[0].type));
  if (Object.hasOwn(COMPARISONS, name)) type = vectorOf('bool', sizeOf(args[0].type));
  if (!type) throw scope.outside(node, `${name}()`);
  return { kind: 'builtIn', type, name, args };
}

/** `value.member`, `value.xyz` or `TABLE[index]`, and any that follow. */
function select(scope: Scope, value: Expression, node: AstNode): Expression {
  if (node.type === 'postfix') return select(scope, select(scope, value, node.expression), node.postfix);
  if (node.type === 'quantifier' && value.kind === 'global' && scope.find(value.name)?.kind === 'table') {
    return { kind: 'item', type: value.type, table: value.name, index: expression(scope, node.expression) };
  }
  if (node.type !== 'field_selection')
    throw scope.outside(node, 'indexing a vector, or ++ or -- within an expression,');
  const name = wordOf(node.selection);
  const swizzled =
    sizeOf(value.type) > 1 && /^[xyzw]+$/.test(name) ? vectorOf(scalarOf(value.type), name.length) : undefined;
  const type = swizzled ?? scope.find(value.type)?.members?.find((member) => member.name === name)?.type;
  if (!type) throw scope.outside(node, `.${name} of a ${value.type}`);
  return { kind: swizzled ? 'swizzle' : 'member', type, value, name };
}

/** Checks an expression of the parser's, and gives it with the type of each part. */
export function expression(scope: Scope, node: AstNode): Expression {
  switch (node.type) {
    case 'float_constant':
    case 'int_constant':
    case 'uint_constant':
    case 'bool_constant': {
      // The parser takes a hexadecimal uint for an int.
      const type = /^\d\w*u$/.test(node.token) ? 'uint' : node.type.replace('_constant', '');
      return { kind: 'literal', type, token: node.token };
    }
    case 'identifier': {
      const entry = scope.find(node.identifier);
      if (!entry) throw scope.source.refuse(node, `"${node.identifier}" is not declared`);
      const isLocal = entry.kind === 'variable' || entry.kind === 'parameter';
      return { kind: isLocal ? 'local' : 'global', type: entry.type, name: node.identifier };
    }
    case 'group': {
      const value = expression(scope, node.expression);
      return { kind: 'parentheses', type: value.type, value };
    }
    case 'unary': {
      if (node.operator.literal !== '-') throw scope.outside(node, `a leading "${node.operator.literal}"`);
      const value = expression(scope, node.expression);
      return { kind: 'negate', type: value.type, value };
    }
    case 'ternary': {
      const [condition, yes, no] = [node.expression, node.left, node.right].map((part) => expression(scope, part));
      return { kind: 'ternary', type: yes.type, condition, yes, no };
    }
    case 'binary':
      return binary(scope, node);
    case 'function_call':
      return functionCall(scope, node);
    case 'postfix':
      return select(scope, expression(scope, node.expression), node.postfix);
    default:
      throw scope.outside(node);
  }
}
