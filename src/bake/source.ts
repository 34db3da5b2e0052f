import { surfaceSource } from '../curve/surface-source.ts';
import type { FieldSource } from '../field/raster.ts';
import type { Patience } from '../field/turn.ts';
import { blueSource } from '../noise/blue.ts';
import { programSource } from '../noise/grid/bake.ts';
import type { FieldRecipe } from '../recipe/kinds/pack.ts';
import { treeSource } from '../tree/source.ts';

type MakeSource<Recipe> = (recipe: Recipe, patience?: Patience) => FieldSource;

const SOURCES: { [Kind in FieldRecipe['kind']]: MakeSource<Extract<FieldRecipe, { kind: Kind }>> } = {
  noise: programSource,
  graph: programSource,
  surface: surfaceSource,
  tree: treeSource,
  blue: blueSource,
};

/** A field's pixels, made on the calling thread. `patience` is for the slow work before the first of them. */
export function fieldSource(recipe: FieldRecipe, patience?: Patience): FieldSource {
  return (SOURCES[recipe.kind] as MakeSource<FieldRecipe>)(recipe, patience);
}
