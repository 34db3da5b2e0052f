import { choice, field, integer, nullable, number, optional, pair, positive } from '../field.ts';
import { group, type Inputs, type Values } from '../group.ts';
import { commonFields } from './common.ts';

const coordinate = number(-1e15, 1e15);
const end = pair(coordinate, nullable(coordinate), 'a time and a height, or null for a random height');

export const curveFields = {
  ...commonFields('curve'),
  method: field(choice(['midpoint', 'fournier', 'exact']), 'midpoint', 'How the curve is made.'),
  shape: field(
    choice(['graph', 'trail', 'outline']),
    'graph',
    'Height against time, a path in the plane, or a rough edge.',
  ),
  H: field(number(0, 1, { min: 0, max: 1, step: 0.01 }), 0.5, 'The Hurst exponent: lower is rougher.'),
  sigma: field(number(0, 1e15, { min: 0, max: 4, step: 0.01 }), 1, 'The scale of displacement.'),
  mu: field(number(-1e6, 1e6, { min: -2, max: 2, step: 0.01 }), 0, 'The mean of each draw: bends the curve one way.', {
    method: ['midpoint', 'fournier'],
  }),
  iterations: field(integer(0, 24, { min: 0, max: 20, step: 1 }), 10, 'How often each segment is halved.'),
  epsilon: optional(positive(1e15), 'Instead of iterations: halve until no segment is wider than this.'),
  from: field(end, [0, 0], 'The first point.'),
  to: field(end, [1, null], 'The last point.'),
};

export type CurveRecipe = Values<typeof curveFields>;
export type CurveInput = Inputs<typeof curveFields>;

export const curveType = group(curveFields);
