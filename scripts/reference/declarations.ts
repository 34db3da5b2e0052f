// Reads the built type declarations, following names through imports and re-exports to where they are declared.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'vite';

export interface Declaration {
  name: string;
  /** Functions and classes are values, which a program can import and call. */
  isValue: boolean;
  /** The doc comment above it, as it is written. */
  comment: string;
  code: string;
  /** The project's own types that its code names. */
  uses(): Declaration[];
}

class DeclarationFile {
  readonly exportedNames: string[] = [];
  private readonly path: string;
  private readonly source: string;
  private readonly comments: { start: number; end: number }[];
  /** Each with where its statement starts, which is at `export` if it has that. */
  private readonly locals = new Map<string, { node: ESTree.Node; start: number }>();
  private readonly imports = new Map<string, { from: string; name: string }>();
  private readonly declarations = new Map<string, Declaration>();

  constructor(path: string) {
    this.path = path;
    this.source = readFileSync(path, 'utf8');
    const { program, comments } = parseSync(path, this.source);
    this.comments = comments;
    for (const statement of program.body) this.list(statement);
  }

  /** What a name means in this file, unless it is built in or comes from another package. */
  find(name: string): Declaration | undefined {
    const [file, local] = this.locate(name) ?? [];
    return file && local ? file.declare(local) : undefined;
  }

  private list(statement: ESTree.Directive | ESTree.Statement): void {
    const nameOf = (word: ESTree.ModuleExportName): string => ('name' in word ? word.name : word.value);
    const isExport = statement.type === 'ExportNamedDeclaration';
    for (const specifier of isExport || statement.type === 'ImportDeclaration' ? statement.specifiers : []) {
      const from = 'source' in statement ? statement.source?.value : undefined;
      if (specifier.type === 'ExportSpecifier') this.exportedNames.push(nameOf(specifier.exported));
      if (!from?.startsWith('.')) continue;
      if (specifier.type === 'ExportSpecifier')
        this.imports.set(nameOf(specifier.exported), { from, name: nameOf(specifier.local) });
      if (specifier.type === 'ImportSpecifier')
        this.imports.set(specifier.local.name, { from, name: nameOf(specifier.imported) });
    }
    const declared = isExport ? statement.declaration : statement;
    for (const node of declared?.type === 'VariableDeclaration' ? declared.declarations : [declared]) {
      if (!node || !('id' in node) || node.id?.type !== 'Identifier') continue;
      this.locals.set(node.id.name, { node, start: statement.start });
      if (isExport) this.exportedNames.push(node.id.name);
    }
  }

  private locate(name: string): [DeclarationFile, string] | undefined {
    if (this.locals.has(name)) return [this, name];
    const link = this.imports.get(name);
    return link && openDeclarations(join(dirname(this.path), link.from.replace(/\.[jt]s$/, '.d.ts'))).locate(link.name);
  }

  /** The keys of a constant object, or the items of a constant list, as literal types. */
  private wordsOf(constant: string): string[] | undefined {
    const [file, name = ''] = this.locate(constant) ?? [];
    const node = file?.locals.get(name)?.node;
    if (!file || node?.type !== 'VariableDeclarator') return undefined;
    let type = node.id.typeAnnotation?.typeAnnotation as ESTree.TSType | undefined;
    if (type?.type === 'TSTypeOperator') type = type.typeAnnotation;
    const parts =
      (type?.type === 'TSTupleType' && type.elementTypes) ||
      (type?.type === 'TSTypeLiteral' && type.members.map((member) => ('key' in member ? member.key : member)));
    if (!parts) return undefined;
    return parts.map(({ start, end }) => `'${file.source.slice(start, end).replace(/^["']|["']$/g, '')}'`);
  }

  /** A union that is derived from a constant is spelt out, since a reader cannot see that constant. */
  private withoutConstants(code: string): string {
    return code.replace(
      /keyof typeof (\w+)|\(typeof (\w+)\)\[number\]/g,
      (written, object, list) => this.wordsOf(object ?? list)?.join(' | ') ?? written,
    );
  }

  private declare(name: string): Declaration {
    const known = this.declarations.get(name);
    if (known) return known;
    const { node, start } = this.locals.get(name) as { node: ESTree.Node; start: number };
    const comment = this.comments.find(({ end }) => end === start - 1);
    const code = this.withoutConstants(this.source.slice(node.start, node.end).replace(/^declare /, ''));
    const declaration: Declaration = {
      name,
      isValue: !/^TS(Interface|TypeAlias)Declaration$/.test(node.type),
      comment: comment ? this.source.slice(comment.start, comment.end) : '',
      code,
      uses: () => typeNamesIn(`declare ${code}`).flatMap((used) => this.find(used) ?? []),
    };
    this.declarations.set(name, declaration);
    return declaration;
  }
}

function typeNamesIn(code: string): string[] {
  const names: string[] = [];
  const add = (node: ESTree.Node): void => void (node.type === 'Identifier' && names.push(node.name));
  new Visitor({
    TSTypeReference: ({ typeName }) => add(typeName),
    TSInterfaceHeritage: ({ expression }) => add(expression),
  }).visit(parseSync('part.d.ts', code).program);
  return names;
}

const files = new Map<string, DeclarationFile>();

function openDeclarations(path: string): DeclarationFile {
  const file = files.get(path) ?? new DeclarationFile(path);
  files.set(path, file);
  return file;
}

/** All that a declaration file exports. */
export function exportsOf(path: string): Declaration[] {
  const file = openDeclarations(path);
  return file.exportedNames.flatMap((name) => file.find(name) ?? []);
}
