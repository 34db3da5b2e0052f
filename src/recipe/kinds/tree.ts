import { choice, field, integer, list, number, pair, positive, singleOr } from '../field.ts';
import { group, type Inputs, type Values } from '../group.ts';
import { commonFields } from './common.ts';

const side = integer(1, 8192, { min: 16, max: 1024, step: 1 });
const coordinate = number(-1e6, 1e6);

export const treeFields = {
  ...commonFields('tree'),
  method: field(choice(['lattice', 'free']), 'lattice', 'Walkers in a bounded grid, or discs in the open plane.'),
  particles: field(integer(0, 20_000_000, { min: 0, max: 100_000, step: 1 }), 20_000, 'How many particles are added.'),
  width: field(side, 400, 'Cells across the world.', { method: ['lattice'] }),
  height: field(side, 400, 'Cells up the world.', { method: ['lattice'] }),
  stickiness: field(
    positive(1, { min: 0.01, max: 1, step: 0.01 }),
    1,
    'The chance that a touch sticks: lower is denser.',
  ),
  start: field(
    singleOr(
      choice(['center', 'line', 'ring']),
      list(pair(coordinate, coordinate, '[x, y]'), [1, 100_000], 'a list of [x, y]'),
    ),
    'center',
    'What the tree grows from.',
  ),
};

export type TreeRecipe = Values<typeof treeFields>;
export type TreeInput = Inputs<typeof treeFields>;

export const treeType = group(treeFields);
