// Questions about a recipe that only its program can answer.
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import type { Recipe } from '../recipe/schema.ts';
import { isProgram, traitsOf } from '../recipe/traits.ts';
import { compile } from './compile.ts';
import { imagesOf } from './program.ts';

/** Whether there is slow work before a recipe's first value, which each thread would have to do again. */
export function isSlowToStart(recipe: Recipe): boolean {
  if (isProgram(recipe)) return imagesOf(compile(recipe)).length > 0;
  return traitsOf(recipe).isSlowToStart?.(recipe) ?? false;
}

/** The noises that a field's values are made of, as it runs them. Those behind an image node are not among them. */
export function noisesOf(recipe: FieldRecipe | undefined): NoiseRecipe[] {
  if (!isProgram(recipe)) return [];
  return [...new Set(compile(recipe).steps.flatMap((step) => (step.op === 'fractal' ? step.fractal.recipe : [])))];
}
