import { field, flag, integer, number } from '../field.ts';
import { group, type Inputs, type Values } from '../group.ts';
import { commonFields } from './common.ts';

export const surfaceFields = {
  ...commonFields('surface'),
  H: field(number(0, 1, { min: 0, max: 1, step: 0.01 }), 0.8, 'The Hurst exponent: lower is rougher.'),
  sigma: field(number(0, 1e15, { min: 0, max: 4, step: 0.01 }), 1, 'The scale of displacement.'),
  iterations: field(integer(0, 13, { min: 0, max: 11, step: 1 }), 9, 'How often the grid is halved.'),
  tile: field(flag(), false, 'Repeat exactly in x and y.'),
};

export type SurfaceRecipe = Values<typeof surfaceFields>;
export type SurfaceInput = Inputs<typeof surfaceFields>;

export const surfaceType = group(surfaceFields);
