import { fileURLToPath } from 'node:url';
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { type Plugin, runnerImport } from 'vite';
import { group } from '../../src/recipe/group.ts';

type Schemas = typeof import('../../src/recipe/schema.ts');
type Nodes = typeof import('../../src/recipe/graph/nodes.ts');

function partOf(schema: JsonSchema, name: string): JsonSchema {
  return schema.properties?.[name] as JsonSchema;
}

const oneOf = (names: string[]): JsonSchema[] => names.map((name) => ({ $ref: `#/definitions/${name}` }));

/** A schema with a formula of parameters allowed wherever it has a number. */
function withFormulas(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_, part) => {
    if (part?.type !== 'number' && part?.type !== 'integer') return part;
    const { description, default: fallback, ...own } = part;
    return { description, default: fallback, anyOf: [own, { type: 'string' }] };
  });
}

/** The kinds of node, as `noiseNode` and so on, and `node`, which is any of them, a formula or a number. */
function describeNodes({ NODE_PROPERTIES }: Nodes): Record<string, JsonSchema> {
  const kinds = Object.entries(NODE_PROPERTIES).map(([kind, properties]) => {
    const { $schema: _, ...own } = toJsonSchema(group(properties).schema, { typeMode: 'input' });
    return [`${kind}Node`, withFormulas(own)] as const;
  });
  const anyOf: JsonSchema[] = [{ type: 'string' }, { type: 'number' }, ...oneOf(kinds.map(([name]) => name))];
  return { ...Object.fromEntries(kinds), node: { anyOf } };
}

/** The recipe schema as JSON Schema, with each kind defined once. */
function describe({ recipeType, PROPERTIES }: Schemas, nodes: Record<string, JsonSchema>): JsonSchema {
  const { $schema, anyOf } = toJsonSchema(recipeType.schema, { typeMode: 'input' });
  const kinds = Object.fromEntries(Object.keys(PROPERTIES).map((kind, i) => [kind, anyOf?.[i] as JsonSchema]));

  for (const kind of Object.values(kinds)) kind.properties = { $schema: { type: 'string' }, ...kind.properties };
  for (const channel of Object.values(partOf(kinds.pack, 'channels').properties ?? {}) as JsonSchema[]) {
    channel.anyOf = oneOf(channel.anyOf?.map((kind) => String(partOf(kind as JsonSchema, 'kind').enum)) ?? []);
  }
  for (const graph of [kinds.graph, nodes.graphNode]) [partOf(graph, 'nodes').additionalProperties] = oneOf(['node']);
  // A channel or a node with no kind is noise.
  delete kinds.noise.required;
  delete nodes.noiseNode.required;
  return {
    $schema,
    title: 'Pollen recipe',
    type: 'object',
    required: ['kind'],
    anyOf: oneOf(Object.keys(kinds)),
    definitions: { ...kinds, ...nodes },
  };
}

async function load<Module>(file: string): Promise<Module> {
  return (await runnerImport<Module>(fileURLToPath(new URL(`../../src/recipe/${file}`, import.meta.url)))).module;
}

/** Writes `recipe.schema.json` beside the built library. */
export function recipeSchema(): Plugin {
  return {
    name: 'recipe-schema',
    async generateBundle() {
      const [schemas, nodes] = [await load<Schemas>('schema.ts'), await load<Nodes>('graph/nodes.ts')];
      this.emitFile({
        type: 'asset',
        fileName: 'recipe.schema.json',
        source: `${JSON.stringify(describe(schemas, describeNodes(nodes)), null, 2)}\n`,
      });
    },
  };
}
