import { graphType } from '../graph/read.ts';
import { recipeOf } from '../union.ts';
import { bitmapType } from './bitmap.ts';
import { blueType } from './blue.ts';
import { noiseType } from './noise.ts';
import { surfaceType } from './surface.ts';
import { treeType } from './tree.ts';

/** The kinds that give one value at each point of an image. */
export const fieldType = recipeOf(
  { noise: noiseType, graph: graphType, surface: surfaceType, tree: treeType, blue: blueType, bitmap: bitmapType },
  'noise',
);
export type FieldRecipe = ReturnType<typeof fieldType.read>;
export type FieldInput = NonNullable<typeof fieldType.input>;
