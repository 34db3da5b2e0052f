import { graphFields } from './graph/nodes.ts';
import { graphType } from './graph/read.ts';
import { blueFields, blueType } from './kinds/blue.ts';
import { curveFields, curveType } from './kinds/curve.ts';
import { noiseFields, noiseType } from './kinds/noise.ts';
import { packFields, packType } from './kinds/pack.ts';
import { surfaceFields, surfaceType } from './kinds/surface.ts';
import { treeFields, treeType } from './kinds/tree.ts';
import { recipeOf } from './union.ts';

const KINDS = {
  noise: noiseType,
  curve: curveType,
  tree: treeType,
  surface: surfaceType,
  pack: packType,
  graph: graphType,
  blue: blueType,
};

/** Each kind's fields, in the order that they are saved and shown. */
export const FIELDS = {
  noise: noiseFields,
  curve: curveFields,
  tree: treeFields,
  surface: surfaceFields,
  pack: packFields,
  graph: graphFields,
  blue: blueFields,
};

export const recipeType = recipeOf(KINDS);

/** A recipe with every default filled in. */
export type Recipe = ReturnType<typeof recipeType.read>;
/** A recipe as a program may write it. */
export type RecipeInput = NonNullable<typeof recipeType.input>;
export type Kind = Recipe['kind'];

/** Validates a recipe object and fills in its defaults. The result shares nothing with `value`. */
export function checkRecipe(value: unknown): Recipe {
  return recipeType.read(value, '');
}

/** The same for a function that takes one kind only, so that `kind` may be left out. */
export function checkKind<K extends Kind>(kind: K, value: unknown): Extract<Recipe, { kind: K }> {
  return recipeOf({ [kind]: KINDS[kind] }, kind).read(value, '') as Extract<Recipe, { kind: K }>;
}
