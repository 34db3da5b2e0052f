import { fileURLToPath } from 'node:url';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { type Plugin, runnerImport } from 'vite';

type Schemas = typeof import('../../src/recipe/schema.ts');

function partOf(schema: JsonSchema, name: string): JsonSchema {
  return schema.properties?.[name] as JsonSchema;
}

/** The recipe schema as JSON Schema, with each kind defined once. */
function describe({ recipeType, FIELDS }: Schemas): JsonSchema {
  const { $schema, anyOf } = toJsonSchema(recipeType.schema, { typeMode: 'input' });
  const kinds = Object.fromEntries(Object.keys(FIELDS).map((kind, i) => [kind, anyOf?.[i] as JsonSchema]));
  const oneOf = (names: string[]): JsonSchema[] => names.map((kind) => ({ $ref: `#/definitions/${kind}` }));

  for (const kind of Object.values(kinds)) kind.properties = { $schema: { type: 'string' }, ...kind.properties };
  for (const channel of Object.values(partOf(kinds.pack, 'channels').properties ?? {}) as JsonSchema[]) {
    channel.anyOf = oneOf(channel.anyOf?.map((kind) => String(partOf(kind as JsonSchema, 'kind').enum)) ?? []);
  }
  // A channel with no kind is noise.
  delete kinds.noise.required;
  return {
    $schema,
    title: 'Pollen recipe',
    type: 'object',
    required: ['kind'],
    anyOf: oneOf(Object.keys(kinds)),
    definitions: kinds,
  };
}

/** Writes `recipe.schema.json` beside the built library. */
export function recipeSchema(): Plugin {
  return {
    name: 'recipe-schema',
    async generateBundle() {
      const { module } = await runnerImport<Schemas>(
        fileURLToPath(new URL('../../src/recipe/schema.ts', import.meta.url)),
      );
      this.emitFile({
        type: 'asset',
        fileName: 'recipe.schema.json',
        source: `${JSON.stringify(describe(module), null, 2)}\n`,
      });
    },
  };
}
