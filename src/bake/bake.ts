import { checkImage, readImage } from '../field/image.ts';
import type { BakeRequest, FieldImage } from '../field/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import { type FieldInput, fieldType } from '../recipe/kinds/pack.ts';
import { isProgram } from '../recipe/traits.ts';
import { fieldSource } from './source.ts';

/** The image of a noise, a graph, a surface or a tree: one float a pixel, top row first, made on the calling thread. */
export async function bake(recipe: FieldInput, image: BakeRequest): Promise<FieldImage> {
  const field = fieldType.read(recipe, '');
  if (checkImage(image).projection === 'sphere' && !isProgram(field)) {
    throw new RecipeError(
      `a ${field.kind} is flat, so it has no sphere projection; that needs noise or a graph`,
      'projection',
    );
  }
  return readImage(fieldSource(field), image);
}
