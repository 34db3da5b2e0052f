// Counts are across the frame's width and up its height. Cells are numbered modulo those, so whole counts repeat.
import {
  type Argument,
  type Body,
  count,
  type Definitions,
  define,
  FROM_MIDDLE,
  input,
  knob,
  SALT,
} from '../definition.ts';

const COUNT = count('count', 8, 1, 64);
const BAND = [COUNT, knob('width', 0.5, 0, 1), knob('soft', 0.1, 0, 1)];
const RING = { ...FROM_MIDDLE, ring: '2 * count * length(px, py)' };

/** The three functions that tell cells apart, for a pattern whose `where` has `column`, `row`, `across` and `up`. */
function cellsOf(name: string, args: Argument[], where: Body['where']): Definitions {
  return {
    [`${name}_random`]: define(
      `A number from 0 to 1 for each ${name}. Another salt gives others.`,
      [...args, SALT],
      'random(column, row, salt)',
      where,
    ),
    [`${name}_x`]: define(`From 0 to 1 across each ${name}.`, args, 'across', where),
    [`${name}_y`]: define(`From 0 to 1 up each ${name}.`, args, 'up', where),
  };
}

const CHECK_COUNTS = [count('columns', 8, 1, 64), count('rows', 'columns', 1, 64)];
const CHECK = {
  row: 'wrapped(y * aspect * rows, rows)',
  column: 'wrapped(x * columns, columns)',
  across: 'fract(x * columns)',
  up: 'fract(y * aspect * rows)',
};

const BRICK_COUNTS = [count('columns', 4, 1, 32), count('rows', 12, 1, 64), knob('shift', 0.5, 0, 1)];
const BRICK = {
  ...CHECK,
  course: 'x * columns + shift * wrapped(row + 0.5, 2)',
  column: 'wrapped(course, columns)',
  across: 'fract(course)',
};

const HEXAGON_COUNTS = [count('columns', 7, 1, 32), count('pairs', 4, 1, 32)];
/** Hexagons are the cells of two grids, of which one is half a step aside both ways. (gx, gy) leads from the nearer middle. */
const HEXAGON = {
  sx: 'x * columns',
  sy: 'y * aspect * pairs',
  second: '0.5 * (abs(fract(sx) - 0.5) + 3 * abs(fract(sy) - 0.5) > 1)',
  gx: 'fract(sx + second) - 0.5',
  gy: '(fract(sy + second) - 0.5) * sqrt(3)',
  column: 'wrapped(sx + second, columns)',
  row: '2 * (wrapped(sy + second, pairs) + second)',
  across: 'gx + 0.5',
  up: 'gy * (sqrt(3) / 2) + 0.5',
};

export const PATTERNS: Definitions = {
  stripes: define(
    'Upright stripes of 1 on 0. The width and the softness are fractions of one period.',
    BAND,
    'pulse(stripe_x(count), 0.5, width, soft)',
  ),
  stripe_random: define(
    'A number from 0 to 1 for each stripe.',
    [COUNT, SALT],
    'random(wrapped(x * count, count), 0, salt)',
  ),
  stripe_x: define('From 0 to 1 across each stripe.', [COUNT], 'fract(x * count)'),
  rings: define(
    'Rings of 1 on 0 around the middle, so many out to a radius of 0.5.',
    BAND,
    'pulse(ring_x(count), 0.5, width, soft)',
  ),
  ring_random: define('A number from 0 to 1 for each ring.', [COUNT, SALT], 'random(ring, 0, salt)', RING),
  ring_x: define('From 0 to 1 outward across each ring.', [COUNT], 'fract(ring)', RING),
  checks: define('A checkerboard of 0 and 1.', CHECK_COUNTS, 'wrapped(column + row + 0.5, 2)', CHECK),
  ...cellsOf('check', CHECK_COUNTS, CHECK),
  bricks: define(
    'The distance to the nearest joint of a brick wall, in widths of the frame. Every other row is shifted.',
    BRICK_COUNTS,
    'min((0.5 - abs(across - 0.5)) / columns, (0.5 - abs(up - 0.5)) / (aspect * rows))',
    BRICK,
  ),
  ...cellsOf('brick', BRICK_COUNTS, BRICK),
  hexagons: define(
    'From 0 on the borders of a honeycomb to 1 in the middles. Rows come in pairs; 7 by 4 is regular in a square.',
    HEXAGON_COUNTS,
    '1 - max(2 * abs(gx), abs(gx) + abs(gy) * sqrt(3))',
    HEXAGON,
  ),
  ...cellsOf('hexagon', HEXAGON_COUNTS, HEXAGON),
};

export const PATTERN_HELPERS: Definitions = {
  wrapped: define(
    'The number of the cell at a place, modulo the count.',
    ['place', 'count'].map(input),
    'floor(mod(floor(place) + 0.5, count))',
  ),
};
