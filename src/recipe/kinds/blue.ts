import { group, type Inputs, type Values } from '../group.ts';
import { integer, property } from '../property.ts';
import { commonProperties } from './common.ts';

export const blueProperties = {
  ...commonProperties('blue'),
  size: property(
    integer(4, 256, { min: 16, max: 256, step: 16 }),
    64,
    'The cells along a side of the square, which tiles.',
  ),
};

export type BlueRecipe = Values<typeof blueProperties>;
export type BlueInput = Inputs<typeof blueProperties>;

export const blueType = group(blueProperties);
