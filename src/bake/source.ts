import { surfaceSource } from '../curve/surface-source.ts';
import type { FieldSource } from '../field/raster.ts';
import { noiseSource } from '../noise/grid/bake.ts';
import type { FieldRecipe } from '../recipe/kinds/pack.ts';
import { treeSource } from '../tree/source.ts';

/** The pixels of a noise, a surface or a tree, made on the calling thread. */
export function fieldSource(recipe: FieldRecipe): FieldSource {
  if (recipe.kind === 'noise') return noiseSource(recipe);
  return recipe.kind === 'surface' ? surfaceSource(recipe) : treeSource(recipe);
}
