import type { GraphInput } from '../../recipe/graph/nodes.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { isInked, valueRange } from '../../recipe/traits.ts';

export type Combinable = Exclude<Recipe, { kind: 'graph' | 'pack' }>;

/** A graph of one node that looks as the recipe does. A curve becomes a mask of its line. */
export function combined(recipe: Combinable): GraphInput {
  const { name, ramp, ...own } = recipe;
  // The graph holds `tile`, so that the nodes added later follow it.
  const node = 'tile' in own ? { ...own, tile: false } : own;
  return {
    kind: 'graph',
    name,
    tile: 'tile' in own && own.tile,
    // Shapes and patterns need y, even beside a noise of one dimension.
    dimensions: Math.max('dimensions' in own ? own.dimensions : 2, 2),
    nodes: { [recipe.kind]: node },
    ...(!isInked(recipe) && { ramp, levels: valueRange(recipe) }),
  };
}
