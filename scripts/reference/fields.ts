// The manual's page of recipes' properties, from their definitions.
import { type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import { layerProperties } from '../../src/recipe/graph/material.ts';
import { NODE_PROPERTIES } from '../../src/recipe/graph/nodes.ts';
import { commonProperties } from '../../src/recipe/kinds/common.ts';
import type { Properties, Property } from '../../src/recipe/property.ts';
import { PROPERTIES } from '../../src/recipe/schema.ts';
import { table } from './markdown.ts';

const COMMON: Properties = commonProperties('noise');
const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;
const short = (value = 0): string =>
  (Math.abs(value) < 1e6 || value % 10 ? String(value) : value.toExponential()).replace('+', '');

function allowed(schema: JsonSchema): string {
  const { anyOf, type, minimum, exclusiveMinimum, maximum } = schema;
  if (anyOf) return [...new Set((anyOf as JsonSchema[]).map(allowed))].join('; or ');
  if (schema.enum) return schema.enum.length > 8 ? 'a name' : schema.enum.map(code).join(', ');
  if (type === 'array' && schema.minItems === schema.maxItems && schema.minItems) return `a list of ${schema.minItems}`;
  if (type === 'array' && schema.maxItems) return `a list of up to ${short(schema.maxItems)}`;
  if (maximum === undefined)
    return (
      { array: 'a list', object: 'an object', string: 'text', boolean: 'true or false' }[String(type)] ?? `a ${type}`
    );
  const from = minimum === undefined ? `above ${exclusiveMinimum}, up` : short(minimum);
  return `${from} to ${short(maximum)}${type === 'integer' ? ', whole' : ''}`;
}

function rowsOf(name: string, { schema, control, fallback, required, help }: Property<unknown, unknown>): string[][] {
  const row = [
    `\`${name}\``,
    required ? 'required' : fallback === undefined ? '' : code(fallback),
    allowed(toJsonSchema(schema)),
    help,
  ];
  const parts = control.type === 'group' ? Object.entries(control.properties) : [];
  return [row, ...parts.flatMap(([part, property]) => rowsOf(`${name}.${part}`, property))];
}

function section(title: string, properties: [string, Property<unknown, unknown>][]): string {
  const rows = properties.flatMap(([name, property]) => rowsOf(name, property));
  return `## ${title}\n\n${table(['Property', 'Default', 'Allowed', 'Meaning'], rows)}`;
}

export function fieldsPage(): string {
  const own = (properties: Properties) => Object.entries(properties).filter(([name]) => !(name in COMMON));
  const onlyNodes = Object.entries(NODE_PROPERTIES).filter(([kind]) => !(kind in PROPERTIES));
  return [
    '# Properties of recipes',
    'Every property of every kind of [recipe](recipes.md). As [a node](graphs.md#image-nodes), a surface, a tree or a curve also\nhas a `resolution`.',
    section(
      'Every kind',
      Object.entries(COMMON).filter(([name]) => name !== 'kind'),
    ),
    ...Object.entries(PROPERTIES).map(([kind, properties]) => section(`Kind \`${kind}\``, own(properties))),
    section("A material's layer", Object.entries(layerProperties)),
    ...onlyNodes.map(([kind, properties]) => section(`Node \`${kind}\``, own(properties))),
  ].join('\n\n');
}
