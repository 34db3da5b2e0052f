import { badValue, RecipeError } from '../error.ts';
import { FRACTALS, fractalBounds, octaveWeights } from '../fractal.ts';
import { childPath, group, type Inputs, type Values } from '../group.ts';
import {
  choice,
  flag,
  integer,
  list,
  number,
  optional,
  pair,
  positive,
  property,
  refine,
  singleOr,
} from '../property.ts';
import { commonProperties } from './common.ts';

export const BASES = ['perlin', 'simplex', 'value', 'cellular', 'gabor'] as const;
export const CELLS = ['nearest', 'edge', 'value', 'second', 'border'] as const;
const METRICS = ['euclidean', 'manhattan', 'chebyshev', 'squared'] as const;
export const MAX_OCTAVES = 24;
const MAX_WARP_OCTAVES = 8;
/** Leaves room below the largest float32, which is what GPUs and files hold. */
const MAX_VALUE = 1e30;
export const MIN_LEVELS_SPAN = 1e-12;

const frequency = number(1e-6, 1e6, { min: 0.25, max: 64, step: 0.01 });
const level = number(-MAX_VALUE, MAX_VALUE);

export const noiseProperties = {
  ...commonProperties('noise'),
  basis: property(choice(BASES), 'perlin', 'The pattern that each octave is made of.'),
  cell: property(
    choice(CELLS),
    'nearest',
    'The distance to the nearest point, the second nearest, their difference (edge) or the border; or one value for each cell.',
    { basis: ['cellular'] },
  ),
  metric: property(
    choice(METRICS),
    'euclidean',
    'How distance is measured: euclidean makes cones, manhattan diamonds, chebyshev squares and squared bowls.',
    {
      basis: ['cellular'],
      cell: ['nearest', 'edge', 'value', 'second'],
    },
  ),
  jitter: property(number(0, 1, { min: 0, max: 1, step: 0.01 }), 1, 'How far the points stray from a regular grid.', {
    basis: ['cellular'],
  }),
  direction: property(
    number(-1000, 1000, { min: 0, max: 3.14, step: 0.01 }),
    0,
    'The way that the waves travel, in radians anticlockwise from the right.',
    { basis: ['gabor'] },
  ),
  anisotropy: property(
    number(0, 1, { min: 0, max: 1, step: 0.01 }),
    1,
    'From 0 for waves in every direction to 1 for waves in one.',
    { basis: ['gabor'] },
  ),
  dimensions: property(
    { ...integer(1, 4), control: { type: 'choice', options: [1, 2, 3, 4] } },
    3,
    'How many coordinates it takes. With three or more, the image is a slice that can move through time.',
  ),
  fractal: property(choice(FRACTALS), 'fbm', 'How the octaves are combined.'),
  frequency: property(
    singleOr(frequency, list(frequency, [1, 4], 'a number, or a list of 1 to 4')),
    4,
    'Cells across the width of the image: higher gives smaller features. A list has a number for each axis.',
  ),
  octaves: property(
    number(0, MAX_OCTAVES, { min: 0, max: 12, step: 0.01 }),
    6,
    'Layers of detail. A fraction fades the last one in.',
  ),
  lacunarity: property(positive(16, { min: 1, max: 4, step: 0.01 }), 2, 'How much finer each octave is than the last.'),
  H: property(number(-2, 4, { min: -0.5, max: 2, step: 0.01 }), 1, 'How fast fine octaves fade: lower is rougher.'),
  offset: property(number(-1000, 1000, { min: 0, max: 2, step: 0.01 }), 1, 'Lifts each octave before it is combined.', {
    fractal: ['ridged', 'hybrid', 'hetero'],
  }),
  gain: property(
    number(0, 1000, { min: 0, max: 6, step: 0.01 }),
    1,
    'How strongly each octave scales the next: higher is rougher on high ground. For what other tools call gain, use H.',
    {
      fractal: ['ridged', 'hybrid'],
    },
  ),
  signed: property(flag(), false, 'Sum noise from -1 to 1, rather than from 0 to 1.', { fractal: ['fbm'] }),
  normalize: property(flag(), true, 'Bring the result into 0 to 1, or -1 to 1 when signed.'),
  decorrelate: property(
    flag(),
    true,
    "Give each octave its own lattice and shift, so that they do not line up. Turn off for Blender's values.",
  ),
  origin: property(
    refine(list(number(-1e15, 1e15), [0, 4], 'a list of up to 4 numbers'), (axes) =>
      [0, 1, 2, 3].map((axis) => axes[axis] ?? 0),
    ),
    [0, 0, 0, 0],
    'Where the bottom left corner lies along x, y, z and w, in cells.',
  ),
  tile: property(flag(), false, 'Repeat exactly in x and y, and loop in z.'),
  loop: property(flag(), false, 'Repeat every 1 in w, so that a volume can evolve in place and loop.', {
    dimensions: [4],
  }),
  warp: optional(
    group({
      strength: property(
        number(-1000, 1000, { min: 0, max: 4, step: 0.01 }),
        0.5,
        'The farthest that a point moves along an axis, in cells.',
      ),
      frequency: property(frequency, 4, 'Swirls across the width of the image.'),
      octaves: property(
        number(0, MAX_WARP_OCTAVES, { min: 1, max: MAX_WARP_OCTAVES, step: 0.01 }),
        2,
        'Layers of detail in the swirls.',
      ),
    }),
    'Push the pattern around with a second noise.',
  ),
  antialias: property(flag(), false, 'Fade out octaves that are finer than a pixel.'),
  levels: property(
    pair(level, level, 'two numbers, low and high'),
    [0, 1],
    'The two values that become 0 and 1, as the last step. Others are not clamped.',
  ),
};

export type NoiseRecipe = Values<typeof noiseProperties>;
export type NoiseInput = Inputs<typeof noiseProperties>;

function refuseOverflow(recipe: NoiseRecipe, path: string): NoiseRecipe {
  const reach = Math.max(...fractalBounds(recipe).map(Math.abs), ...octaveWeights(recipe));
  if (!(reach <= MAX_VALUE)) {
    const { fractal, octaves, lacunarity, H } = recipe;
    throw new RecipeError(
      `${childPath(path, 'octaves')} ${octaves} of ${fractal} with lacunarity ${lacunarity} and H ${H} give values ` +
        `beyond ${MAX_VALUE}; use fewer octaves, an H that makes them fade, or a smaller offset`,
      childPath(path, 'octaves'),
    );
  }
  const [low, high] = recipe.levels;
  const narrowest = Math.max(MIN_LEVELS_SPAN, recipe.normalize ? 0 : reach / MAX_VALUE);
  if (Math.abs(high - low) < narrowest) {
    throw badValue(childPath(path, 'levels'), recipe.levels, `two numbers at least ${narrowest} apart`);
  }
  return recipe;
}

export const noiseType = refine(group(noiseProperties), (recipe, path) => {
  if (recipe.basis === 'gabor' && recipe.dimensions > 3)
    throw badValue(childPath(path, 'dimensions'), recipe.dimensions, '1, 2 or 3 when basis is gabor');
  return refuseOverflow(recipe, path);
});

/** The cells that one unit of u spans along an axis. A short list repeats its last number. */
export function frequencyAlong({ frequency }: NoiseRecipe, axis: number): number {
  const given = [frequency].flat();
  return given[Math.min(axis, given.length - 1)];
}
