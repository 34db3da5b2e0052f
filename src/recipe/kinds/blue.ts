import { group, type Inputs, type Values } from '../group.ts';
import { field, integer } from '../property.ts';
import { commonFields } from './common.ts';

export const blueFields = {
  ...commonFields('blue'),
  size: field(
    integer(4, 256, { min: 16, max: 256, step: 16 }),
    64,
    'The cells along a side of the square, which tiles.',
  ),
};

export type BlueRecipe = Values<typeof blueFields>;
export type BlueInput = Inputs<typeof blueFields>;

export const blueType = group(blueFields);
