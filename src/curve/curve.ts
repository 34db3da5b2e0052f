import { type CurveInput, type CurveRecipe, halvings, legsOf } from '../recipe/kinds/curve.ts';
import { checkKind } from '../recipe/schema.ts';
import { gaussian, seriesKey } from '../util/gaussian.ts';
import { type Bridge, midpointBridge, straightLine } from './bridge.ts';
import { exactBridge } from './exact.ts';

/** Points in order, with y up. A closed outline ends on its first point again. */
export interface Curve {
  x: Float64Array;
  y: Float64Array;
}

/** One coordinate of a graph or a trail. An end that is null lies a Gaussian step from the other, or from 0. */
function wander({ seed, sigma, from, to }: CurveRecipe, bridge: Bridge, axis: 0 | 1): Float64Array {
  const step = (end: number): number => sigma * gaussian(seriesKey(seed, axis, -1), end);
  const first = from[axis] ?? (to[axis] ?? 0) + step(0);
  return bridge(seriesKey(seed, axis, 0), sigma, first, to[axis] ?? first + step(1));
}

/** Lays a bridge across each leg of the path, and with `meander` a second one along it. */
function outline(recipe: CurveRecipe, bridge: Bridge, segments: number): Curve {
  const { seed, sigma, H, meander } = recipe;
  const legs = legsOf(recipe);
  const whole = legs.reduce((sum, leg) => sum + leg.length, 0);
  const x = new Float64Array(legs.length * segments + 1);
  const y = new Float64Array(x.length);
  legs.forEach((leg, index) => {
    const start = index * segments;
    x.set(straightLine(segments, leg.x, leg.toX), start);
    y.set(straightLine(segments, leg.y, leg.toY), start);
    if (leg.length === 0) return;

    // Time is a fraction of the whole path, so short legs and long ones are equally rough.
    const deviation = sigma * (leg.length / whole) ** H;
    const displace = (offsets: Float64Array, towardX: number, towardY: number): void => {
      for (let i = 1; i < segments; i++) {
        x[start + i] += offsets[i] * towardX;
        y[start + i] += offsets[i] * towardY;
      }
    };
    const [alongX, alongY] = [(leg.toX - leg.x) / leg.length, (leg.toY - leg.y) / leg.length];
    displace(bridge(seriesKey(seed, 1, index), deviation, 0, 0), -alongY, alongX);
    if (meander > 0) displace(bridge(seriesKey(seed, 0, index), meander * deviation, 0, 0), alongX, alongY);
  });
  return { x, y };
}

/**
 * The points of a curve recipe: 2^iterations + 1 of them. An outline has 2^iterations for each leg of its path, and one
 * more.
 *
 * @example
 * ```js
 * import { createCurve } from 'pollen-noise';
 *
 * const { x, y } = createCurve({ kind: 'curve', H: 0.7, iterations: 8 });
 * console.log(x.length, y[128]);
 * ```
 */
export function createCurve(input: Partial<CurveInput>): Curve {
  const recipe = checkKind('curve', input);
  const levels = halvings(recipe);
  const bridge = recipe.method === 'exact' ? exactBridge(recipe.H, levels) : midpointBridge(recipe, levels);
  if (recipe.shape === 'outline') return outline(recipe, bridge, 2 ** levels);
  const y = wander(recipe, bridge, 1);
  if (recipe.shape === 'trail') return { x: wander(recipe, bridge, 0), y };
  return { x: straightLine(2 ** levels, recipe.from[0] ?? 0, recipe.to[0] ?? 0), y };
}
