import { createEvaluator } from '../backends/sampler/evaluate.ts';
import { compile } from '../compiler/compile.ts';
import { readsHeldEdge } from '../images/held-edge.ts';
import type { Raster } from '../raster/raster.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { hasNodes } from '../recipe/traits.ts';

/** Whether a field's heights are false past the frame's border, so that maps must continue the edge's slope there. */
export function hasHeldEdges(recipe: FieldRecipe, raster: Raster): boolean {
  if (recipe.kind === 'bitmap') return !recipe.tile;
  if (!hasNodes(recipe) || recipe.tile || raster.projection === 'sphere') return false;
  return readsHeldEdge(compile(recipe), raster, createEvaluator);
}
