// Things strewn over the frame, one in each cell of a grid. Cells are numbered modulo their counts, so whole counts tile.
import {
  angle,
  type Body,
  count,
  type Definition,
  type Definitions,
  define,
  FIELD,
  knob,
  SALT,
  settled,
  times,
} from '../definition.ts';

/** The rows of a grid of `count` columns whose cells are nearest to square, and a cell's height over its width. */
const GRID = { rows: 'max(round(count / aspect), 1)', tall: 'count / (aspect * rows)' };

/** One of a cell's random numbers, from 0 to 1. */
const draw = (key: string, index: number): string => `hash(${key}, ${index}) / 16777216`;

/** The parts of the copy numbered `i`. A copy reaches at most one cell from the middle of its own, so four can touch a point. */
function copyParts(i: number): Record<string, string> {
  const key = `key${i}`;
  return {
    [`column${i}`]: `floor(x * count - 0.5) + ${i & 1}`,
    [`row${i}`]: `floor(y * aspect * rows - 0.5) + ${i >> 1}`,
    [key]: `hash(hash(hash(seed, salt), wrapped(row${i}, rows)), wrapped(column${i}, count))`,
    [`size${i}`]: `min(tall, 1) * (1 - shrink * (hash(${key}, 1) + 0.5) / 16777216)`,
    [`jx${i}`]: `jitter * (${draw(key, 2)} - 0.5)`,
    [`jy${i}`]: `jitter * (${draw(key, 3)} - 0.5)`,
    [`ox${i}`]: `(x * count - column${i} - 0.5 - jx${i}) / size${i}`,
    [`oy${i}`]: `(y * aspect * rows - row${i} - 0.5 - jy${i}) * tall / size${i}`,
    [`spin${i}`]: `2 * pi * turn * (${draw(key, 4)} - 0.5)`,
    [`across${i}`]: `0.5 + ox${i} * cos(spin${i}) + oy${i} * sin(spin${i})`,
    [`up${i}`]: `0.5 / aspect + oy${i} * cos(spin${i}) - ox${i} * sin(spin${i})`,
    [`chance${i}`]: `at(mask, (column${i} + 0.5 + jx${i}) / count, (row${i} + 0.5 + jy${i}) / (aspect * rows))`,
    [`kept${i}`]: `chance${i} >= 1 ? 1 : ${draw(key, 5)} < chance${i}`,
    [`value${i}`]: `(ox${i} * ox${i} + oy${i} * oy${i} < 0.25) * kept${i} ? max(with_copy(at(e, across${i}, up${i}), ${key}), 0) : 0`,
    [`rank${i}`]: `overlap == 2 ? (value${i} > 0) * (1 + hash(${key}, 6)) : value${i}`,
  };
}

const COPIES: Body['where'] = Object.assign(
  { ...GRID, best: 'max(rank0, rank1, rank2, rank3)' },
  ...times(4, copyParts),
);

/** One of the parts of the copy that shows. */
const ofShown = (part: string): string =>
  `(rank0 >= best ? ${part}0 : rank1 >= best ? ${part}1 : rank2 >= best ? ${part}2 : ${part}3)`;

function ofCopies(help: string, formula: string): Definition {
  const args = [
    FIELD,
    count('count', 8, 1, 64),
    knob('jitter', 1, 0, 1),
    knob('turn', 1, 0, 1),
    knob('shrink', 0.5, 0, 1),
    SALT,
    { ...FIELD, name: 'mask', fallback: 1 },
    count('overlap', 0, 0, 2),
  ];
  return define(help, args, formula, COPIES);
}

/** Each layer is a grid that is shifted at random, with one scratch wholly inside each cell. Lengths are in cells. */
function scratchParts(i: number): Record<string, string> {
  const [layer, key] = [`layer${i}`, `key${i}`];
  return {
    [layer]: `hash(hash(seed, salt), ${-1 - i})`,
    [`sx${i}`]: `x * count + ${draw(layer, -1)}`,
    [`sy${i}`]: `y * aspect * rows + ${draw(layer, -2)}`,
    [key]: `hash(hash(${layer}, wrapped(sy${i}, rows)), wrapped(sx${i}, count))`,
    [`reach${i}`]: `min(tall, 1) * (0.15 + 0.35 * ${draw(key, 1)})`,
    [`ox${i}`]: `fract(sx${i}) - mix(reach${i}, 1 - reach${i}, ${draw(key, 2)})`,
    [`oy${i}`]: `fract(sy${i}) * tall - mix(reach${i}, tall - reach${i}, ${draw(key, 3)})`,
    [`spin${i}`]: `angle + pi * spread * (${draw(key, 4)} - 0.5)`,
    [`along${i}`]: `(ox${i} * cos(spin${i}) + oy${i} * sin(spin${i})) / reach${i}`,
    [`taper${i}`]: `max(1 - along${i} * along${i}, 0)`,
    [`aside${i}`]: `oy${i} * cos(spin${i}) - ox${i} * sin(spin${i}) - bend * reach${i} * taper${i} * (${draw(key, 5)} - 0.5)`,
    // No wider than keeps it inside its cell, however it is bent.
    [`half${i}`]: `clamp(width * count / 2, 1e-9, 0.2 * reach${i})`,
    [`depth${i}`]: `(taper${i} - abs(aside${i}) / half${i}) * (0.3 + 0.7 * ${draw(key, 6)})`,
  };
}

export const SCATTER: Definitions = {
  scatter: ofCopies(
    'Small copies of what lies within 0.5 of the middle, placed, turned and shrunk at random, on 0. ' +
      "The mask at a copy's middle is the chance that it is there. " +
      'With an overlap of 0 the highest shows, with 1 they add up, and with 2 each covers others where it is above 0.',
    `overlap == 1 ? value0 + value1 + value2 + value3 : overlap == 2 ? ${ofShown('value')} : max(value0, value1, value2, value3)`,
  ),
  scatter_random: ofCopies(
    'The copy_random() of the copy that shows, or of the highest where they add up. It is 0 between copies.',
    `best > 0 ? random(${ofShown('key')}) : 0`,
  ),
  scatter_x: ofCopies(
    'From 0 to 1 across the copy that shows, as it is turned.',
    `best > 0 ? ${ofShown('across')} : 0`,
  ),
  scatter_y: ofCopies(
    'From 0 to 1 up the copy that shows, as it is turned.',
    `best > 0 ? ${ofShown('up')} + (0.5 - 0.5 / aspect) : 0`,
  ),
  copy_random: define(
    'In the field that is scattered, a number from 0 to 1 for each copy. Another salt gives others.',
    [SALT],
    'random(copy_key(), salt)',
  ),
  scratches: {
    help:
      'Tapering lines, up to 1 deep, on 0. Each layer has count by count of them, up to 1 / count long. ' +
      'With a spread of 0 they all run at the angle.',
    args: [
      count('count', 3, 1, 32),
      settled(count('layers', 6, 1, 24)),
      knob('width', 0.006, 0.001, 0.03),
      angle('angle', 0),
      knob('spread', 1, 0, 1),
      knob('bend', 0.3, 0, 1),
      SALT,
    ],
    body: (_, layers) => ({
      formula: `max(0, ${times(layers, (i) => `depth${i}`)})`,
      where: Object.assign({ ...GRID }, ...times(layers, scratchParts)),
    }),
  },
};
