import { BASIS_FUNCTIONS } from '../basis/index.ts';
import { createBatch, locateRun } from '../batch.ts';
import type { Octave } from '../octave.ts';
import { NOISE, STRIP } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';

/** Sets x and y in `u`, which has four numbers a point, to those of the pixels from `column` on. */
export function placePixels(u: Float64Array, { left, top, scale }: Easel['raster'], column: number, row: number): void {
  for (let n = 0; 4 * n < u.length; n++) {
    u[4 * n] = (left + (column + n)) / scale;
    u[4 * n + 1] = (top - row) / scale;
  }
}

/** Any basis, by the sampler's own functions. */
export function pointPainter({ basis, raster, floats }: Easel, octave: Octave): Painter {
  const batch = createBatch([octave], STRIP);
  const room = new Float64Array(4 * STRIP);
  let column = 0;
  return {
    moveTo(first, count) {
      column = first;
      batch.count = count;
    },
    paint(row) {
      placePixels(room.subarray(0, 4 * batch.count), raster, column, row);
      locateRun(batch, room, octave, basis.dimensions);
      BASIS_FUNCTIONS[basis.basis](batch, basis);
      floats.set(batch.noise, NOISE);
    },
  };
}
