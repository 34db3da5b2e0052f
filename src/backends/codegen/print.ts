// Prints the library's syntax tree in one shading language.
import { COMPARISONS, call, type Dialect, indented, operand, type Printed } from './dialects/dialect.ts';
import type { Declaration, Expression, SimpleStatement, Statement, Variable } from './syntax.ts';
import { isBuiltInType } from './types.ts';

/** What printing asks of the linker. */
export interface Context {
  dialect: Dialect;
  /** Links one of the library's top-level names, and gives what to call it by. */
  global(name: string): string;
  local(name: string): string;
  isOn(switchName: string): boolean;
}

function typeName(context: Context, type: string): string {
  return isBuiltInType(type) ? type : context.global(type);
}

function variable(context: Context, { name, type }: Variable): Variable {
  return { type: typeName(context, type), name: context.local(name) };
}

function expressionText(context: Context, node: Expression): string {
  const { dialect } = context;
  const print = (part: Expression): Printed => expression(context, part);
  switch (node.kind) {
    case 'literal':
      return dialect.literal(node.token);
    case 'local':
      return context.local(node.name);
    case 'global':
      return context.global(node.name);
    case 'item':
      return `${context.global(node.table)}[${print(node.index).text}]`;
    case 'parentheses':
      return `(${print(node.value).text})`;
    case 'negate':
      return `-${print(node.value).text}`;
    case 'binary':
      return dialect.operands(node.operator, print(node.left), print(node.right)).join(` ${node.operator} `);
    case 'ternary':
      return dialect.choose(print(node.condition), print(node.yes), print(node.no));
    case 'call':
      return call(context.global(node.name), node.args.map(print));
    case 'builtIn':
      return dialect.builtIn(node.name, node.args.map(print), node.type);
    case 'construct':
      return dialect.construct(node.type, node.args.map(print));
    case 'member':
    case 'swizzle': {
      const value = print(node.value);
      // HLSL constructs by a cast, which binds less tightly than a dot.
      const isCast = node.value.kind === 'construct' && value.text.startsWith('(');
      return `${isCast ? `(${value.text})` : operand(value)}.${node.name}`;
    }
  }
}

function expression(context: Context, node: Expression): Printed {
  const compound =
    node.kind === 'binary' || node.kind === 'ternary' || (node.kind === 'builtIn' && node.name in COMPARISONS);
  return { text: expressionText(context, node), type: node.type, compound };
}

function simple(context: Context, node: SimpleStatement): string {
  const { dialect } = context;
  if (node.kind === 'declare') {
    const declared = variable(context, node.variable);
    return dialect.local(declared, node.value && expressionText(context, node.value), node.changes);
  }
  const target = expression(context, node.target);
  if (node.kind === 'increment') return `${target.text}++`;
  return `${target.text} ${node.operator}= ${dialect.operands(node.operator, target, expression(context, node.value))[1]}`;
}

function statement(context: Context, node: Statement): string[] {
  const block = (nodes: Statement[]): string[] => indented(statements(context, nodes));
  switch (node.kind) {
    case 'return':
      return [`return ${expressionText(context, node.value)};`];
    case 'switch':
      return statements(context, context.isOn(node.name) ? node.yes : node.no);
    case 'if': {
      const taken = [`if (${expressionText(context, node.condition)}) {`, ...block(node.yes)];
      return [...taken, ...(node.no.length > 0 ? ['} else {', ...block(node.no)] : []), '}'];
    }
    case 'for': {
      const head = [simple(context, node.start), expressionText(context, node.condition), simple(context, node.next)];
      return [`for (${head.join('; ')}) {`, ...block(node.body), '}'];
    }
    default:
      return [`${simple(context, node)};`];
  }
}

function statements(context: Context, nodes: Statement[]): string[] {
  return nodes.flatMap((node) => {
    const lines = statement(context, node);
    // A statement that is switched off takes its comment with it.
    return lines.length > 0 ? [...(node.above ?? []), ...lines] : [];
  });
}

/** The code of a declaration that is to be called `name`, without its comments. */
export function printDeclaration(
  context: Context,
  name: string,
  node: Extract<Declaration, { kind: 'function' | 'struct' | 'constant' }>,
): string {
  const { dialect } = context;
  if (node.kind === 'constant') return dialect.constant({ name, type: node.type }, expressionText(context, node.value));
  if (node.kind === 'struct') {
    const members = node.members.filter(({ when }) => !when || context.isOn(when));
    return dialect.struct(
      name,
      members.map((member) => ({ name: member.name, type: typeName(context, member.type) })),
    );
  }
  const result = { name, type: typeName(context, node.type) };
  const parameters = node.parameters.map((parameter) => variable(context, parameter));
  return [`${dialect.signature(result, parameters)} {`, ...indented(statements(context, node.body)), '}'].join('\n');
}
