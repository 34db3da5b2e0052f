import { either, quote } from '../error.ts';
import { type GraphRecipe, NODE_PROPERTIES, type NodeRecipe, parameterValue, settle } from '../graph/nodes.ts';
import { usedByMaterial, usesOf } from '../graph/read.ts';
import { childPath } from '../group.ts';
import { applies, type Condition, type Properties } from '../property.ts';
import type { Recipe } from '../schema.ts';
import { suggestWord } from '../spelling.ts';

function describe(condition: Condition): string {
  return Object.entries(condition)
    .map(([sibling, allowed]) => `${sibling} is ${either(allowed.map((value) => String(value ?? 'left out')))}`)
    .join(' and ');
}

function idleInGraph(graph: GraphRecipe, path: string): string[] {
  const used = new Set([...usesOf(graph).values(), usedByMaterial(graph)].flat());
  const unused = Object.keys(graph.params).flatMap((name) => {
    const near = suggestWord(
      name,
      [...used].filter((other) => Object.hasOwn(graph.params, other)),
    );
    const advice = near ? `; did you mean ${quote(near)}?` : '';
    return used.has(name) ? [] : `${childPath(path, `params.${name}`)} has no effect, since no node uses it${advice}`;
  });
  const inNodes = Object.entries(graph.nodes).flatMap(([name, node]) => {
    if (typeof node !== 'object') return [];
    const recipe = settle(node, (parameter) => parameterValue(graph.params[parameter]));
    return idleProperties(recipe, childPath(path, `nodes.${name}`));
  });
  return [...unused, ...inNodes];
}

/** A line for each property that was changed from its default but has no effect, such as `gain` in plain fBm. */
export function idleProperties(recipe: Recipe | NodeRecipe, path = ''): string[] {
  if (recipe.kind === 'pack') {
    return Object.entries(recipe.channels).flatMap(([channel, inner]) => idleProperties(inner, `channels.${channel}`));
  }
  const own = idleAmong({ ...recipe }, NODE_PROPERTIES[recipe.kind], path);
  return recipe.kind === 'graph' ? [...own, ...idleInGraph(recipe, path)] : own;
}

function idleAmong(values: Record<string, unknown>, properties: Properties, path: string): string[] {
  return Object.entries(properties)
    .filter(
      ([name, property]) =>
        !applies(property, values) && JSON.stringify(values[name]) !== JSON.stringify(property.fallback),
    )
    .map(([name, { when }]) => {
      const advice = name === 'gain' ? '. What other tools call gain is set by H' : '';
      return `${childPath(path, name)} has no effect here; it counts only when ${when.map(describe).join(', or ')}${advice}`;
    });
}
