import type { Raster, Rect } from '../../field/raster.ts';
import { runEvaluator, withWarp } from '../evaluate.ts';
import type { Plan } from '../plan.ts';
import type { Engine } from './engine.ts';
import { placePixels } from './point-painter.ts';
import { readStrips } from './strips.ts';

const LONGEST_RUN = 256;
/** The warp is read for this many rows at a time, which bounds its memory. */
const BAND = 64;

/** From a map of longitude and latitude to the ball of diameter 1 around (0.5, 0.5, z). */
function wrapOnSphere(u: Float64Array, aspect: number): void {
  for (let at = 0; at < u.length; at += 4) {
    const longitude = 2 * Math.PI * (u[at] - 0.5);
    const latitude = Math.PI * (u[at + 1] * aspect - 0.5);
    u[at] = 0.5 + 0.5 * Math.cos(latitude) * Math.sin(longitude);
    u[at + 1] = 0.5 + 0.5 * Math.sin(latitude);
    u[at + 2] += 0.5 * Math.cos(latitude) * Math.cos(longitude);
  }
}

/** Fills `data` with a warped or a spherical image, a run of pixels at a time. */
export function readPoints(engine: Engine, plan: Plan, raster: Raster, rect: Rect, data: Float32Array): void {
  const { width } = rect;
  // Runs of equal length; the last of a row may reach a little past the rect.
  const count = Math.ceil(width / Math.ceil(width / LONGEST_RUN));
  const u = new Float64Array(4 * count);
  const slice = u.map((_, at) => [0, 0, raster.z, raster.w][at % 4]);
  const flat = raster.projection === 'flat';
  // On a flat image the warp's own fields are far cheaper as strips.
  const pushes = flat ? plan.warp.map(() => new Float32Array(width * BAND + count)) : [];
  const evaluate = flat ? runEvaluator(plan, count) : withWarp(plan, (part) => runEvaluator(part, count), count);
  for (let row = 0; row < rect.height; row++) {
    if (row % BAND === 0) {
      const band = { ...rect, y: rect.y + row, height: Math.min(BAND, rect.height - row) };
      for (const [axis, push] of pushes.entries()) readStrips(engine, plan.warp[axis], raster, band, push);
    }
    for (let first = 0; first < width; first += count) {
      u.set(slice);
      placePixels(u, raster, rect.x + first, rect.y + row);
      if (!flat) wrapOnSphere(u, raster.aspect);
      for (let axis = 0; axis < pushes.length; axis++) {
        const from = (row % BAND) * width + first;
        for (let n = 0; n < count; n++) u[4 * n + axis] += pushes[axis][from + n];
      }
      data.set(evaluate(u).subarray(0, width - first), row * width + first);
    }
  }
}
