import { graphProperties } from './graph/nodes.ts';
import { graphType } from './graph/read.ts';
import { bitmapProperties, bitmapType } from './kinds/bitmap.ts';
import { blueProperties, blueType } from './kinds/blue.ts';
import { curveProperties, curveType } from './kinds/curve.ts';
import { noiseProperties, noiseType } from './kinds/noise.ts';
import { packProperties, packType } from './kinds/pack.ts';
import { surfaceProperties, surfaceType } from './kinds/surface.ts';
import { treeProperties, treeType } from './kinds/tree.ts';
import { recipeOf } from './union.ts';

const KINDS = {
  noise: noiseType,
  curve: curveType,
  tree: treeType,
  surface: surfaceType,
  pack: packType,
  graph: graphType,
  blue: blueType,
  bitmap: bitmapType,
};

/** Each kind's properties, in the order that they are saved and shown. */
export const PROPERTIES = {
  noise: noiseProperties,
  curve: curveProperties,
  tree: treeProperties,
  surface: surfaceProperties,
  pack: packProperties,
  graph: graphProperties,
  blue: blueProperties,
  bitmap: bitmapProperties,
};

export const recipeType = recipeOf(KINDS);

/** A recipe with every default filled in. */
export type Recipe = ReturnType<typeof recipeType.read>;
/** A recipe as a program may write it. */
export type RecipeInput = NonNullable<typeof recipeType.input>;
export type Kind = Recipe['kind'];

/** Validates a recipe object and fills in its defaults. The result shares nothing with `value`. */
export function readRecipe(value: unknown): Recipe {
  return recipeType.read(value, '');
}

/** Reads a recipe for a function that takes one kind only, so that `kind` may be left out. */
export function checkKind<K extends Kind>(kind: K, value: unknown): Extract<Recipe, { kind: K }> {
  return recipeOf({ [kind]: KINDS[kind] }, kind).read(value, '') as Extract<Recipe, { kind: K }>;
}
