// Stand-ins for a field that are quicker to make, or truer in few pixels.

import { noisesOf } from '../../compiler/queries.ts';
import { inputsOf, NODE_PROPERTIES, type NodeRecipe } from '../../recipe/graph/nodes.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';

type Change = (recipe: Record<string, unknown> & Pick<NodeRecipe, 'kind'>) => object | false;

/** Sets properties in a recipe or, for a graph, in all those within. Where nothing is to be set, it gives the same object. */
function within<Given>(given: Given, change: Change): Given {
  if (typeof given !== 'object') return given;
  const recipe = given as Parameters<Change>[0];
  if (recipe.kind !== 'graph') {
    const properties = change(recipe);
    return properties ? { ...given, ...properties } : given;
  }
  const old = Object.entries(recipe.nodes as object);
  const nodes = old.map(([name, node]) => [name, within(node, change)]);
  return nodes.some(([, node], i) => node !== old[i][1]) ? { ...given, nodes: Object.fromEntries(nodes) } : given;
}

const withoutAntialias: Change = ({ antialias }) => antialias === true && { antialias: false };

/** Whether octaves fade with the size of a pixel. */
export function fades(field: FieldRecipe | undefined): boolean {
  return within(field, withoutAntialias) !== field && noisesOf(field).some(({ antialias }) => antialias);
}

export function unfaded(field: FieldRecipe): FieldRecipe {
  return fades(field) ? within(field, withoutAntialias) : field;
}

/** The images that are made from other nodes, such as erosion, at no more than this many pixels across. */
export function coarsened<Given>(recipe: Given, resolution = 128): Given {
  return within(
    recipe,
    (node) =>
      node.kind in NODE_PROPERTIES &&
      inputsOf(node).length > 0 &&
      !(Number(node.resolution) <= resolution) && { resolution },
  );
}
