import { createCurve } from '../../curve/curve.ts';
import { fitCurve, inkOf } from '../../curve/look.ts';
import { Runs } from '../../curve/runs.ts';
import { place, widen } from '../../field/bounds.ts';
import { createRamp } from '../../field/color.ts';
import type { Rect } from '../../field/raster.ts';
import { createCanvas, drawStroke } from '../../field/stroke.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import type { Size } from './svg.ts';

/** Detail smaller than this many pixels is not drawn point by point. */
const TOLERANCE = 0.2;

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
    const canvas = createCanvas(rect);
    const alongs = new Float32Array(canvas.data.length);
    const [left, top] = [at.left + rect.x / at.scaleX, at.top - rect.y / at.scaleY];
    const block = { left, right: left + rect.width / at.scaleX, bottom: top - rect.height / at.scaleY, top };
    runs.trace(
      at,
      widen(block, (radius + 1) / at.scaleX, (radius + 1) / at.scaleY),
      TOLERANCE,
      (x0, y0, x1, y1, along) => {
        drawStroke(canvas, { x0, y0, x1, y1, radius }, 1, alongs, along);
        return true;
      },
    );

    // Clear pixels get a colour too, so that filtering the texture leaves no dark fringe.
    const rgba = new Float32Array(4 * alongs.length);
    for (let i = 0; i < alongs.length; i++) {
      color(alongs[i], rgba, 4 * i);
      rgba[4 * i + 3] *= canvas.data[i];
    }
    return rgba;
  };
}
