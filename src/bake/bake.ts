import { programSource } from '../backends/simd/bake.ts';
import { checkField } from '../compiler/check.ts';
import { blueSource } from '../noise/blue.ts';
import { checkImage, readImage } from '../raster/image.ts';
import type { BakeRequest, FieldImage, FieldSource } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import type { FieldInput, FieldRecipe } from '../recipe/kinds/field.ts';
import { isProgram } from '../recipe/traits.ts';
import { surfaceSource } from '../surface/source.ts';
import { treeSource } from '../tree/source.ts';
import type { JobOptions } from '../util/jobs.ts';

type MakeSource<Recipe> = (recipe: Recipe, jobOptions?: JobOptions) => FieldSource;

const SOURCES: { [Kind in FieldRecipe['kind']]: MakeSource<Extract<FieldRecipe, { kind: Kind }>> } = {
  noise: programSource,
  graph: programSource,
  surface: surfaceSource,
  tree: treeSource,
  blue: blueSource,
};

/** A field's pixels, made on the calling thread. `jobOptions` stops or follows slow work, such as an erosion. */
export function fieldSource(recipe: FieldRecipe, jobOptions?: JobOptions): FieldSource {
  return (SOURCES[recipe.kind] as MakeSource<FieldRecipe>)(recipe, jobOptions);
}

/** The image of a noise, a graph, a surface or a tree: one float a pixel, top row first, made on the calling thread. */
export async function bake(recipe: FieldInput, image: BakeRequest): Promise<FieldImage> {
  const field = checkField(recipe);
  if (checkImage(image).projection === 'sphere' && !isProgram(field)) {
    throw new RecipeError(
      `a ${field.kind} is flat, so it has no sphere projection; that needs noise or a graph`,
      'projection',
    );
  }
  return readImage(fieldSource(field), image);
}
