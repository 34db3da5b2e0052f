// Ways to lay bricks, boards and threads. Counts are across the frame's width and up its height, and whole ones repeat.
// A piece's x runs along its length and its y across, however it lies, so that a grain which is read at them follows it.
import { type Argument, type Body, count, type Definitions, define, knob, SALT } from '../definition.ts';

/** The functions that tell pieces apart, for a pattern whose `where` has `column`, `row`, `along` and `across`. */
function piecesOf(name: string, piece: string, args: Argument[], where: Body['where']): Definitions {
  return {
    [`${name}_random`]: define(
      `A number from 0 to 1 for each ${piece}. Another salt gives others.`,
      [...args, SALT],
      'random(column, row, salt)',
      where,
    ),
    [`${name}_x`]: define(`From 0 to 1 along each ${piece}.`, args, 'along', where),
    [`${name}_y`]: define(`From 0 to 1 across each ${piece}.`, args, 'across', where),
  };
}

/** The distance to the edge of a piece that is `long` by `broad`. */
const TO_JOINT = 'min((0.5 - abs(along - 0.5)) * long, (0.5 - abs(across - 0.5)) * broad)';

const SQUARES = [count('columns', 4, 1, 32), count('rows', 'columns', 1, 32)];
const GRID = { sx: 'x * columns', sy: 'y * aspect * rows', wide: '1 / columns', high: '1 / (aspect * rows)' };

const BASKET_COUNTS = [...SQUARES, count('strips', 3, 1, 8)];
const BASKET = {
  ...GRID,
  upright: 'wrapped(wrapped(sx, columns) + row + 0.5, 2)',
  strip: 'strips * (upright ? 1 - fract(sx) : fract(sy))',
  column: 'wrapped(sx, columns) * strips + min(floor(strip), strips - 1)',
  row: 'wrapped(sy, rows)',
  along: 'upright ? fract(sy) : fract(sx)',
  across: 'strip - min(floor(strip), strips - 1)',
  long: 'upright ? high : wide',
  broad: '(upright ? wide : high) / strips',
};

const HERRINGBONE_COUNTS = [count('columns', 2, 1, 16), count('rows', 'columns', 1, 16), count('ratio', 3, 1, 12)];
/**
 * In cells as wide as a brick, each row holds a lying brick and then `ratio` cells of upright ones, and starts one cell
 * further right than the row below. `rung` counts a brick's cells from its left or lower end, which names it.
 */
const HERRINGBONE = {
  period: '2 * ratio',
  sx: 'x * (columns * period)',
  sy: 'y * aspect * (rows * period)',
  wide: '1 / (columns * period)',
  high: '1 / (aspect * rows * period)',
  phase: 'wrapped(floor(sx) - floor(sy) + 0.5, period)',
  upright: 'phase >= ratio',
  rung: 'upright ? period - 1 - phase : phase',
  column: 'wrapped(floor(sx) + 0.5 - (upright ? 0 : rung), columns * period)',
  row: 'wrapped(floor(sy) + 0.5 - (upright ? rung : 0), rows * period)',
  along: '(rung + (upright ? fract(sy) : fract(sx))) / ratio',
  across: 'upright ? 1 - fract(sx) : fract(sy)',
  long: 'ratio * (upright ? high : wide)',
  broad: 'upright ? wide : high',
};

/**
 * Cuts the coordinate `s` at each whole number, moved by up to half the jitter. Gives the parts `cell`, `start` and
 * `size` of the stretch that holds it, each with `s` after its name.
 */
function unevenCuts(s: string, cuts: string, key: string): Record<string, string> {
  const cut = (whole: string): string =>
    `(${whole} + jitter * (hash(${key}, wrapped(${whole} + 0.5, ${cuts})) / 16777216 - 0.5))`;
  return {
    [`cell${s}`]: `round(${s}) - (${s} < ${cut(`round(${s})`)})`,
    [`start${s}`]: cut(`cell${s}`),
    [`size${s}`]: `${cut(`cell${s} + 1`)} - start${s}`,
  };
}

