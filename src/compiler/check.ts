// The ways in for a recipe from outside. Each reads it, and then compiles its graphs, since only that tells whether
// one is too large. The programs are cached, so running the recipe does not lower it again.
import { graphType, type ProgramRecipe } from '../recipe/graph/read.ts';
import { type FieldRecipe, fieldType } from '../recipe/kinds/field.ts';
import { noiseType } from '../recipe/kinds/noise.ts';
import { decodeRecipe } from '../recipe/read/index.ts';
import { type Recipe, readRecipe } from '../recipe/schema.ts';
import { fieldsOf, hasNodes } from '../recipe/traits.ts';
import { recipeOf } from '../recipe/union.ts';
import { compile } from './compile.ts';

function compiled<Read extends Recipe>(recipe: Read): Read {
  for (const field of fieldsOf(recipe)) if (hasNodes(field)) compile(field);
  return recipe;
}

/**
 * The one reader. Takes a recipe as an object, as JSON or a share link, or as the bytes of a text file or of a PNG
 * that Pollen exported, and gives it with every default filled in. Anything wrong with it is a `RecipeError`.
 * Of a large PNG, the first 32 MB are enough.
 */
export function parseRecipe(input: unknown): Recipe {
  return compiled(decodeRecipe(input));
}

/** Checks a recipe object of any kind, and fills in its defaults. The result shares nothing with `value`. */
export function checkRecipe(value: unknown): Recipe {
  return compiled(readRecipe(value));
}

/** Checks a recipe that must give one value at each point. With no `kind`, it is noise. */
export function checkField(value: unknown): FieldRecipe {
  return compiled(fieldType.read(value, ''));
}

/** Checks a recipe that must be a noise or a graph. With no `kind`, it is noise. */
export function checkProgram(value: unknown): ProgramRecipe {
  return compiled(recipeOf({ noise: noiseType, graph: graphType }, 'noise').read(value, ''));
}
