import { absorb, scramble } from '../../field/random.ts';
import { type Batch, entersCell } from '../batch.ts';
import { wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { hashRow, SPREAD_W, SPREAD_X, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';

/** The points of the cells around the current one, relative to its corner, and their hashes. */
const points = new Float64Array(4 * 5 ** 4);
const hashes = new Int32Array(5 ** 4);

/** Two cells away may be two periods away. */
function wrapTwice(cell: number, period: number): number {
  return period === 0 ? cell | 0 : wrapNear(wrapNear(cell, period), period);
}

/** Gathers the points of the cells up to `reach` away, and returns how many. */
function gatherPoints({ cell, lattice, latticeMask }: Batch, at: number, reach: number, basis: Basis): number {
  const own = at & latticeMask;
  const { dimensions } = basis;
  const stray = basis.jitter / 2;
  const reachY = dimensions > 1 ? reach : 0;
  const reachZ = dimensions > 2 ? reach : 0;
  const reachW = dimensions > 3 ? reach : 0;
  let count = 0;
  for (let w = 0 - reachW; w <= reachW; w++) {
    for (let z = 0 - reachZ; z <= reachZ; z++) {
      for (let y = 0 - reachY; y <= reachY; y++) {
        const cellY = wrapTwice(cell[at + 1] + y, lattice[own + 1]);
        const row = hashRow(
          dimensions,
          lattice[own + 3],
          cellY,
          wrapTwice(cell[at + 2] + z, lattice[own + 2]),
          (cell[at + 3] + w) | 0,
        );
        for (let x = -reach; x <= reach; x++, count++) {
          const hash = absorb(row, wrapTwice(cell[at] + x, lattice[own]));
          hashes[count] = hash;
          points[4 * count] = x + 0.5 + stray * spread(hash, SPREAD_X);
          points[4 * count + 1] = reachY > 0 ? y + 0.5 + stray * spread(hash, SPREAD_Y) : 0;
          if (reachZ === 0) continue;
          points[4 * count + 2] = z + 0.5 + stray * spread(hash, SPREAD_Z);
          points[4 * count + 3] = reachW > 0 ? w + 0.5 + stray * spread(hash, SPREAD_W) : 0;
        }
      }
    }
  }
  return count;
}

/** Whether a point beyond the neighbouring cells could be nearer than the root of `squared`. */
function mayLieFurther(squared: number, fraction: Float64Array, at: number, dimensions: number): boolean {
  for (let axis = 0; axis < dimensions; axis++) {
    if (squared > (1.5 - Math.abs(fraction[at + axis] - 0.5)) ** 2) return true;
  }
  return false;
}

/**
 * Worley's noise, with one point in each cell. A distance of one cell or more gives 1. The usual search of the
 * neighbouring cells alone misses a point now and then, which leaves a seam, so it widens where that could happen.
 */
export function cellular(batch: Batch, basis: Basis): void {
  const { cell, fraction, latticeMask, noise, count } = batch;
  const { dimensions } = basis;
  const wantsEdge = basis.cell === 'edge';
  const wantsValue = basis.cell === 'value';
  const farthest = wantsEdge || wantsValue ? 4 : 1;
  let gathered = 0;
  let wide = false;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    if (latticeMask !== 0 || entersCell(cell, at)) {
      gathered = gatherPoints(batch, at, 1, basis);
      wide = false;
    }
    const x = fraction[at];
    const y = fraction[at + 1];
    const z = fraction[at + 2];
    const w = fraction[at + 3];
    for (;;) {
      let nearest = farthest;
      let second = farthest;
      let owner = 0;
      for (let p = 0; p < gathered; p++) {
        let squared = (points[4 * p] - x) ** 2 + (points[4 * p + 1] - y) ** 2;
        if (dimensions > 2) squared += (points[4 * p + 2] - z) ** 2 + (points[4 * p + 3] - w) ** 2;
        if (squared < nearest) {
          second = nearest;
          nearest = squared;
          owner = p;
        } else if (wantsEdge && squared < second) {
          second = squared;
        }
      }
      if (wantsValue) noise[n] = spread(scramble(hashes[owner]), SPREAD_X);
      else noise[n] = 2 * (wantsEdge ? Math.min(Math.sqrt(second) - Math.sqrt(nearest), 1) : Math.sqrt(nearest)) - 1;

      const needed = wantsEdge ? second : nearest;
      if (wide || needed <= 1 || !mayLieFurther(needed, fraction, at, dimensions)) break;
      gathered = gatherPoints(batch, at, 2, basis);
      wide = true;
    }
  }
}
