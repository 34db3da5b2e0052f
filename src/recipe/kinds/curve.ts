import { badValue, RecipeError } from '../error.ts';
import { childPath, group, type Inputs, type Values } from '../group.ts';
import {
  choice,
  flag,
  integer,
  list,
  nullable,
  number,
  optional,
  pair,
  positive,
  property,
  refine,
} from '../property.ts';
import { commonProperties } from './common.ts';

const MAX_ITERATIONS = 24;
const MAX_PATH_POINTS = 10_000;

const coordinate = number(-1e15, 1e15);
const end = pair(nullable(coordinate), nullable(coordinate), '[x, y], with null for a random height');

export const curveProperties = {
  ...commonProperties('curve'),
  method: property(
    choice(['midpoint', 'fournier', 'exact']),
    'midpoint',
    'Midpoint and fournier displace the middle of each segment. Exact is true fractional Brownian motion.',
  ),
  shape: property(
    choice(['graph', 'trail', 'outline']),
    'graph',
    'A graph is height against time, a trail wanders in the plane, and an outline roughens a path.',
  ),
  H: property(number(0, 1, { min: 0, max: 1, step: 0.01 }), 0.5, 'The Hurst exponent: lower is rougher.'),
  sigma: property(
    number(0, 1e15, { min: 0, max: 4, step: 0.01 }),
    1,
    'The scale of displacement: 0 is a straight line.',
  ),
  mu: property(
    number(-1e6, 1e6, { min: -2, max: 2, step: 0.01 }),
    0,
    'The mean of the random displacements: any but 0 bends the curve one way.',
    {
      method: ['midpoint', 'fournier'],
    },
  ),
  iterations: property(
    integer(0, MAX_ITERATIONS, { min: 0, max: 20, step: 1 }),
    10,
    'How often each segment is halved.',
    { epsilon: [undefined] },
  ),
  epsilon: optional(positive(1e15), 'Instead of iterations: halve until no segment is wider than this.'),
  from: property(end, [0, 0], 'The first point. A null height is random.', { shape: ['graph', 'trail'] }),
  to: property(end, [1, null], 'The last point. A null height is random.', { shape: ['graph', 'trail'] }),
  path: property(
    list(pair(coordinate, coordinate, '[x, y]'), [2, MAX_PATH_POINTS], `a list of 2 to ${MAX_PATH_POINTS} [x, y]`),
    [
      [0, 0],
      [2, 5],
      [8, 6],
      [10, 1],
    ],
    'The points that the outline passes through.',
    { shape: ['outline'] },
  ),
  closed: property(flag(), false, 'Join the last point of the path to the first.', { shape: ['outline'] }),
  meander: property(
    number(0, 1, { min: 0, max: 1, step: 0.01 }),
    0,
    'Also displace along the path, which makes bays and overhangs.',
    { shape: ['outline'] },
  ),
  thickness: property(
    positive(10, { min: 0.02, max: 2, step: 0.01 }),
    0.15,
    "The width of the line, in percent of the picture's size.",
  ),
};

export type CurveRecipe = Values<typeof curveProperties>;
export type CurveInput = Inputs<typeof curveProperties>;

export interface Leg {
  x: number;
  y: number;
  toX: number;
  toY: number;
  length: number;
}

/** The straight segments of an outline, before they are roughened. */
export function legsOf({ path, closed }: CurveRecipe): Leg[] {
  return path.slice(0, closed ? undefined : -1).map(([x, y], i) => {
    const [toX, toY] = path[(i + 1) % path.length];
    return { x, y, toX, toY, length: Math.hypot(toX - x, toY - y) };
  });
}

/** What `epsilon` is compared with. A trail has no width, so its time runs from 0 to 1. */
function widestSegment(recipe: CurveRecipe): number {
  if (recipe.shape === 'outline') return Math.max(...legsOf(recipe).map((leg) => leg.length));
  return recipe.shape === 'graph' ? Math.abs((recipe.to[0] ?? 0) - (recipe.from[0] ?? 0)) : 1;
}

/** How often each segment is halved: `epsilon` decides where it is given, else `iterations`. */
export function halvings(recipe: CurveRecipe): number {
  if (recipe.epsilon === undefined) return recipe.iterations;
  let count = 0;
  for (let width = widestSegment(recipe); width > recipe.epsilon; width /= 2) count++;
  return count;
}

export function refuseImpossible<Recipe extends CurveRecipe>(recipe: Recipe, path: string): Recipe {
  const at = (name: string): string => childPath(path, name);
  const { method, shape, H, from, to } = recipe;
  if (method === 'exact' && (H === 0 || H === 1)) throw badValue(at('H'), H, 'above 0 and below 1 for method exact');
  if (shape === 'graph') {
    if (from[0] === null) throw badValue(at('from'), from, 'a time and a height; only a trail has a random x');
    if (to[0] === null) throw badValue(at('to'), to, 'a time and a height; only a trail has a random x');
    if (from[0] === to[0]) throw badValue(at('to'), to, 'at another time than from, or the graph has no width');
  }

  const legs = shape === 'outline' ? legsOf(recipe).length : 1;
  const most = MAX_ITERATIONS - Math.ceil(Math.log2(legs));
  if (halvings(recipe) <= most) return recipe;
  const name = recipe.epsilon === undefined ? 'iterations' : 'epsilon';
  const limit = name === 'iterations' ? `at most ${most}` : `at least ${widestSegment(recipe) / 2 ** most}`;
  throw new RecipeError(
    `${at(name)} is ${recipe[name]}, which gives more than ${2 ** MAX_ITERATIONS + 1} points; it must be ${limit} here`,
    at(name),
  );
}

export const curveType = refine(group(curveProperties), refuseImpossible);
