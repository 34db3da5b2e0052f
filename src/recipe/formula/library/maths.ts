import { type Argument, count, type Definition, type Definitions, define, FIELD, input, knob } from '../definition.ts';

function primitive(help: string, ...args: Argument[]): Definition {
  return { help, args, body: 'primitive' };
}

const [A, B, V] = ['a', 'b', 'v'].map(input);
const needed = (name: string, min = 0, max = 1): Argument => knob(name, undefined, min, max);
const STEP = needed('step', 0.0005, 0.05);

export const MATHS: Definitions = {
  abs: primitive('The value without its sign.', V),
  floor: primitive('The whole number at or below the value.', V),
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
  min: primitive('The lesser of two values.', A, B),
  max: primitive('The greater of two values.', A, B),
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
  dx: define(
    'The slope along x, measured a step to either side.',
    [FIELD, STEP],
    '(at(e, x + step) - at(e, x - step)) / (2 * step)',
  ),
  dy: define('The slope along y.', [FIELD, STEP], '(at(e, x, y + step) - at(e, x, y - step)) / (2 * step)'),
  dz: define('The slope along z.', [FIELD, STEP], '(at(e, x, y, z + step) - at(e, x, y, z - step)) / (2 * step)'),
  slope: define('How steep a field is in the plane.', [FIELD, STEP], 'length(dx(e, step), dy(e, step))'),
};