const UNEVEN_COUNTS = [count('columns', 4, 1, 32), count('rows', 8, 1, 64), knob('jitter', 0.6, 0, 1)];
const UNEVEN = {
  v: 'y * aspect * rows',
  ...unevenCuts('v', 'rows', 'hash(seed, -1)'),
  row: 'wrapped(cellv + 0.5, rows)',
  course: 'hash(hash(seed, -2), row)',
  u: 'x * columns + course / 16777216',
  ...unevenCuts('u', 'columns', 'course'),
  column: 'wrapped(cellu + 0.5, columns)',
  along: '(u - startu) / sizeu',
  across: '(v - startv) / sizev',
  long: 'sizeu / columns',
  broad: 'sizev / (aspect * rows)',
};

const WEAVE_COUNTS = [
  count('columns', 8, 2, 64),
  count('rows', 'columns', 2, 64),
  knob('width', 0.8, 0.1, 1),
  count('over', 1, 1, 7),
  count('under', 'over', 1, 7),
];
/** 1 if the upright thread lies on top where this column and row cross. */
const onTop = (column: string, row: string): string =>
  `(wrapped(wrapped(${row}, rows) - wrapped(${column}, columns) + 0.5, over + under) < over)`;
/** A thread is round, and eases from one crossing's level to the next. Weavers call upright ones warp, and lying ones weft. */
const WEAVE = {
  ...GRID,
  ax: '(fract(sx) - 0.5) / width',
  ay: '(fract(sy) - 0.5) / width',
  lift: `mix(${onTop('sx', 'sy - 0.5')}, ${onTop('sx', 'sy + 0.5')}, smoothstep(0, 1, fract(sy - 0.5)))`,
  sink: `mix(${onTop('sx - 0.5', 'sy')}, ${onTop('sx + 0.5', 'sy')}, smoothstep(0, 1, fract(sx - 0.5)))`,
  warp: 'sqrt(1 - 4 * ax * ax) * (0.3 + 0.7 * lift)',
  weft: 'sqrt(1 - 4 * ay * ay) * (1 - 0.7 * sink)',
  upright: 'warp > weft',
  column: 'upright ? wrapped(sx, columns) : -1',
  row: 'upright ? -1 : wrapped(sy, rows)',
  along: 'fract(upright ? y * aspect : x)',
  across: 'clamp(0.5 + (upright ? -ax : ay), 0, 1)',
};

export const BONDS: Definitions = {
  basket: define(
    'The distance to the nearest joint of squares of strips, which lie and stand by turns.',
    BASKET_COUNTS,
    TO_JOINT,
    BASKET,
  ),
  ...piecesOf('basket', 'strip', BASKET_COUNTS, BASKET),
  herringbone: define(
    'The distance to the nearest joint of a herringbone, which repeats so many times. The ratio is length over breadth.',
    HERRINGBONE_COUNTS,
    TO_JOINT,
    HERRINGBONE,
  ),
  ...piecesOf('herringbone', 'brick', HERRINGBONE_COUNTS, HERRINGBONE),
  uneven_bricks: define(
    'The distance to the nearest joint of a wall whose rows differ in height, and whose bricks differ in length.',
    UNEVEN_COUNTS,
    TO_JOINT,
    UNEVEN,
  ),
  ...piecesOf('uneven_brick', 'brick', UNEVEN_COUNTS, UNEVEN),
  weave: define(
    'The height of cloth, from 0 to 1. Each upright thread goes over so many and under so many: 2 and 2 is a twill.',
    WEAVE_COUNTS,
    'max(warp, weft)',
    WEAVE,
  ),
  weave_upright: define('Is 1 where an upright thread shows, and 0 elsewhere.', WEAVE_COUNTS, 'upright', WEAVE),
  ...piecesOf('weave', 'thread', WEAVE_COUNTS, WEAVE),
};
