import type { Raster, Rect } from '../../field/raster.ts';
import { runEvaluator, withWarp } from '../evaluate.ts';
import type { Plan } from '../plan.ts';
import type { Engine } from './engine.ts';
import { readStrips } from './strips.ts';

const LONGEST_RUN = 256;
/** The warp is read for this many rows at a time, which bounds its memory. */
const BAND = 64;

function placePixels(u: Float64Array, raster: Raster, column: number, row: number): void {
  const { left, top, scale, z, w } = raster;
  for (let n = 0; 4 * n < u.length; n++) {
    u[4 * n] = (left + (column + n)) / scale;
    u[4 * n + 1] = (top - row) / scale;
    u[4 * n + 2] = z;
    u[4 * n + 3] = w;
  }
}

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

/** The values of any plan, a run of pixels at a time. Neighbours share their cell, and with it the hashing. */
export function readPoints(engine: Engine, plan: Plan, raster: Raster, rect: Rect, data: Float32Array): void {
  const { width } = rect;
  // Runs of equal length; the last of a row may reach a little past the rect.
  const count = Math.ceil(width / Math.ceil(width / LONGEST_RUN));
  const u = new Float64Array(4 * count);
  const flat = raster.projection === 'flat';
  // On a flat image the warp's own fields are separable, and so far cheaper as strips.
  const pushes = flat ? plan.warp.map(() => new Float32Array(width * BAND + count)) : [];
  const evaluate = flat ? runEvaluator(plan, count) : withWarp(plan, (part) => runEvaluator(part, count), count);
  for (let row = 0; row < rect.height; row++) {
    if (row % BAND === 0) {
      const band = { ...rect, y: rect.y + row, height: Math.min(BAND, rect.height - row) };
      for (const [axis, push] of pushes.entries()) readStrips(engine, plan.warp[axis], raster, band, push);
    }
    for (let first = 0; first < width; first += count) {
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
