import { place } from '../field/bounds.ts';
import type { Rect, Size } from '../field/raster.ts';
import type { CurveRecipe } from '../recipe/kinds/curve.ts';
import { createCurve } from './curve.ts';
import { fitCurve, inkRuns } from './look.ts';
import { Runs } from './runs.ts';

/** A curve, fitted into an image of this size. The function gives what `inkRuns` does for any block of that. */
export function curveInk(recipe: CurveRecipe, { width, height }: Size): (rect: Rect) => ReturnType<typeof inkRuns> {
  const runs = new Runs(createCurve(recipe));
  const [frame, lineWidth] = fitCurve(recipe, runs.bounds, width, height);
  const at = place(frame, width, height);
  return (rect) => inkRuns(runs, at, rect, Math.max(lineWidth, 1) / 2);
}
