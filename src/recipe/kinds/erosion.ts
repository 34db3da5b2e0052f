import type { Values } from '../group.ts';
import { choice, number, optional, property } from '../property.ts';

const fraction = number(0, 1, { min: 0, max: 1, step: 0.01 });

/** The controls of the model. images.ts adds the properties that join it to a graph. */
export const erosionControls = {
  method: property(
    choice(['rivers']),
    'rivers',
    'The model: rivers that cut, slopes that crumble and sediment that settles.',
  ),
  amount: property(fraction, 0.5, 'How deep the rivers cut: 0 gives the source back.'),
  size: property(
    number(0.01, 0.5, { min: 0.01, max: 0.5, step: 0.005 }),
    0.15,
    'How wide the main valleys are, as a fraction of the width.',
  ),
  angle: property(
    number(5, 85, { min: 5, max: 85, step: 1 }),
    45,
    'The angle of rest, in degrees: steeper slopes crumble.',
  ),
  relief: property(
    number(0.000001, 1000, { min: 0.01, max: 0.5, step: 0.001 }),
    0.25,
    'How high a value of 1 stands, as a fraction of the width. The angle is measured by it.',
  ),
  sediment: property(fraction, 0.5, 'How much settles on the floors of the valleys.'),
  sea: optional(
    number(-1e15, 1e15, { min: 0, max: 1, step: 0.005 }),
    'The height of the sea, where rivers end. By default there is none.',
  ),
};

export const EROSION_MASKS = ['flow', 'wear', 'deposit', 'water'] as const;

export type ErosionRecipe = Values<typeof erosionControls>;
