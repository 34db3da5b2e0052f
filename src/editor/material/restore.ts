// The material that a graph gets when one is turned on.
import { BUILT_IN_NAMES } from '../../recipe/formula/check.ts';
import { type Material, materialType } from '../../recipe/graph/material.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { namesOf } from '../../recipe/graph/read.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { plainWord } from '../../recipe/spelling.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { EMPTY_GRAPH } from '../graph/cards.ts';
import { draftOf, namesIn, rename, replaceInMaterial } from '../graph/edits.ts';
import { MIDDLE } from '../graph/slot.ts';
import { settledNode } from '../state/bindings.ts';

/** Two centimetres in a metre, as for a floor or a wall. */
const SURFACE_RELIEF = 0.02;
const LAND_RELIEF = 0.2;

export const EMPTY_MATERIAL = { ...EMPTY_GRAPH, tile: true, material: { relief: SURFACE_RELIEF } };

/** Land keeps its mountains, and anything else is taken for a surface. */
function freshMaterial(graph: GraphRecipe): Material {
  const erosion = Object.keys(graph.nodes)
    .map((name) => settledNode(graph, name))
    .find((node) => node?.kind === 'erosion');
  const isLand = graph.ramp === 'terrain' || graph.ramp === 'alpine';
  return materialType.read({ relief: erosion?.relief ?? (isLand ? LAND_RELIEF : SURFACE_RELIEF) }, '');
}

/** The graphs of the history from the last that had a material, if that was turned off and they are all one piece of work. */
function sinceTurnedOff(steps: Recipe[]): GraphRecipe[] {
  const since = steps.slice(
    Math.max(
      steps.findLastIndex((step) => hasNodes(step) && step.material),
      0,
    ),
  );
  const graphs = since.filter(hasNodes);
  const [last, first] = graphs;
  const bare = (graph: GraphRecipe): string => JSON.stringify({ ...graph, material: undefined });
  const isEditOf = (graph: GraphRecipe, before: GraphRecipe): boolean =>
    graph.name === before.name || String(namesIn(graph)) === String(namesIn(before));
  const isOneWork =
    graphs.length === since.length && graphs.every((graph, i) => i === 0 || isEditOf(graph, graphs[i - 1]));
  return last?.material && first && bare(last) === bare(first) && isOneWork ? graphs : [];
}

/**
 * The material that was turned off in these steps of the history, or else a new one. It follows nodes that have been
 * renamed since. Those that have gone are `lost`, and count as 0.5.
 */
export function materialFor(graph: GraphRecipe, steps: Recipe[]): { material: Material; lost: string[] } {
  const graphs = sinceTurnedOff(steps);
  let { material } = graphs[0] ?? {};
  if (!material) return { material: freshMaterial(graph), lost: [] };

  for (const [i, later] of graphs.slice(1).entries()) {
    const [old, names] = [namesIn(graphs[i]), namesIn(later)];
    const changed = old.filter((name, at) => name !== names[at]);
    if (old.length !== names.length || changed.length !== 1) continue;
    const draft = draftOf({ ...graphs[i], material });
    rename(draft, changed[0], names[old.indexOf(changed[0])]);
    material = draft.material;
  }

  const [draft, lost] = [draftOf({ ...graph, material }), new Set<string>()];
  const known = namesOf(graph);
  replaceInMaterial(draft, (word) => {
    if (known.has(plainWord(word)) || BUILT_IN_NAMES.includes(plainWord(word))) return word;
    lost.add(word);
    return MIDDLE;
  });
  return { material: draft.material as Material, lost: [...lost] };
}
