import type { Raster, Rect } from '../../field/raster.ts';
import { plainEvaluator, warpOf } from '../evaluate.ts';
import type { Plan } from '../plan.ts';
import type { Engine } from './engine.ts';
import { perlinRows } from './perlin-row.ts';
import { readStrips } from './strips.ts';

/** The most pixels that are evaluated at once, which keeps their numbers in the cache. */
const RUN = 256;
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

/** Any plan, without its warp, a point at a time. */
function pointRows(plan: Plan): ReturnType<typeof perlinRows> {
  const evaluate = plainEvaluator(plan);
  const point = new Float64Array(4);
  return (u, values) => {
    for (let n = 0; n < values.length; n++) {
      for (let axis = 0; axis < 4; axis++) point[axis] = u[4 * n + axis];
      values[n] = evaluate(point);
    }
  };
}

/** Fills `data` with a warped or a spherical image, a run of pixels at a time. */
export function readPoints(engine: Engine, plan: Plan, raster: Raster, rect: Rect, data: Float32Array): void {
  const { left, top, scale, z, w, aspect } = raster;
  const { width } = rect;
  const [point, run] = [new Float64Array(4), new Float64Array(4 * RUN)];
  const flat = raster.projection === 'flat';
  // On a flat image the warp's own fields are far cheaper as strips.
  const pushes = flat ? plan.warp.map(() => new Float32Array(width * BAND)) : [];
  const warpOnSphere = flat ? undefined : warpOf(plan);
  const evaluate = plan.basis === 'perlin' && plan.dimensions < 4 ? perlinRows(plan, RUN) : pointRows(plan);

  function place(row: number, first: number, count: number): Float64Array {
    for (let n = 0; n < count; n++) {
      point[0] = (left + (rect.x + first + n)) / scale;
      point[1] = (top - (rect.y + row)) / scale;
      point[2] = z;
      point[3] = w;
      if (warpOnSphere) {
        wrapOnSphere(point, aspect);
        warpOnSphere(point);
      }
      run[4 * n] = point[0];
      run[4 * n + 1] = point[1];
      run[4 * n + 2] = point[2];
      run[4 * n + 3] = w;
    }
    for (const [axis, push] of pushes.entries()) {
      for (let n = 0, from = (row % BAND) * width + first; n < count; n++) run[4 * n + axis] += push[from + n];
    }
    return run.subarray(0, 4 * count);
  }

  for (let row = 0; row < rect.height; row++) {
    if (row % BAND === 0) {
      const band = { ...rect, y: rect.y + row, height: Math.min(BAND, rect.height - row) };
      for (const [axis, push] of pushes.entries()) readStrips(engine, plan.warp[axis], raster, band, push);
    }
    for (let first = 0; first < width; first += RUN) {
      const [count, start] = [Math.min(RUN, width - first), row * width + first];
      evaluate(place(row, first, count), data.subarray(start, start + count));
    }
  }
}
