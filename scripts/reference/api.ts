// The manual's page of the library, from the doc comments in the built type declarations.
import { readFileSync } from 'node:fs';
import { type Kind, PROPERTIES } from '../../src/recipe/schema.ts';
import { traitsOf } from '../../src/recipe/traits.ts';
import { type Declaration, exportsOf } from './declarations.ts';

const KINDS = Object.keys(PROPERTIES) as Kind[];
const FIELD_KINDS = KINDS.filter((kind) => traitsOf({ kind }).pixel === 'value');

/** Such as `NoiseInput` and `NoiseRecipe`, whose properties have a page of their own. */
const RECIPE_TYPE = new RegExp(`^(${KINDS.join('|')})(Input|Recipe)$`, 'i');

function union(name: string, kinds: Kind[], ending: string): string {
  return `type ${name} = ${kinds.map((kind) => kind[0].toUpperCase() + kind.slice(1) + ending).join(' | ')};`;
}

/** In the source these are inferred from the readers of recipes, which users cannot see. */
const RECIPE_UNIONS: Record<string, string | undefined> = {
  Recipe: union('Recipe', KINDS, 'Recipe'),
  RecipeInput: union('RecipeInput', KINDS, 'Input'),
  FieldRecipe: union('FieldRecipe', FIELD_KINDS, 'Recipe'),
  FieldInput: union('FieldInput', FIELD_KINDS, 'Input'),
};

const START = `Every function that the package exports, with an example, and every type that one of them names.
[The library's page](library.md) is the guide. Each kind of recipe has two more types, which hold [its properties](fields.md):
\`NoiseInput\` is a noise as you write it, \`NoiseRecipe\` is one with its defaults filled in, and so on.`;

const fenced = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``;
const byName = (a: Declaration, b: Declaration): number => a.name.localeCompare(b.name, 'en');

function functionSection({ name, code, comment }: Declaration): string {
  const words = comment.replace(/^\/\*\* ?|\s*\*\/$|^ \* ?/gm, '').replace(/\s*@example\s*/g, '\n\n');
  return [`### \`${name}\``, fenced(code), words.trim()].join('\n\n');
}

function typeList(types: Declaration[]): string {
  const shown = types
    .toSorted(byName)
    .map(({ name, comment, code }) => `${comment}\n${RECIPE_UNIONS[name] ?? code}`.trim());
  return fenced(shown.join('\n\n'));
}

export function apiPage(): string {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const isShown = (declaration: Declaration): boolean => !RECIPE_TYPE.test(declaration.name);
  const entries = Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) =>
    types ? { title: name + path.slice(1), declarations: exportsOf(types).filter(isShown) } : [],
  );
  const exported = entries.flatMap(({ declarations }) => declarations);
  const all = new Set(exported);
  for (const declaration of all) for (const used of declaration.uses().filter(isShown)) all.add(used);

  const sections = entries.flatMap(({ title, declarations }) => [
    `## \`${title}\``,
    ...declarations
      .filter(({ isValue }) => isValue)
      .toSorted(byName)
      .map(functionSection),
    `### Types of \`${title}\``,
    typeList(declarations.filter(({ isValue }) => !isValue)),
  ]);
  const others = typeList([...all].filter((declaration) => !exported.includes(declaration)));
  return [
    '# Library reference',
    START,
    ...sections,
    '## Other types',
    'These are named above, but are not exported.',
    others,
  ].join('\n\n');
}
