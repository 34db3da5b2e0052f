import { type Bounds, enclose, longerSide, widen } from '../field/bounds.ts';
import type { CurveRecipe } from '../recipe/kinds/curve.ts';
import { type Ramp, resolveRamp } from '../recipe/ramps.ts';

/** Shows on white and on black. */
const PLAIN_INK = '#3d9be9';

/** The colours of a curve, from its first point to its last. */
export function inkOf({ ramp }: CurveRecipe): Ramp {
  return resolveRamp(ramp ?? { stops: [{ at: 0, color: PLAIN_INK }], stepped: false, repeat: false });
}

/** The box around a curve's points, given an area where it has none, as for a level line. */
export function withArea(box: Bounds): Bounds {
  const spare = (from: number, to: number): number => {
    const rounding = 1e-12 * Math.max(Math.abs(from), Math.abs(to), 1e-280);
    return to - from > rounding ? 0 : Math.max((longerSide(box) || 1) / 4, rounding);
  };
  return widen(box, spare(box.left, box.right), spare(box.bottom, box.top));
}

/** What an image of the curve shows, and the line's width in pixels. A graph fills it; other shapes keep their own. */
export function fitCurve(recipe: CurveRecipe, points: Bounds, width: number, height: number): [Bounds, number] {
  const lineWidth = (recipe.thickness / 100) * Math.max(width, height);
  const margin = Math.min(0.03 * Math.min(width, height) + lineWidth / 2 + 1, Math.min(width, height) / 4);
  const [innerWidth, innerHeight] = [width - 2 * margin, height - 2 * margin];
  const box = recipe.shape === 'graph' ? withArea(points) : enclose(withArea(points), innerWidth / innerHeight);
  const frame = widen(
    box,
    ((box.right - box.left) * margin) / innerWidth,
    ((box.top - box.bottom) * margin) / innerHeight,
  );
  return [frame, lineWidth];
}
