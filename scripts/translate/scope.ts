import type { AstNode, TypeSpecifierNode } from '@shaderfrog/glsl-parser/ast/index.js';
import { SHADING_LANGUAGES } from '../../src/backends/codegen/dialects/index.ts';
import { isReserved } from '../../src/backends/codegen/naming.ts';
import type { Variable } from '../../src/backends/codegen/syntax.ts';
import { isBuiltInType, type TypeName } from '../../src/backends/codegen/types.ts';
import type { Source } from './source.ts';

export interface Entry {
  kind: 'constant' | 'uniform' | 'table' | 'variable' | 'parameter' | 'function' | 'struct';
  /** Of the value, of a table's items, or of a function's result. */
  type: TypeName;
  /** A struct's members. */
  members?: Variable[];
  /** A variable's declaration, in which an assignment notes that it changes. */
  declaration?: { changes: boolean };
}

/** The names that are visible at one place in the source. */
export class Scope {
  readonly source: Source;
  private readonly outer: Scope | undefined;
  private readonly entries = new Map<string, Entry>();

  constructor(source: Source, outer?: Scope) {
    this.source = source;
    this.outer = outer;
  }

  inner(): Scope {
    return new Scope(this.source, this);
  }

  find(name: string): Entry | undefined {
    return this.entries.get(name) ?? this.outer?.find(name);
  }

  /** Nothing may shadow, since Godot forbids it. */
  declare(node: AstNode, name: string, entry: Entry): void {
    if (SHADING_LANGUAGES.some((language) => isReserved(name, language)))
      throw this.source.refuse(node, `"${name}" is reserved in one of the target languages`);
    if (this.find(name))
      throw this.source.refuse(node, `"${name}" is already in use, and names may not be shadowed or overloaded`);
    this.entries.set(name, entry);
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
