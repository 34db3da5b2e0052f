import type { AstNode, BinaryNode, FunctionCallNode } from '@shaderfrog/glsl-parser/ast/index.js';
import { COMPARISONS, call, type Expression } from '../../src/backends/codegen/dialects/dialect.ts';
import { isBuiltInType, scalarOf, sizeOf, vectorOf } from '../../src/backends/codegen/types.ts';
import { type Scope, wordOf } from './scope.ts';

/** Built-in functions whose result has the type of their first argument. */
const SAME_TYPE = ['abs', 'floor', 'fract', 'sqrt', 'exp', 'log', 'min', 'max', 'clamp', 'mix', 'normalize'];
const ARITHMETIC = ['+', '-', '*', '/', '%'];
const BITWISE = ['&', '|', '^', '<<', '>>'];
const ORDER = ['<', '>', '<=', '>=', '==', '!='];
const LOGIC = ['&&', '||'];

export function isCombining(operator: string): boolean {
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
  return {
    text: scope.dialect.operands(operator, left, right).join(` ${operator} `),
    type: isCombining(operator) ? vectorOf(scalarOf(left.type), size) : 'bool',
    compound: true,
  };
}

function functionCall(scope: Scope, node: FunctionCallNode): Expression {
  const callee = node.identifier;
  if (callee.type === 'postfix' || (callee.type === 'type_specifier' && callee.quantifier?.length)) {
    throw scope.outside(node, 'an array constructor or a method');
  }
  const name = wordOf(callee.type === 'type_specifier' ? callee.specifier : callee);
  const parts = node.args.filter(({ type }) => type !== 'literal').map((part) => expression(scope, part));
  const entry = scope.find(name);
  if (entry?.kind === 'function') return { text: call(name, parts), type: entry.type };

  if (isBuiltInType(name)) {
    const size = parts.reduce((sum, { type }) => sum + sizeOf(type), 0);
    const converts = parts.length > 1 && parts.some(({ type }) => scalarOf(type) !== scalarOf(name));
    if (converts || (size > 1 && size !== sizeOf(name)))
      throw scope.outside(node, `a ${name} from parts that do not fit it`);
    return { text: scope.dialect.construct(name, parts), type: name };
  }

  let type = SAME_TYPE.includes(name) ? parts[0].type : undefined;
  if (name === 'dot') type = 'float';
  if (name === 'floatBitsToInt') type = vectorOf('int', sizeOf(parts[0].type));
  if (name === 'intBitsToFloat') type = vectorOf('float', sizeOf(parts[0].type));
  const compares = Object.hasOwn(COMPARISONS, name);
  if (compares) type = vectorOf('bool', sizeOf(parts[0].type));
  if (!type) throw scope.outside(node, `${name}()`);
  return { text: scope.dialect.builtIn(name, parts, type), type, compound: compares };
}

/** `value.member`, `value.xyz` or `TABLE[index]`, and any that follow. */
function select(scope: Scope, value: Expression, node: AstNode): Expression {
  if (node.type === 'postfix') return select(scope, select(scope, value, node.expression), node.postfix);
  if (node.type === 'quantifier' && scope.find(value.text)?.kind === 'table') {
    return { text: `${value.text}[${expression(scope, node.expression).text}]`, type: value.type };
  }
  if (node.type !== 'field_selection')
    throw scope.outside(node, 'indexing a vector, or ++ or -- within an expression,');
  const name = wordOf(node.selection);
  const swizzled =
    sizeOf(value.type) > 1 && /^[xyzw]+$/.test(name) ? vectorOf(scalarOf(value.type), name.length) : undefined;
  const type = swizzled ?? scope.find(value.type)?.parts?.find((member) => member.name === name)?.type;
  if (!type) throw scope.outside(node, `.${name} of a ${value.type}`);
  // An HLSL cast binds less tightly than a dot.
  return { text: `${value.compound || /^\(\w+\)./.test(value.text) ? `(${value.text})` : value.text}.${name}`, type };
}

/** Prints an expression in the scope's language, and works out its type. */
export function expression(scope: Scope, node: AstNode): Expression {
  switch (node.type) {
    case 'float_constant':
    case 'int_constant':
    case 'uint_constant':
    case 'bool_constant': {
      // The parser takes a hexadecimal uint for an int.
      const type = /^\d\w*u$/.test(node.token) ? 'uint' : node.type.replace('_constant', '');
      return { text: scope.dialect.literal(node.token), type };
    }
    case 'identifier': {
      const entry = scope.find(node.identifier);
      if (!entry) throw scope.source.refuse(node, `"${node.identifier}" is not declared`);
      return { text: node.identifier, type: entry.type };
    }
    case 'group': {
      const { text, type } = expression(scope, node.expression);
      return { text: `(${text})`, type };
    }
    case 'unary': {
      if (node.operator.literal !== '-') throw scope.outside(node, `a leading "${node.operator.literal}"`);
      const { text, type } = expression(scope, node.expression);
      return { text: `-${text}`, type };
    }
    case 'ternary': {
      const [condition, yes, no] = [node.expression, node.left, node.right].map((part) => expression(scope, part));
      return { text: scope.dialect.choose(condition, yes, no), type: yes.type, compound: true };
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
