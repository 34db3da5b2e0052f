// The manual's page of the library, from the doc comments in the built type declarations.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'vite';

const ENTRIES = { 'pollen-noise': 'index.d.ts', 'pollen-noise/gpu': 'gpu/index.d.ts' };

/** The name of each export of a declaration file, with its declaration and the comment above that. */
function exportsOf(file: string): Map<string, string> {
  const source = readFileSync(file, 'utf8');
  const { program, comments } = parseSync(file, source);
  const found = new Map<string, string>();
  for (const node of program.body) {
    if (node.type !== 'ExportNamedDeclaration') continue;
    const { declaration, specifiers, source: from, start, end } = node;
    if (from) {
      const others = exportsOf(join(dirname(file), from.value.replace(/\.[jt]s$/, '.d.ts')));
      for (const { local } of specifiers) {
        if ('name' in local && others.has(local.name)) found.set(local.name, others.get(local.name) as string);
      }
    } else if (declaration && 'id' in declaration && declaration.id && 'name' in declaration.id) {
      const comment = comments.find((each) => each.end === start - 1);
      found.set(declaration.id.name, source.slice(comment?.start ?? start, end).replace(/^export (declare )?/m, ''));
    }
  }
  return found;
}

export function apiPage(): string {
  const sections = Object.entries(ENTRIES).map(([name, file]) => {
    // What the types of recipes hold is on the page of fields.
    const declarations = [...exportsOf(join('dist/types', file))].filter(
      ([each]) => !/^Recipe$|^[A-Z]\w+(Recipe|Input)$/.test(each),
    );
    return `## \`${name}\`\n\n\`\`\`ts\n${declarations.map(([, text]) => text).join('\n\n')}\n\`\`\``;
  });
  const start =
    "Every function and type that the package exports. [The library's page](library.md) shows how to use them. Each kind of\nrecipe has two more types with [its fields](fields.md): `NoiseInput` as you write it, `NoiseRecipe` as it is read, and so on.";
  return ['# Library reference', start, ...sections].join('\n\n');
}
