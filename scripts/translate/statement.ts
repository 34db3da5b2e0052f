import type { AstNode, DeclaratorListNode, IfStatementNode } from '@shaderfrog/glsl-parser/ast/index.js';
import type { Expression, SimpleStatement, Statement } from '../../src/backends/codegen/syntax.ts';
import { expression } from './expression.ts';
import { type Scope, wordOf } from './scope.ts';

function local(scope: Scope, node: DeclaratorListNode): SimpleStatement {
  const [{ identifier, initializer, quantifier }, ...more] = node.declarations;
  if (more.length > 0 || quantifier?.length || node.specified_type.qualifiers?.length) {
    throw scope.outside(node, 'a local array, a qualifier or a list of variables');
  }
  const variable = { name: identifier.identifier, type: scope.typeOf(node.specified_type.specifier) };
  const value = initializer ? expression(scope, initializer) : undefined;
  const declaration = { kind: 'declare' as const, variable, value, changes: false };
  scope.declare(node, variable.name, { kind: 'variable', type: variable.type, declaration });
  return declaration;
}

/** Checks that `node` may be assigned to in every language, and notes that its variable changes. */
function target(scope: Scope, node: AstNode): Expression {
  const declaration = scope.find(wordOf(node.type === 'postfix' ? node.expression : node))?.declaration;
  if (!declaration) throw scope.outside(node, 'assigning to a parameter or a constant');
  declaration.changes = true;
  const place = expression(scope, node);
  if (place.kind === 'swizzle' && place.name.length > 1) throw scope.outside(node, 'assigning to several components');
  return place;
}

function simple(scope: Scope, node: AstNode): SimpleStatement {
  if (node.type === 'declarator_list') return local(scope, node);
  if (node.type === 'postfix' && wordOf(node.postfix) === '++')
    return { kind: 'increment', target: target(scope, node.expression) };
  if (node.type !== 'assignment') throw scope.outside(node, 'a statement that assigns nothing');
  const operator = node.operator.literal.slice(0, -1);
  return { kind: 'assign', target: target(scope, node.left), operator, value: expression(scope, node.right) };
}

function branch(scope: Scope, node: IfStatementNode): Statement {
  const name = wordOf(node.condition);
  const isSwitch = scope.find(name)?.kind === 'constant';
  // A switch's branch loses its braces, so names that it declares must be free further on too.
  const [yes, no] = [node.body, node.else?.[1]].map((side) =>
    side ? statements(isSwitch ? scope : scope.inner(), side) : [],
  );
  return isSwitch
    ? { kind: 'switch', name, yes, no }
    : { kind: 'if', condition: expression(scope, node.condition), yes, no };
}

function statement(scope: Scope, node: AstNode): Statement {
  switch (node.type) {
    case 'declaration_statement':
      return simple(scope, node.declaration);
    case 'expression_statement':
      return simple(scope, node.expression);
    case 'return_statement':
      return { kind: 'return', value: expression(scope, node.expression) };
    case 'if_statement':
      return branch(scope, node);
    case 'for_statement': {
      if (!node.init || !node.condition || !node.operation) throw scope.outside(node, 'a for loop with an empty part');
      const loop = scope.inner();
      return {
        kind: 'for',
        start: simple(loop, node.init),
        condition: expression(loop, node.condition),
        next: simple(loop, node.operation),
        body: statements(loop.inner(), node.body),
      };
    }
    default:
      throw scope.outside(node);
  }
}

/** A statement, or those between a pair of braces, with their comments and blank lines. */
export function statements(scope: Scope, node: AstNode): Statement[] {
  return (node.type === 'compound_statement' ? node.statements : [node]).map((child) => {
    const { comments, spaced } = scope.source.preamble(child);
    const above = spaced ? ['', ...comments] : comments;
    // Not a copy, since a later assignment changes a declaration.
    return Object.assign(statement(scope, child), above.length > 0 && { above });
  });
}
