import { field, flag, integer, number } from '../field.ts';
import { group, type Inputs, type Values } from '../group.ts';
import { commonFields } from './common.ts';

export const surfaceFields = {
  ...commonFields('surface'),
  H: field(number(0, 1, { min: 0, max: 1, step: 0.01 }), 0.8, 'The Hurst exponent: lower is rougher.'),
  sigma: field(number(0, 1e15, { min: 0, max: 2, step: 0.01 }), 1, 'The scale of displacement: 0 is flat.'),
  iterations: field(integer(0, 24, { min: 0, max: 13, step: 1 }), 10, 'How often the grid is halved.'),
  tile: field(flag(), false, 'Repeat exactly in x and y.'),
  normalize: field(flag(), true, 'Centre the heights on 0.5, and make them span 0 to 1 at sigma 1.'),
};

export type SurfaceRecipe = Values<typeof surfaceFields>;
export type SurfaceInput = Inputs<typeof surfaceFields>;

export const surfaceType = group(surfaceFields);
