import type {
  AstNode,
  DeclaratorListNode,
  FunctionPrototypeNode,
  StructNode,
} from '@shaderfrog/glsl-parser/ast/index.js';
import type { Declaration, Library } from '../../src/backends/codegen/syntax.ts';
import { expression } from './expression.ts';
import { Scope, wordOf } from './scope.ts';
import type { Source } from './source.ts';
import { statements } from './statement.ts';

type Named = [name: string, declaration: Declaration];

function func(scope: Scope, comments: string[], node: FunctionPrototypeNode, block?: AstNode): Named {
  const [name, type] = [node.header.name.identifier, scope.typeOf(node.header.returnType.specifier)];
  const inner = scope.inner();
  const parameters = (node.parameters ?? []).map((parameter) => {
    if (parameter.qualifier?.length || parameter.quantifier?.length) {
      throw scope.outside(parameter, 'an array or a qualifier on a parameter');
    }
    const variable = { name: parameter.identifier.identifier, type: scope.typeOf(parameter.specifier) };
    inner.declare(parameter, variable.name, { kind: 'parameter', type: variable.type });
    return variable;
  });
  const body = block && statements(inner, block);
  scope.declare(node, name, { kind: 'function', type });
  return [name, body ? { kind: 'function', comments, type, parameters, body } : { kind: 'slot', comments }];
}

function struct(scope: Scope, comments: string[], node: StructNode): Named {
  const name = node.typeName.identifier;
  const inner = scope.inner();
  const members = node.declarations.flatMap(({ declaration }) =>
    declaration.declarations.map(({ identifier, quantifier }) => {
      const when = /^\/\/ Only with (\w+)\.$/.exec(scope.source.preamble(declaration).comments.join())?.[1];
      if (quantifier?.length) throw scope.outside(declaration, 'an array in a struct');
      const member = { name: identifier.identifier, type: scope.typeOf(declaration.specified_type.specifier) };
      inner.declare(declaration, member.name, { kind: 'variable', type: member.type });
      return { ...member, when };
    }),
  );
  scope.declare(node, name, { kind: 'struct', type: name, members });
  return [name, { kind: 'struct', comments, members }];
}

function global(scope: Scope, comments: string[], node: DeclaratorListNode): Named {
  const { specifier, qualifiers } = node.specified_type;
  if (specifier.specifier.type === 'struct') return struct(scope, comments, specifier.specifier);
  if (node.declarations.length !== 1) throw scope.outside(node, 'a list of variables');
  const [{ identifier, initializer, quantifier }] = node.declarations;
  const qualifier = (qualifiers ?? []).map((part) => wordOf(part) || part.type).join(' ');
  const [name, type] = [identifier.identifier, scope.typeOf(specifier)];
  if (qualifier === 'uniform') {
    const kind = quantifier?.length ? 'table' : 'uniform';
    scope.declare(node, name, { kind, type });
    return [name, { kind, comments, type }];
  }
  if (quantifier?.length || qualifier !== 'const' || !initializer) throw scope.outside(node, 'this kind of global');
  const value = expression(scope, initializer);
  scope.declare(node, name, { kind: 'constant', type });
  return [name, { kind: 'constant', comments, type, value }];
}

function topLevel(scope: Scope, comments: string[], node: AstNode): Named {
  if (node.type === 'function') return func(scope, comments, node.prototype, node.body);
  if (node.type === 'declaration_statement') return topLevel(scope, comments, node.declaration);
  if (node.type === 'function_prototype') return func(scope, comments, node);
  if (node.type === 'declarator_list') return global(scope, comments, node);
  throw scope.outside(node);
}

/** The typed syntax tree of `source`. Throws, with file and line, on anything outside the subset. */
export function translate(source: Source): Library {
  const scope = new Scope(source);
  return Object.fromEntries(source.statements.map((node) => topLevel(scope, source.preamble(node).comments, node)));
}
