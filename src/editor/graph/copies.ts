// Parts of a graph, taken out as graphs of their own and put into others.
import { type Layer, type Material, materialOf } from '../../recipe/graph/material.ts';
import { type GraphRecipe, nodeOf } from '../../recipe/graph/nodes.ts';
import { usedByMaterial, usesOf } from '../../recipe/graph/read.ts';
import { BLANK, isEmpty, isNodeCard, layerCard, MATERIAL, STACKS, type StackName } from './cards.ts';
import { draftOf, dropBlank, freeName, namesIn, renaming, replacedIn, replaceInMaterial, upstreamOf } from './edits.ts';

/** A graph without the nodes and parameters that neither these names nor its material need. */
export function pruned(graph: GraphRecipe, names: string[], uses = usesOf(graph)): GraphRecipe {
  const needed = upstreamOf(graph, [...names, ...(graph.material ? usedByMaterial(graph) : [])], uses);
  const kept = <Value>(record: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(record).filter(([name]) => needed.has(name)));
  return { ...graph, nodes: kept(graph.nodes), params: kept(graph.params) };
}

/** The graph of one node and all that it is made from. */
export function extract(graph: GraphRecipe, output: string, uses = usesOf(graph)): GraphRecipe {
  const levels: GraphRecipe['levels'] = output === graph.output ? graph.levels : [0, 1];
  return pruned({ ...graph, material: undefined, output, levels }, [output], uses);
}

const layersAmong = ({ material }: GraphRecipe, stack: StackName, cards: string[]): Layer[] =>
  material?.[stack]?.filter((_, index) => cards.includes(layerCard({ stack, index }))) ?? [];

/** The whole material if its card is among these, or else a plain one with just the layers that are. */
function materialAmong(graph: GraphRecipe, cards: string[]): Material | undefined {
  if (cards.includes(MATERIAL)) return graph.material;
  const stacks = STACKS.map((stack) => [stack, layersAmong(graph, stack, cards)] as const);
  const filled = stacks.filter(([, layers]) => layers.length > 0);
  return filled.length > 0 ? { ...materialOf({ kind: 'graph' }), ...Object.fromEntries(filled) } : undefined;
}

/** The graph of these cards and all that they are made from. */
export function copyOf(graph: GraphRecipe, cards: string[]): GraphRecipe {
  const names = [...cards.filter(isNodeCard), ...(cards.includes(MATERIAL) ? [graph.output] : [])];
  const part = { ...graph, material: materialAmong(graph, cards) };
  // A layer of one colour may need no node, but a graph does.
  const output = names.at(-1) ?? usedByMaterial(part).find((name) => Object.hasOwn(graph.nodes, name));
  if (!output) return pruned({ ...part, nodes: { ...graph.nodes, [BLANK]: 0.5 }, output: BLANK }, [BLANK]);
  return pruned({ ...part, output, levels: output === graph.output ? graph.levels : [0, 1] }, [...names, output]);
}

/**
 * Adds the nodes and parameters of `other`, under new names where theirs are taken, and puts its layers on top.
 * A graph with no material takes the whole of the other's. Gives the new cards.
 */
export function merge(graph: GraphRecipe, other: GraphRecipe): string[] {
  const [wasEmpty, nodes] = [isEmpty(graph), isEmpty(other) ? {} : other.nodes];
  const names = new Map<string, string>();
  for (const name of namesIn({ ...other, nodes }))
    names.set(name, freeName(name, [...namesIn(graph), ...names.values()]));
  const follow = renaming(names);
  for (const [name, parameter] of Object.entries(other.params)) graph.params[follow(name)] = parameter;
  for (const [name, node] of Object.entries(nodes)) graph.nodes[follow(name)] = replacedIn(node, follow);
  const cards = Object.keys(nodes).map(follow);
  if (wasEmpty && cards.length > 0) dropBlank(graph, nodeOf(follow(other.output)));

  const renamed = draftOf(other);
  replaceInMaterial(renamed, (word) => (isEmpty(other) && word === BLANK ? '0.5' : follow(word)));
  if (!renamed.material) return cards;
  const material = graph.material ?? { ...renamed.material, color: undefined, emission: undefined };
  for (const stack of STACKS) {
    for (const layer of renamed.material[stack] ?? []) {
      cards.push(layerCard({ stack, index: material[stack]?.length ?? 0 }));
      material[stack] = [...(material[stack] ?? []), layer];
    }
  }
  graph.material = material;
  return cards;
}

/** Adds copies of these cards, wired to each other as the cards are, and to the rest of the graph. Gives the new cards. */
export function duplicateCards(graph: GraphRecipe, cards: string[]): string[] {
  const nodes = Object.fromEntries(cards.filter(isNodeCard).map((name) => [name, graph.nodes[name]]));
  const material = materialAmong(
    graph,
    cards.filter((card) => card !== MATERIAL),
  );
  return merge(graph, { ...graph, nodes, params: {}, material });
}
