// Deleting cards, and telling what that has done to the material.
import { type GraphRecipe, nodeOf } from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import { both, capitalize } from '../format.ts';
import { isNodeCard, layerCard, MATERIAL, materialCards, STACKS, titleOf } from './cards.ts';
import { removeNode, upstreamOf } from './edits.ts';
import { MIDDLE } from './slot.ts';
import { slotsOf } from './slots.ts';

/** The material's formulas that read any of these nodes, in words. */
function readersInMaterial(graph: GraphRecipe, names: string[]): string[] {
  const readers = materialCards(graph).flatMap((card) =>
    slotsOf(graph, card)
      .filter(({ source, path }) => source && names.includes(nodeOf(source)) && path[0] === 'material')
      .map(({ label }) => (card === MATERIAL ? `the ${label}` : `the ${label} of ${titleOf(graph, card)}`)),
  );
  return [...new Set(readers)];
}

/** Gives the node that takes the place of a single one, and a message if the material is changed by more than was asked. */
export function removeCards(graph: GraphRecipe, cards: string[]): { heirs: string[]; news?: string } {
  if (cards.includes(MATERIAL)) graph.material = undefined;
  for (const stack of STACKS) {
    const kept = graph.material?.[stack]?.filter((_, index) => !cards.includes(layerCard({ stack, index })));
    if (graph.material) graph.material[stack] = kept?.length ? kept : undefined;
  }

  const [names, uses] = [cards.filter(isNodeCard), usesOf(graph)];
  const readers = readersInMaterial(graph, names);
  // Readers go before their inputs, so that none is left needing one.
  const depths = new Map(names.map((name) => [name, upstreamOf(graph, [name], uses).size]));
  const order = names.toSorted((a, b) => (depths.get(b) as number) - (depths.get(a) as number));
  const inputs = order.map((name) => removeNode(graph, name));
  const heirs = cards.length === 1 ? inputs.filter((input) => input !== undefined) : [];
  if (readers.length === 0) return { heirs };
  const standIn = names.length > 1 ? `their inputs, or ${MIDDLE},` : (inputs[0] ?? MIDDLE);
  const now = `${capitalize(both(readers))} now ${readers.length > 1 ? 'use' : 'uses'} ${standIn} instead`;
  return { heirs, news: `Deleted ${both(names)}. ${now}.` };
}
