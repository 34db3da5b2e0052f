import { createCurve } from '../../curve/curve.ts';
import { fitCurve, inkOf, inkRuns } from '../../curve/look.ts';
import { Runs } from '../../curve/runs.ts';
import { place } from '../../field/bounds.ts';
import { createRamp } from '../../field/color.ts';
import type { Rect, Size } from '../../field/raster.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';

/**
 * An antialiased picture of a curve on a transparent background. The function gives any block of it, top row first,
 * as sRGB and straight alpha from 0 to 1.
 */
export function curvePixels(recipe: CurveRecipe, { width, height }: Size): (rect: Rect) => Float32Array {
  const runs = new Runs(createCurve(recipe));
  const [frame, lineWidth] = fitCurve(recipe, runs.bounds, width, height);
  const at = place(frame, width, height);
  const radius = Math.max(lineWidth, 1) / 2;
  const color = createRamp(inkOf(recipe));
  return (rect) => {
    const { coverage, alongs } = inkRuns(runs, at, rect, radius);
    // Clear pixels get a colour too, so that filtering the texture leaves no dark fringe.
    const rgba = new Float32Array(4 * alongs.length);
    for (let i = 0; i < alongs.length; i++) {
      color(alongs[i], rgba, 4 * i);
      rgba[4 * i + 3] *= coverage[i];
    }
    return rgba;
  };
}
