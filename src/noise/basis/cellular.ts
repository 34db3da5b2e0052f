import { absorb, scramble } from '../../field/random.ts';
import { type Batch, entersCell } from '../batch.ts';
import { type Octave, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { hashRow, SPREAD_W, SPREAD_X, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';

/** The points of the cells around the current one, relative to its corner, and their hashes. */
const points = new Float64Array(4 * 81);
const hashes = new Int32Array(81);

function gatherPoints(cell: Int32Array, at: number, { key, period }: Octave, { dimensions, jitter }: Basis): number {
  const reachY = dimensions > 1 ? 1 : 0;
  const reachZ = dimensions > 2 ? 1 : 0;
  const reachW = dimensions > 3 ? 1 : 0;
  let count = 0;
  for (let w = 0 - reachW; w <= reachW; w++) {
    for (let z = 0 - reachZ; z <= reachZ; z++) {
      for (let y = 0 - reachY; y <= reachY; y++) {
        const cellY = wrapNear(cell[at + 1] + y, period[1]);
        const row = hashRow(dimensions, key, cellY, wrapNear(cell[at + 2] + z, period[2]), (cell[at + 3] + w) | 0);
        for (let x = -1; x <= 1; x++, count++) {
          const hash = absorb(row, wrapNear(cell[at] + x, period[0]));
          hashes[count] = hash;
          points[4 * count] = x + 0.5 + 0.5 * jitter * spread(hash, SPREAD_X);
          points[4 * count + 1] = y + reachY * (0.5 + 0.5 * jitter * spread(hash, SPREAD_Y));
          if (reachZ === 0) continue;
          points[4 * count + 2] = z + 0.5 + 0.5 * jitter * spread(hash, SPREAD_Z);
          points[4 * count + 3] = w + reachW * (0.5 + 0.5 * jitter * spread(hash, SPREAD_W));
        }
      }
    }
  }
  return count;
}

/**
 * Worley's noise, with one point in each cell. Distances stop at one cell: no point beyond the neighbouring cells can
 * be nearer than that, so searching those alone is exact, and the result has no seams.
 */
export function cellular({ cell, fraction, noise, count }: Batch, octave: Octave, basis: Basis): void {
  const deep = basis.dimensions > 2;
  let neighbours = 0;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    if (entersCell(cell, at)) neighbours = gatherPoints(cell, at, octave, basis);
    const x = fraction[at];
    const y = fraction[at + 1];
    const z = fraction[at + 2];
    const w = fraction[at + 3];
    let nearest = 1;
    let second = 1;
    let owner = -1;
    for (let p = 0; p < neighbours; p++) {
      let squared = (points[4 * p] - x) ** 2 + (points[4 * p + 1] - y) ** 2;
      if (deep) squared += (points[4 * p + 2] - z) ** 2 + (points[4 * p + 3] - w) ** 2;
      if (squared < nearest) {
        second = nearest;
        nearest = squared;
        owner = p;
      } else if (squared < second) {
        second = squared;
      }
    }
    if (basis.cell === 'nearest') noise[n] = 2 * Math.sqrt(nearest) - 1;
    else if (basis.cell === 'edge') noise[n] = 2 * (Math.sqrt(second) - Math.sqrt(nearest)) - 1;
    else noise[n] = owner < 0 ? 0 : spread(scramble(hashes[owner]), SPREAD_X);
  }
}
