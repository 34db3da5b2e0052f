import type { AstNode, DeclaratorListNode, IfStatementNode } from '@shaderfrog/glsl-parser/ast/index.js';
import { sizeOf } from '../../src/backends/codegen/types.ts';
import { expression, isCombining } from './expression.ts';
import { type Scope, wordOf } from './scope.ts';

/** Lines are printed last, once it is known which variables change. */
type Line = () => string;

const indented =
  (line: Line): Line =>
  () =>
    line().replace(/^(?=[^#])/, '  ');

function local(scope: Scope, node: DeclaratorListNode): Line {
  const [{ identifier, initializer, quantifier }, ...more] = node.declarations;
  if (more.length > 0 || quantifier?.length || node.specified_type.qualifiers?.length) {
    throw scope.outside(node, 'a local array, a qualifier or a list of variables');
  }
  const variable = { name: identifier.identifier, type: scope.typeOf(node.specified_type.specifier) };
  const value = initializer && expression(scope, initializer).text;
  const entry = scope.declare(node, variable.name, { kind: 'variable', type: variable.type });
  return () => scope.dialect.local(variable, value, entry.changes ?? false);
}

/** Checks that `node` may be assigned to in every language, and notes that its variable changes. */
function markChanged(scope: Scope, node: AstNode): void {
  const entry = scope.find(wordOf(node.type === 'postfix' ? node.expression : node));
  if (entry?.kind !== 'variable') throw scope.outside(node, 'assigning to a parameter or a constant');
  const { text, type } = expression(scope, node);
  if (/\.[xyzw]+$/.test(text) && sizeOf(type) > 1) throw scope.outside(node, 'assigning to several components');
  entry.changes = true;
}

/** A declaration, an assignment or `i++`, without the semicolon. */
function simple(scope: Scope, node: AstNode): Line {
  if (node.type === 'declarator_list') return local(scope, node);
  if (node.type === 'postfix' && wordOf(node.postfix) === '++') {
    markChanged(scope, node.expression);
    const { text } = expression(scope, node.expression);
    return () => `${text}++`;
  }
  if (node.type !== 'assignment') throw scope.outside(node, 'a statement that assigns nothing');
  markChanged(scope, node.left);
  const operator = node.operator.literal.slice(0, -1);
  const [left, right] = [expression(scope, node.left), expression(scope, node.right)];
  const value = isCombining(operator) ? scope.dialect.operands(operator, left, right)[1] : right.text;
  return () => `${left.text} ${operator}= ${value}`;
}

function branch(scope: Scope, node: IfStatementNode): Line[] {
  const otherwise = node.else?.[1];
  const name = wordOf(node.condition);
  if (scope.find(name)?.kind === 'constant') {
    // Linking keeps one side and drops its braces, so names that it declares must be free further on too.
    const alternative = otherwise ? [() => '#else', ...body(scope, otherwise)] : [];
    return [() => `#if ${name}`, ...body(scope, node.body), ...alternative, () => '#endif'];
  }
  const { text } = expression(scope, node.condition);
  const alternative = otherwise ? [() => '} else {', ...block(scope, otherwise)] : [];
  return [() => `if (${text}) {`, ...block(scope, node.body), ...alternative, () => '}'];
}

function statement(scope: Scope, node: AstNode): Line[] {
  switch (node.type) {
    case 'declaration_statement':
    case 'expression_statement': {
      const line = simple(scope, node.type === 'expression_statement' ? node.expression : node.declaration);
      return [() => `${line()};`];
    }
    case 'return_statement': {
      const { text } = expression(scope, node.expression);
      return [() => `return ${text};`];
    }
    case 'if_statement':
      return branch(scope, node);
    case 'for_statement': {
      if (!node.init || !node.condition || !node.operation) throw scope.outside(node, 'a for loop with an empty part');
      const loop = scope.inner();
      const first = simple(loop, node.init);
      const { text } = expression(loop, node.condition);
      const next = simple(loop, node.operation);
      return [() => `for (${first()}; ${text}; ${next()}) {`, ...block(loop, node.body), () => '}'];
    }
    default:
      throw scope.outside(node);
  }
}

/** A statement, or those between a pair of braces, with their comments and blank lines. */
function body(scope: Scope, node: AstNode): Line[] {
  return (node.type === 'compound_statement' ? node.statements : [node]).flatMap((child) => {
    const { comments, spaced } = scope.source.preamble(child);
    const above = [...(spaced ? [''] : []), ...comments].map((text) => () => text);
    const lines = statement(scope, child);
    // A comment on a switched statement goes with it.
    return lines[0]().startsWith('#if') ? [lines[0], ...above, ...lines.slice(1)] : [...above, ...lines];
  });
}

function block(scope: Scope, node: AstNode): Line[] {
  return body(scope.inner(), node).map(indented);
}

/** A function's body, without its braces. */
export function functionBody(scope: Scope, node: AstNode): string {
  return block(scope, node)
    .map((line) => line())
    .join('\n');
}
