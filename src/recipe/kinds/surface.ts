import { badValue } from '../error.ts';
import { childPath, group, type Inputs, type Values } from '../group.ts';
import { choice, flag, integer, number, property, refine } from '../property.ts';
import { commonProperties } from './common.ts';

/** A spectral surface is made whole, and this is 4096 x 4096 points. */
export const MAX_SPECTRAL_ITERATIONS = 11;

export const surfaceProperties = {
  ...commonProperties('surface'),
  method: property(
    choice(['diamond-square', 'spectral']),
    'diamond-square',
    'Diamond-square is quick at any size. Spectral is equally rough everywhere, with no pinched peaks.',
  ),
  H: property(number(0, 1, { min: 0, max: 1, step: 0.01 }), 0.8, 'The Hurst exponent: lower is rougher.'),
  sigma: property(number(0, 1e15, { min: 0, max: 2, step: 0.01 }), 1, 'The scale of displacement: 0 is flat.'),
  iterations: property(integer(0, 24, { min: 0, max: 13, step: 1 }), 10, 'How often the grid is halved.'),
  tile: property(flag(), false, 'Repeat exactly in x and y.'),
  normalize: property(flag(), true, 'Centre the heights on 0.5, and make them span 0 to 1 at sigma 1.'),
};

export type SurfaceRecipe = Values<typeof surfaceProperties>;
export type SurfaceInput = Inputs<typeof surfaceProperties>;

export function refuseTooFine<Recipe extends SurfaceRecipe>(recipe: Recipe, path: string): Recipe {
  if (recipe.method !== 'spectral' || recipe.iterations <= MAX_SPECTRAL_ITERATIONS) return recipe;
  const allowed = `at most ${MAX_SPECTRAL_ITERATIONS} for the spectral method; diamond-square goes further`;
  throw badValue(childPath(path, 'iterations'), recipe.iterations, allowed);
}

export const surfaceType = refine(group(surfaceProperties), refuseTooFine);
