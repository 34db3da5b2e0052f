// The ways in for a recipe from outside. Each reads it, and then compiles its graphs, since only that tells whether
// one is too large. The programs are cached, so running the recipe does not lower it again.
import { asProgram } from '../recipe/bitmaps.ts';
import { graphType, type ProgramRecipe } from '../recipe/graph/read.ts';
import { bitmapType } from '../recipe/kinds/bitmap.ts';
import { type FieldRecipe, fieldType } from '../recipe/kinds/field.ts';
import { noiseType } from '../recipe/kinds/noise.ts';
import { type Recipe, readRecipe } from '../recipe/schema.ts';
import { fieldsOf, hasNodes } from '../recipe/traits.ts';
import { recipeOf } from '../recipe/union.ts';
import { compile } from './compile.ts';

/** Gives back a recipe that has been read, once its graphs have compiled. */
export function compiled<Read extends Recipe>(recipe: Read): Read {
  for (const field of fieldsOf(recipe)) if (hasNodes(field)) compile(field);
  return recipe;
}

/** Checks a recipe object of any kind, and fills in its defaults. The result shares nothing with `value`. */
export function checkRecipe(value: unknown): Recipe {
  return compiled(readRecipe(value));
}

/** Checks a recipe that must give one value at each point. With no `kind`, it is noise. */
export function checkField(value: unknown): FieldRecipe {
  return compiled(fieldType.read(value, ''));
}

/** Checks a recipe that must be a noise, a graph, or a bitmap, which becomes a graph. With no `kind`, it is noise. */
export function checkProgram(value: unknown): ProgramRecipe {
  const kinds = { noise: noiseType, graph: graphType, bitmap: bitmapType };
  return compiled(asProgram(recipeOf(kinds, 'noise').read(value, '')));
}
