import { NODE_PROPERTIES, type NodeRecipe } from '../graph/nodes.ts';
import { isRecord } from '../group.ts';
import { warnOfUnknown } from '../options.ts';
import type { Properties } from '../property.ts';
import { type Kind, PROPERTIES, type RecipeInput, readRecipe } from '../schema.ts';

/** No default holds a bitmap, so its samples need not be printed to tell. */
function isDefault(value: unknown, fallback: unknown): boolean {
  return (
    fallback !== undefined &&
    JSON.stringify(value, (key, part) => (key === 'pixels' ? null : part)) === JSON.stringify(fallback)
  );
}

function withoutDefaults(values: Record<string, unknown>, properties: Properties): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const [name, property] of Object.entries(properties)) {
    const value = values[name];
    if (value === undefined || isDefault(value, property.fallback)) continue;
    if (!isRecord(value)) kept[name] = value;
    else if (property.control.type === 'group') kept[name] = withoutDefaults(value, property.control.properties);
    else if (property.control.type === 'names') kept[name] = Object.fromEntries(Object.entries(value).map(compactNode));
    else kept[name] = 'kind' in value ? withoutDefaults(value, PROPERTIES[value.kind as Kind]) : value;
  }
  return kept;
}

/** Formulas, numbers and parameters have no kind, and stay as they are. */
function compactNode([name, node]: [string, unknown]): [string, unknown] {
  return [
    name,
    isRecord(node) && node.kind ? withoutDefaults(node, NODE_PROPERTIES[node.kind as NodeRecipe['kind']]) : node,
  ];
}

/** A recipe with its defaults left out. It keeps `version`, which says what those defaults are. */
export function compactRecipe(input: RecipeInput): RecipeInput {
  const recipe = readRecipe(input);
  return { version: recipe.version, ...withoutDefaults(recipe, PROPERTIES[recipe.kind]) } as RecipeInput;
}

/**
 * A recipe as JSON, with its defaults left out: on one line or, with `pretty`, as a file to read and edit.
 *
 * @example
 * ```js
 * import { stringifyRecipe } from 'pollen-noise';
 *
 * console.log(stringifyRecipe({ kind: 'noise', octaves: 6, seed: 7 })); // {"version":1,"kind":"noise","seed":7}
 * ```
 */
export function stringifyRecipe(recipe: RecipeInput, options: { pretty?: boolean } = {}): string {
  warnOfUnknown(options, ['pretty']);
  const compact = compactRecipe(recipe);
  if (!options.pretty) return JSON.stringify(compact);
  // A list of numbers reads best on one line. Text holds no raw line break, so it cannot match.
  const joined = (list: string): string => list.replace(/\s/g, '').replaceAll(',', ', ');
  return `${JSON.stringify(compact, null, 2).replace(/\[\n[-+\de.,\snul]+\]/g, joined)}\n`;
}
