import type {
  AstNode,
  DeclaratorListNode,
  FunctionPrototypeNode,
  StructNode,
} from '@shaderfrog/glsl-parser/ast/index.js';
import type { Dialect } from '../../src/backends/codegen/dialects/dialect.ts';
import type { Declaration, Library } from '../../src/backends/codegen/link.ts';
import { expression } from './expression.ts';
import { Scope, wordOf } from './scope.ts';
import type { Source } from './source.ts';
import { functionBody } from './statement.ts';

type Named = [name: string, declaration: Declaration];

function func(scope: Scope, node: FunctionPrototypeNode, body?: AstNode): Named {
  const result = { name: node.header.name.identifier, type: scope.typeOf(node.header.returnType.specifier) };
  const inner = scope.inner(new Set());
  const parts = (node.parameters ?? []).map((parameter) => {
    if (parameter.qualifier?.length || parameter.quantifier?.length) {
      throw scope.outside(parameter, 'an array or a qualifier on a parameter');
    }
    const variable = { name: parameter.identifier.identifier, type: scope.typeOf(parameter.specifier) };
    inner.declare(parameter, variable.name, { kind: 'parameter', type: variable.type });
    return variable;
  });
  const code = body && `${scope.dialect.signature(result, parts)} {\n${functionBody(inner, body)}\n}`;
  scope.declare(node, result.name, { kind: 'function', type: result.type, parts });
  return [result.name, { code, locals: [...inner.locals] }];
}

function struct(scope: Scope, node: StructNode): Named {
  const name = node.typeName.identifier;
  const members = scope.inner();
  const parts = node.declarations.flatMap(({ declaration }) =>
    declaration.declarations.map(({ identifier, quantifier }) => {
      const when = /^\/\/ Only with (\w+)\.$/.exec(scope.source.preamble(declaration).comments.join())?.[1];
      if (quantifier?.length) throw scope.outside(declaration, 'an array in a struct');
      const member = { name: identifier.identifier, type: scope.typeOf(declaration.specified_type.specifier) };
      members.declare(declaration, member.name, { kind: 'variable', type: member.type });
      return { ...member, when };
    }),
  );
  scope.declare(node, name, { kind: 'struct', type: name, parts });
  return [name, { members: parts }];
}

function global(scope: Scope, node: DeclaratorListNode): Named {
  const { specifier, qualifiers } = node.specified_type;
  if (specifier.specifier.type === 'struct') return struct(scope, specifier.specifier);
  if (node.declarations.length !== 1) throw scope.outside(node, 'a list of variables');
  const [{ identifier, initializer, quantifier }] = node.declarations;
  const qualifier = (qualifiers ?? []).map((part) => wordOf(part) || part.type).join(' ');
  const variable = { name: identifier.identifier, type: scope.typeOf(specifier) };
  const { name, type } = variable;
  if (qualifier === 'uniform') {
    const length = quantifier?.length ? Number(wordOf(quantifier[0].expression)) : undefined;
    scope.declare(node, name, { kind: length ? 'table' : 'uniform', type });
    return [name, { type, length }];
  }
  if (quantifier?.length || qualifier !== 'const' || !initializer) throw scope.outside(node, 'this kind of global');
  const value = expression(scope, initializer).text;
  scope.declare(node, name, { kind: 'constant', type });
  return [name, { type, code: scope.dialect.constant(variable, value) }];
}

function topLevel(scope: Scope, node: AstNode): Named {
  if (node.type === 'function') return func(scope, node.prototype, node.body);
  if (node.type === 'declaration_statement') return topLevel(scope, node.declaration);
  if (node.type === 'function_prototype') return func(scope, node);
  if (node.type === 'declarator_list') return global(scope, node);
  throw scope.outside(node);
}

/** Every declaration of `source` in another language. Throws, with file and line, on anything outside the subset. */
export function translate(source: Source, dialect: Dialect): Library {
  const scope = new Scope(source, dialect);
  const library: Library = {};
  for (const node of source.statements) {
    const [name, declaration] = topLevel(scope, node);
    const comment = source.preamble(node).comments.map((line) => `${line}\n`);
    library[name] = { comment: comment.join('') || undefined, ...declaration };
  }
  return library;
}
