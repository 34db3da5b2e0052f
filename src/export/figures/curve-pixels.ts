import { curveInk, inkOf } from '../../curve/look.ts';
import { createRamp } from '../../raster/color.ts';
import type { Rect, Size } from '../../raster/raster.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';

/**
 * An antialiased picture of a curve on a transparent background. The function gives any block of it, top row first,
 * as sRGB and straight alpha from 0 to 1.
 */
export function curvePixels(recipe: CurveRecipe, size: Size): (rect: Rect) => Float32Array {
  const ink = curveInk(recipe, size);
  const color = createRamp(inkOf(recipe));
  return (rect) => {
    const { coverage, alongs } = ink(rect);
    // Clear pixels get a colour too, so that filtering the texture leaves no dark fringe.
    const rgba = new Float32Array(4 * alongs.length);
    for (let i = 0; i < alongs.length; i++) {
      color(alongs[i], rgba, 4 * i);
      rgba[4 * i + 3] *= coverage[i];
    }
    return rgba;
  };
}
