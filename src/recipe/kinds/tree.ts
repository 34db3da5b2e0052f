import { group, type Inputs, type Values } from '../group.ts';
import { choice, integer, list, number, pair, property, refine, singleOr } from '../property.ts';
import { refuseBadWorld } from '../world.ts';
import { commonProperties } from './common.ts';

const MAX_STARTS = 100_000;

const side = integer(1, 8192, { min: 16, max: 1024, step: 1 });
const coordinate = number(-8192, 8192);

export const treeProperties = {
  ...commonProperties('tree'),
  method: property(
    choice(['lattice', 'free']),
    'lattice',
    'Particles wander from cell to cell of a bounded lattice, or as free discs in the open plane.',
  ),
  particles: property(
    integer(0, 20_000_000, { min: 0, max: 100_000, step: 1 }),
    20_000,
    'How many particles are added.',
  ),
  width: property(
    side,
    400,
    'Cells across the lattice. For free discs, the width of a starting line or ring.',
    { method: ['lattice'] },
    { start: ['line', 'ring'] },
  ),
  height: property(side, 400, 'Cells up the lattice.', { method: ['lattice'] }),
  stickiness: property(
    number(0.001, 1, { min: 0.01, max: 1, step: 0.01 }),
    1,
    'The chance that a particle sticks when it touches the tree: lower is denser.',
  ),
  start: property(
    singleOr(
      choice(['center', 'line', 'ring']),
      list(pair(coordinate, coordinate, '[x, y]'), [1, MAX_STARTS], `a list of 1 to ${MAX_STARTS} [x, y]`),
    ),
    'center',
    'What the tree grows from.',
  ),
  shade: property(
    choice(['age', 'weight', 'mask', 'mountain']),
    'age',
    'What a value shows: when a particle arrived (age), how many hang from it (weight), that it is there (mask), or a mountain.',
  ),
  draw: property(choice(['particles', 'branches']), 'particles', 'Crisp cells or discs, or smooth lines that taper.', {
    shade: ['age', 'weight', 'mask'],
  }),
  thickness: property(
    number(0, 10, { min: 0, max: 4, step: 0.01 }),
    1,
    "The width of the heaviest branch, in percent of the picture's size.",
    { draw: ['branches'], shade: ['age', 'weight', 'mask'] },
  ),
};

export type TreeRecipe = Values<typeof treeProperties>;
export type TreeInput = Inputs<typeof treeProperties>;

export const treeType = refine(group(treeProperties), (recipe, path): TreeRecipe => {
  refuseBadWorld(recipe, path);
  return recipe;
});
