import type { Raster, Rect } from '../../field/raster.ts';
import { type Batch, createBatch } from '../batch.ts';
import { applyWarp, evaluate } from '../evaluate.ts';
import type { Plan } from '../plan.ts';
import type { Engine } from './engine.ts';
import { readStrips } from './strips.ts';

const BATCH = 256;
/** The warp is read for this many rows at a time, which bounds its memory. */
const BAND = 64;

function placePixels({ u, count }: Batch, raster: Raster, column: number, row: number): void {
  const { left, top, scale, z, w } = raster;
  for (let n = 0; n < count; n++) {
    u[4 * n] = (left + (column + n)) / scale;
    u[4 * n + 1] = (top - row) / scale;
    u[4 * n + 2] = z;
    u[4 * n + 3] = w;
  }
}

/** From a map of longitude and latitude to the ball of diameter 1 around (0.5, 0.5, z). */
function wrapOnSphere({ u, count }: Batch, aspect: number): void {
  for (let at = 0; at < 4 * count; at += 4) {
    const longitude = 2 * Math.PI * (u[at] - 0.5);
    const latitude = Math.PI * (u[at + 1] * aspect - 0.5);
    u[at] = 0.5 + 0.5 * Math.cos(latitude) * Math.sin(longitude);
    u[at + 1] = 0.5 + 0.5 * Math.sin(latitude);
    u[at + 2] += 0.5 * Math.cos(latitude) * Math.cos(longitude);
  }
}

/** The values of any plan, a run of pixels at a time. Neighbours share their cell, and with it the hashing. */
export function readPoints(engine: Engine, plan: Plan, raster: Raster, rect: Rect): Float32Array {
  const data = new Float32Array(rect.width * rect.height);
  const batch = createBatch(BATCH);
  const moved = new Float64Array(4 * BATCH);
  const flat = raster.projection === 'flat';
  let pushes: Float32Array[] = [];
  for (let row = 0; row < rect.height; row++) {
    if (flat && row % BAND === 0) {
      const band = { ...rect, y: rect.y + row, height: Math.min(BAND, rect.height - row) };
      pushes = plan.warp.map((push) => readStrips(engine, push, raster, band));
    }
    for (let first = 0; first < rect.width; first += BATCH) {
      batch.count = Math.min(BATCH, rect.width - first);
      placePixels(batch, raster, rect.x + first, rect.y + row);
      for (let axis = 0; axis < pushes.length; axis++) {
        const from = (row % BAND) * rect.width + first;
        for (let n = 0; n < batch.count; n++) batch.u[4 * n + axis] += pushes[axis][from + n];
      }
      if (!flat) {
        wrapOnSphere(batch, raster.aspect);
        applyWarp(batch, plan, moved);
      }
      evaluate(batch, plan);
      for (let n = 0; n < batch.count; n++) data[row * rect.width + first + n] = batch.value[n];
    }
  }
  return data;
}
