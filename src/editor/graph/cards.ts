// What has a card in the node view: each node, the material, and each of its layers. A card goes by its node's name, or
// else by one that starts with @, as no node's can.
import type { Layer } from '../../recipe/graph/material.ts';
import type { GraphInput, GraphRecipe } from '../../recipe/graph/nodes.ts';

export const MATERIAL = '@material';
export const STACKS = ['color', 'emission'] as const;
export type StackName = (typeof STACKS)[number];

/** A graph must have a node, so an empty one has this, which has no card and gives way to the first that is added. */
export const BLANK = 'blank';
export const EMPTY_GRAPH = { kind: 'graph', dimensions: 2, nodes: { [BLANK]: 0.5 } } satisfies GraphInput;

export function isEmpty({ nodes }: GraphRecipe): boolean {
  return nodes[BLANK] === EMPTY_GRAPH.nodes[BLANK] && Object.keys(nodes).length === 1;
}

/** Where a layer lies in a material. Index 0 is the bottom. */
export interface LayerPlace {
  stack: StackName;
  index: number;
}

export const isNodeCard = (card: string): boolean => !card.startsWith('@');
export const layerCard = ({ stack, index }: LayerPlace): string => `@${stack}${index}`;

export function placeOfLayer(card: string | undefined): LayerPlace | undefined {
  const [, stack, index] = /^@(color|emission)(\d+)$/.exec(card ?? '') ?? [];
  return stack ? { stack: stack as StackName, index: Number(index) } : undefined;
}

export function layerOf({ material }: GraphRecipe, card: string): Layer | undefined {
  const place = placeOfLayer(card);
  return place && material?.[place.stack]?.[place.index];
}

/** The card that holds the formula at a path such as `material.color[1].mask`. */
export function cardOfFormula(path: string): string {
  const [, stack, index] = /^material\.(\w+)\[(\d+)\]/.exec(path) ?? [];
  return stack ? layerCard({ stack: stack as StackName, index: Number(index) }) : MATERIAL;
}

/** The cards of one stack, top first, as in a paint program. */
export function stackCards({ material }: GraphRecipe, stack: StackName): string[] {
  return (material?.[stack] ?? []).map((_, index) => layerCard({ stack, index })).reverse();
}

export function materialCards(graph: GraphRecipe): string[] {
  return graph.material ? [...STACKS.flatMap((stack) => stackCards(graph, stack)), MATERIAL] : [];
}

export function cardsOf(graph: GraphRecipe): string[] {
  return [...(isEmpty(graph) ? [] : Object.keys(graph.nodes)), ...materialCards(graph)];
}

/** What people call a card. */
export function titleOf(graph: GraphRecipe, card: string): string {
  const place = placeOfLayer(card);
  if (!place) return card === MATERIAL ? 'Material' : card;
  return layerOf(graph, card)?.name || `${place.stack === 'color' ? 'Layer' : 'Emission'} ${place.index + 1}`;
}
