import type { AstNode, TypeSpecifierNode } from '@shaderfrog/glsl-parser/ast/index.js';
import type { Dialect, Variable } from '../../src/backends/codegen/dialects/dialect.ts';
import { LANGUAGES } from '../../src/backends/codegen/dialects/index.ts';
import { isReserved } from '../../src/backends/codegen/naming.ts';
import { isBuiltInType, type TypeName } from '../../src/backends/codegen/types.ts';
import type { Source } from './source.ts';

export interface Entry {
  kind: 'constant' | 'uniform' | 'table' | 'variable' | 'parameter' | 'function' | 'struct';
  /** Of the value, of a table's items, or of a function's result. */
  type: TypeName;
  /** A function's parameters, or a struct's members. */
  parts?: Variable[];
  /** Something assigns to it. */
  changes?: boolean;
}

/** The names that are visible at one place in the source, with all else that printing it needs. */
export class Scope {
  readonly source: Source;
  readonly dialect: Dialect;
  /** Every name that the function around this place declares. */
  readonly locals: Set<string>;
  private readonly outer: Scope | undefined;
  private readonly entries = new Map<string, Entry>();

  constructor(source: Source, dialect: Dialect, outer?: Scope, locals = new Set<string>()) {
    this.locals = locals;
    this.source = source;
    this.dialect = dialect;
    this.outer = outer;
  }

  inner(locals = this.locals): Scope {
    return new Scope(this.source, this.dialect, this, locals);
  }

  find(name: string): Entry | undefined {
    return this.entries.get(name) ?? this.outer?.find(name);
  }

  /** Nothing may shadow: Godot forbids it, and linking finds what a function uses by name alone. */
  declare(node: AstNode, name: string, entry: Entry): Entry {
    if (LANGUAGES.some((language) => isReserved(name, language)))
      throw this.source.refuse(node, `"${name}" is reserved in one of the target languages`);
    if (this.find(name))
      throw this.source.refuse(node, `"${name}" is already in use, and names may not be shadowed or overloaded`);
    this.entries.set(name, entry);
    this.locals.add(name);
    return entry;
  }

  typeOf(node: TypeSpecifierNode): TypeName {
    const name = wordOf(node.specifier);
    if (node.quantifier?.length || !(isBuiltInType(name) || this.find(name)?.kind === 'struct')) {
      throw this.outside(node, `the type ${name}${node.quantifier?.length ? '[]' : ''}`);
    }
    return name;
  }

  outside(node: AstNode, what: string = node.type.replaceAll('_', ' ')): Error {
    return this.source.refuse(node, `${what} is outside the subset of GLSL that is translated`);
  }
}

/** The text of a keyword, a name or a literal. */
export function wordOf(node: AstNode): string {
  if ('token' in node) return node.token;
  if ('literal' in node) return node.literal;
  return 'identifier' in node && typeof node.identifier === 'string' ? node.identifier : '';
}
