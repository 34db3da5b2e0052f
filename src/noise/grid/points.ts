import type { Raster, Rect } from '../../field/raster.ts';
import { plainEvaluator, warpedEvaluator } from '../evaluate.ts';
import type { Plan } from '../plan.ts';
import type { Engine } from './engine.ts';
import { readStrips } from './strips.ts';

/** The warp is read for this many rows at a time, which bounds its memory. */
const BAND = 64;

/** From a map of longitude and latitude to the ball of diameter 1 around (0.5, 0.5, z). */
function wrapOnSphere(u: Float64Array, aspect: number): void {
  const longitude = 2 * Math.PI * (u[0] - 0.5);
  const latitude = Math.PI * (u[1] * aspect - 0.5);
  u[0] = 0.5 + 0.5 * Math.cos(latitude) * Math.sin(longitude);
  u[1] = 0.5 + 0.5 * Math.sin(latitude);
  u[2] += 0.5 * Math.cos(latitude) * Math.cos(longitude);
}

/** Fills `data` with a warped or a spherical image, a pixel at a time. */
export function readPoints(engine: Engine, plan: Plan, raster: Raster, rect: Rect, data: Float32Array): void {
  const { left, top, scale, z, w, aspect } = raster;
  const { width } = rect;
  const u = Float64Array.of(0, 0, z, w);
  const flat = raster.projection === 'flat';
  // On a flat image the warp's own fields are far cheaper as strips.
  const pushes = flat ? plan.warp.map(() => new Float32Array(width * BAND)) : [];
  const evaluate = flat ? plainEvaluator(plan) : warpedEvaluator(plan);
  for (let row = 0; row < rect.height; row++) {
    if (row % BAND === 0) {
      const band = { ...rect, y: rect.y + row, height: Math.min(BAND, rect.height - row) };
      for (const [axis, push] of pushes.entries()) readStrips(engine, plan.warp[axis], raster, band, push);
    }
    for (let column = 0; column < width; column++) {
      u[0] = (left + (rect.x + column)) / scale;
      u[1] = (top - (rect.y + row)) / scale;
      u[2] = z;
      if (!flat) wrapOnSphere(u, aspect);
      for (let axis = 0; axis < pushes.length; axis++) u[axis] += pushes[axis][(row % BAND) * width + column];
      data[row * width + column] = evaluate(u);
    }
  }
}
