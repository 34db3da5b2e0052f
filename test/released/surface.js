import { readFileSync } from 'node:fs';
import * as gpu from '../../dist/lib/gpu/index.js';
import * as library from '../../dist/lib/index.js';
import { createProgram } from '../../src/cli/program.ts';
import { FORMATS, MAPS } from '../../src/export/index.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { FUNCTIONS } from '../../src/recipe/formula/functions.ts';

const built = (path) => readFileSync(new URL(`../../dist/${path}`, import.meta.url), 'utf8');
const typeNames = (path) =>
  [...built(path).matchAll(/\{([^}]*)\}/g)].flatMap(([, names]) => names.replaceAll('type ', '').match(/\w+/g));

/** Every field and every choice in a JSON Schema, by its path. */
function fieldsOf(schema, path) {
  return [
    ...(schema.enum ?? []).map((choice) => `${path}=${choice}`),
    ...(schema.anyOf ?? []).flatMap((option) => fieldsOf(option, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
      `${path}.${name}`,
      ...fieldsOf(field, `${path}.${name}`),
    ]),
  ];
}

/** The names that outside programs can depend on. */
export function publicSurface() {
  const functions = (module) => Object.entries(module).map(([name, value]) => `${typeof value} ${name}`);
  return {
    entries: Object.keys(JSON.parse(built('../package.json')).exports),
    library: functions(library),
    gpu: functions(gpu),
    types: [...typeNames('types/index.d.ts'), ...typeNames('types/backends/gpu/index.d.ts')],
    flags: createProgram().commands.flatMap((command) =>
      command.options.flatMap(({ short, long, required }) =>
        [short, long].filter(Boolean).map((flag) => `${command.name()} ${flag}${required ? ' VALUE' : ''}`),
      ),
    ),
    formats: Object.keys(FORMATS),
    maps: MAPS,
    arguments: [...FUNCTIONS].flatMap(([name, { args }]) => [
      name,
      ...args.map((arg, i) => `${name} ${i} ${arg.name} = ${arg.fallback ?? 'required'}`),
    ]),
    presets: Object.keys(PRESETS),
    fields: Object.entries(JSON.parse(built('lib/recipe.schema.json')).definitions).flatMap(([kind, schema]) =>
      fieldsOf(schema, kind),
    ),
  };
}
