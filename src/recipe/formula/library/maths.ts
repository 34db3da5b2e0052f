import { type Argument, count, type Definition, type Definitions, define, input, knob, times } from '../definition.ts';
import { MAX_FORMULA_LENGTH } from '../parse.ts';

function primitive(help: string, ...args: Argument[]): Definition {
  return { help, args, body: 'primitive' };
}

const [A, B, V] = ['a', 'b', 'v'].map(input);
const needed = (name: string, min = 0, max = 1): Argument => knob(name, undefined, min, max);

/** As many as the longest formula has room for, in `min(a,b,c)`. */
const MAX_OPERANDS = (MAX_FORMULA_LENGTH - 4) / 2;

function fold(help: string): Definition {
  const more = times(MAX_OPERANDS - 2, (i) => input(`v${i + 3}`));
  return { help, args: [A, B, ...more], counts: times(MAX_OPERANDS - 1, (i) => i + 2), body: 'fold' };
}

const OTHER_SIDE = { other: 'sqrt((1 - v) * (1 + v))' };

export const MATHS: Definitions = {
  abs: primitive('The value without its sign.', V),
  floor: primitive('The whole number at or below the value.', V),
  ceil: define('The whole number at or above the value.', [V], '-floor(-v)'),
  round: define('The nearest whole number. A half goes up.', [V], 'floor(v + 0.5)'),
  sign: define('Is 1 above 0, -1 below 0, and 0 at 0.', [V], '(v > 0) - (v < 0)'),
  fract: define('What the value has above its floor.', [V], 'v - floor(v)'),
  // The tests catch a quotient that was rounded across a whole number, in either direction.
  mod: define(
    'The remainder of a / b, with the sign of b.',
    [A, needed('b')],
    '(abs(rest) < abs(b)) * (rest * b > 0) ? rest : 0',
    {
      rest: 'a - b * floor(a / b)',
    },
  ),
  min: fold('The least of two or more values.'),
  max: fold('The greatest of two or more values.'),
  clamp: primitive('The value, kept between low and high.', V, needed('low'), needed('high')),
  mix: primitive('From a to b as the share goes from 0 to 1.', A, B, needed('share')),
  step: define('0 below the edge, and 1 from there on.', [needed('edge'), V], 'edge <= v'),
  smoothstep: define(
    'From 0 at a to 1 at b, with no crease.',
    [needed('a'), needed('b'), V],
    'b - a ? t * t * (3 - 2 * t) : step(a, v)',
    {
      t: 'clamp((v - a) / (b - a), 0, 1)',
    },
  ),
  remap: define(
    'Takes a to c and b to d, and does not clamp.',
    [V, ...['a', 'b', 'c', 'd'].map((name) => needed(name))],
    'c + (d - c) / (b - a) * (v - a)',
  ),
  smin: define('The lesser of two values, rounded off within k.', [A, B, needed('k')], 'min(a, b) - h * h * (k / 4)', {
    h: 'max(k - abs(a - b), 0) / k',
  }),
  smax: define('The greater of two values, rounded off within k.', [A, B, needed('k')], '-smin(-a, -b, k)'),
  sqrt: primitive('The square root.', V),
  pow: primitive('The value to a power.', V, needed('power', 0, 8)),
  exp: primitive('e to the power of the value.', V),
  log: primitive('The natural logarithm.', V),
  sin: primitive('The sine.', input('angle')),
  cos: primitive('The cosine.', input('angle')),
  // The half-angle identities, each where it does not cancel. Unlike sin / cos, they are exact at eighth turns.
  tan: define('The tangent.', [input('angle')], 'run < 0 ? (1 - run) / rise : rise / (1 + run)', {
    rise: 'sin(2 * angle)',
    run: 'cos(2 * angle)',
  }),
  asin: define('The angle with this sine, or 0 if none has it.', [V], 'abs(v) <= 1 ? atan2(v, other) : 0', OTHER_SIDE),
  acos: define(
    'The angle with this cosine, or 0 if none has it.',
    [V],
    'abs(v) <= 1 ? atan2(other, v) : 0',
    OTHER_SIDE,
  ),
  atan: define('The angle with this tangent.', [V], 'atan2(v, 1)'),
  atan2: primitive('The angle of the vector (run, rise), from -pi to pi.', input('rise'), input('run')),
  length: {
    help: 'The length of a vector of 2 to 4 numbers.',
    args: ['a', 'b', 'c', 'd'].map(input),
    counts: [2, 3, 4],
    body: (given) => ({ formula: `sqrt(${['a * a', 'b * b', 'c * c', 'd * d'].slice(0, given).join(' + ')})` }),
  },
  random: define(
    "A number from 0 to 1 for each whole a, b and c. The graph's seed changes them all.",
    [A, count('b', 0, 0, 100), count('c', 0, 0, 100)],
    'hash(hash(hash(hash(seed, c), b), a), 0) / 16777216',
  ),
};
