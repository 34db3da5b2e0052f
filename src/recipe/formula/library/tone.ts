import { type Body, count, type Definitions, define, input, knob, times } from '../definition.ts';

const [A, B, V] = ['a', 'b', 'v'].map(input);
const MAX_POINTS = 16;

/** A cubic for each stretch, with the slopes of Fritsch and Butland, which never overshoot the points. */
function curveThrough(points: number): Body {
  const where: Record<string, string> = { slope0: 'rate0' };
  const rises = Array.from({ length: points - 1 }, (_, i) => {
    const next = i + 1;
    const product = `rate${i} * rate${next}`;
    where[`span${i}`] = `in${next} - in${i}`;
    where[`rate${i}`] = `(out${next} - out${i}) / span${i}`;
    where[`slope${next}`] = next < points - 1 ? `2 * max(${product}, 0) / (rate${i} + rate${next})` : `rate${i}`;
    where[`t${i}`] = `span${i} > 0 ? clamp((v - in${i}) / span${i}, 0, 1) : step(in${i}, v)`;
    where[`rise${i}`] =
      `t${i} * ((out${next} - out${i}) * t${i} * (3 - 2 * t${i}) + ` +
      `span${i} * (1 - t${i}) * (slope${i} - (slope${i} + slope${next}) * t${i}))`;
    return `rise${i}`;
  });
  return { formula: ['out0', ...rises].join(' + '), where };
}

/** The sum of the rises from each height to the next. */
function terracesAt(heights: number): Body {
  const rises = times(heights - 1, (i) => {
    const rise = `(height${i + 1} - height${i})`;
    return `${rise} * smoothstep(sharpness / 2, 1 - sharpness / 2, (v - height${i}) / ${rise})`;
  });
  return { formula: ['height0', ...rises].join(' + ') };
}

export const TONE: Definitions = {
  levels: define(
    'Takes low to 0 and high to 1, and clamps. Equal ones are a threshold. A gamma above 1 brightens.',
    [V, knob('low', 0, 0, 1), knob('high', 1, 0, 1), knob('gamma', 1, 0.1, 4)],
    'gamma - 1 ? pow(t, 1 / gamma) : t',
    { t: 'high - low ? clamp((v - low) / (high - low), 0, 1) : step(low, v)' },
  ),
  invert: define('Turns 0 to 1 upside down.', [V], '1 - v'),
  bias: define(
    'Bends 0 to 1 so that 0.5 becomes the amount.',
    [V, knob('amount', 0.5, 0.01, 0.99)],
    't * amount / (t * amount + (1 - t) * (1 - amount))',
    {
      t: 'clamp(v, 0, 1)',
    },
  ),
  gain: define(
    'More contrast around 0.5 for an amount above 0.5, and less for one below.',
    [V, knob('amount', 0.5, 0.01, 0.99)],
    'v < 0.5 ? half : 1 - half',
    { half: 'bias(1 - abs(2 * v - 1), 1 - amount) / 2' },
  ),
  terraces: define(
    'Level steps with slopes between them, so many from 0 to 1.',
    [V, count('count', 8, 1, 32), knob('sharpness', 0.6, 0, 1)],
    '(floor(v * count) + smoothstep(sharpness / 2, 1 - sharpness / 2, fract(v * count))) / count',
  ),
  terraces_at: {
    help: `Level steps at 2 to ${MAX_POINTS} heights, in rising order. It is level beyond them.`,
    args: [V, knob('sharpness', undefined, 0, 1), ...times(MAX_POINTS, (i) => knob(`height${i}`, undefined, 0, 1))],
    counts: times(MAX_POINTS - 1, (i) => 4 + i),
    body: (given) => terracesAt(given - 2),
  },
  posterize: define(
    'Keeps only so many shades, from 0 to 1.',
    [V, count('count', 4, 2, 32)],
    'clamp(floor(v * count), 0, count - 1) / (count - 1)',
  ),
  curve: {
    help: `A smooth curve through 2 to ${MAX_POINTS} points, in rising order of their inputs. It is level beyond them.`,
    args: [
      V,
      ...Array.from({ length: MAX_POINTS }, (_, i) => [`in${i}`, `out${i}`])
        .flat()
        .map((name) => knob(name, undefined, 0, 1)),
    ],
    counts: Array.from({ length: MAX_POINTS - 1 }, (_, i) => 5 + 2 * i),
    body: (given) => curveThrough((given - 1) / 2),
  },
  ridge: define(
    'A crest of 1 where the value is the middle, falling to 0 at 0.5 from there.',
    [V, knob('middle', 0.5, 0, 1)],
    '1 - 2 * abs(v - middle)',
  ),
  pulse: define(
    'Is 1 for a band of values, and 0 for the others.',
    [V, knob('middle', 0.5, 0, 1), knob('width', 0.2, 0, 1), knob('soft', 0.05, 0, 0.5)],
    'fill(abs(v - middle) - width / 2, soft)',
  ),
};

const AMOUNT = knob('amount', 1, 0, 1);

export const BLENDS: Definitions = {
  add: define('Adds b to a.', [A, B, AMOUNT], 'a + b * amount'),
  multiply: define('Darkens a by b, as a mask does.', [A, B, AMOUNT], 'a * mix(1, b, amount)'),
  screen: define('Lightens a by b.', [A, B, AMOUNT], 'a + (1 - a) * b * amount'),
  overlay: define(
    'Darkens a where b is below 0.5, and lightens it where b is above.',
    [A, B, AMOUNT],
    'mix(a, a < 0.5 ? 2 * a * b : 1 - 2 * (1 - a) * (1 - b), amount)',
  ),
  // The formula of the W3C's Compositing and Blending.
  soft_light: define(
    'A gentler overlay: b darkens or lightens a, and leaves 0 and 1 as they are.',
    [A, B, AMOUNT],
    'a + amount * (2 * b - 1) * (b <= 0.5 ? a * (1 - a) : lightest - a)',
    { lightest: 'a <= 0.25 ? ((16 * a - 12) * a + 4) * a : sqrt(a)' },
  ),
  difference: define('How far apart a and b are.', [A, B, AMOUNT], 'mix(a, abs(a - b), amount)'),
  select: define(
    'Is a where the mask is below the edge, and b where it is above.',
    [A, B, input('mask'), knob('edge', 0.5, 0, 1), knob('soft', 0.1, 0, 1)],
    'mix(a, b, smoothstep(edge - soft / 2, edge + soft / 2, mask))',
  ),
  select_between: define(
    'Is b where the mask is between two edges, and a elsewhere.',
    [A, B, input('mask'), knob('low', 0.25, 0, 1), knob('high', 0.75, 0, 1), knob('soft', 0.1, 0, 1)],
    'mix(a, b, fill(max(low - mask, mask - high), soft))',
  ),
  blend_height: define(
    'Shows whichever of two layers stands higher. The share goes from all a to all b, for heights from 0 to 1.',
    [A, B, input('height_a'), input('height_b'), knob('share', 0.5, 0, 1), knob('soft', 0.1, 0, 1)],
    'select(a, b, height_b - height_a, (1 - 2 * share) * (1 + soft / 2), soft)',
  ),
};
