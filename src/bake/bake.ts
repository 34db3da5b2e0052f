import { readImage } from '../field/image.ts';
import type { BakeRequest, FieldImage } from '../field/raster.ts';
import { type FieldInput, fieldType } from '../recipe/kinds/pack.ts';
import { fieldSource } from './source.ts';

/** The image of a noise, a surface or a tree: one float a pixel, top row first, made on the calling thread. */
export async function bake(recipe: FieldInput, image: BakeRequest): Promise<FieldImage> {
  return readImage(fieldSource(fieldType.read(recipe, '')), image);
}
