// Cellular noise (Worley, A Cellular Texture Basis Function, 1996), with one feature point in each cell. Distances are
// compared as their squares, in every metric.
import { absorb, scramble } from '../../util/hash.ts';
import type { Axis, LatticePoint } from '../lattice-point.ts';
import { wrap } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { RANDOM_STEP, SPREAD_W, SPREAD_Y, SPREAD_Z, spread, stepsOf } from './hash.ts';

const { abs, imul, max, min, sqrt } = Math;

/** Indices in a point's `features`. A search leaves there the offset to the nearest feature point, and then these. */
const [NEAREST, SECOND, BORDER] = [4, 5, 6];

function cellAt({ cell, period }: Axis, offset: number): number {
  const to = (cell + offset) | 0;
  return period === 0 || to >>> 0 < period ? to : wrap(to, period);
}

/** 1 or -1: the direction of the nearer neighbour. */
function sideOf({ fraction }: Axis): number {
  return (+(fraction >= 0.5) << 1) - 1;
}

/** The offset after `offset`, nearest cell first: 0, `side`, the other side, and so on outward. */
function nextOffset(offset: number, side: number): number {
  return imul(offset, side) > 0 ? 0 - offset : (side - offset) | 0;
}

/** The least squared distance along an axis to another cell, which lies `offset` away. */
function gapTo(offset: number, fraction: number): number {
  return (abs(offset + 0.5 - fraction) - 0.5) ** 2;
}

/**
 * Searches each axis outward until its cells lie too far to matter: the usual search of the neighbouring cells alone
 * misses a point now and then, which leaves a seam. It finds the nearest points or, once those are known, the border.
 */
function search(point: LatticePoint, { dimensions, jitter, cell, metric, span }: Basis, seeksBorder: boolean): void {
  const { x, y, z, w, key, features: found } = point;
  const jitterStep = (RANDOM_STEP * jitter) / 2;
  const wantsSecond = cell === 'edge' || cell === 'second';
  const isRound = metric === 'euclidean' || metric === 'squared';
  // The gaps between cells are Euclidean, which can be this much more than Chebyshev's distance.
  const slack = metric === 'chebyshev' ? dimensions : 1;
  const sideX = sideOf(x);
  const sideY = sideOf(y);
  let nearest = cell === 'nearest' ? span * span : 4;
  // What a point must beat: the nearest, the second nearest, or the farthest that could make a nearer border.
  let bound = seeksBorder ? 9 : nearest;
  let nearestRank = 0;
  for (let cellW = 0, gapW = 0; gapW < slack * bound; gapW = gapTo(cellW, w.fraction)) {
    const space = dimensions > 3 ? absorb(key, cellAt(w, cellW)) : key;
    for (let cellZ = 0, gapZ = gapW; gapZ < slack * bound; gapZ = gapW + gapTo(cellZ, z.fraction)) {
      const plane = dimensions > 2 ? absorb(space, cellAt(z, cellZ)) : space;
      for (let cellY = 0, gapY = gapZ; gapY < slack * bound; gapY = gapZ + gapTo(cellY, y.fraction)) {
        const row = dimensions > 1 ? absorb(plane, cellAt(y, cellY)) : plane;
        for (let cellX = 0, gapX = gapY; gapX < slack * bound; gapX = gapY + gapTo(cellX, x.fraction)) {
          const hash = absorb(row, cellAt(x, cellX));
          const dx = cellX + 0.5 + jitterStep * stepsOf(hash) - x.fraction;
          const dy = dimensions > 1 ? cellY + 0.5 + jitterStep * stepsOf(imul(hash, SPREAD_Y)) - y.fraction : 0;
          const dz = dimensions > 2 ? cellZ + 0.5 + jitterStep * stepsOf(imul(hash, SPREAD_Z)) - z.fraction : 0;
          const dw = dimensions > 3 ? cellW + 0.5 + jitterStep * stepsOf(imul(hash, SPREAD_W)) - w.fraction : 0;
          let squared = dx * dx + dy * dy + (dz * dz + dw * dw);
          if (!isRound) {
            squared =
              (metric === 'manhattan'
                ? abs(dx) + abs(dy) + abs(dz) + abs(dw)
                : max(abs(dx), abs(dy), abs(dz), abs(dw))) ** 2;
          }
          if (seeksBorder) {
            // The border with this point is the plane midway between it and the nearest.
            const apart = (dx - found[0]) ** 2 + (dy - found[1]) ** 2 + (dz - found[2]) ** 2 + (dw - found[3]) ** 2;
            if (apart > 1e-10) found[BORDER] = min(found[BORDER], (squared - found[NEAREST]) / (2 * sqrt(apart)));
            bound = (sqrt(found[NEAREST]) + 2 * found[BORDER]) ** 2;
          } else if (squared <= bound) {
            bound = wantsSecond && nearest > squared ? nearest : squared;
            // A tie goes to the lowest cell, as in the shader.
            const rank = (cellW << 9) + (cellZ << 6) + (cellY << 3) + cellX;
            if (squared < nearest || (squared === nearest && rank < nearestRank)) {
              nearest = squared;
              nearestRank = rank;
              point.hashes[0] = hash;
              found[0] = dx;
              found[1] = dy;
              found[2] = dz;
              found[3] = dw;
            }
          }
          cellX = nextOffset(cellX, sideX);
        }
        if (dimensions < 2) break;
        cellY = nextOffset(cellY, sideY);
      }
      if (dimensions < 3) break;
      cellZ = nextOffset(cellZ, sideOf(z));
    }
    if (dimensions < 4) break;
    cellW = nextOffset(cellW, sideOf(w));
  }
  if (seeksBorder) return;
  found[NEAREST] = nearest;
  found[SECOND] = bound;
  found[BORDER] = 1;
}

export function cellular(points: LatticePoint[], basis: Basis): void {
  const { cell, metric, span } = basis;
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    const found = point.features;
    point.hashes[0] = 0;
    search(point, basis, false);
    if (cell === 'value') point.noise = spread(scramble(point.hashes[0]));
    else if (typeof cell === 'number') point.noise = found[cell];
    else if (cell === 'border') {
      search(point, basis, true);
      point.noise = 2 * found[BORDER] - 1;
    } else {
      // Unless a second point was sought, `second` is the distance to the nearest too.
      const first = metric === 'squared' ? found[NEAREST] / (span * span) : sqrt(found[NEAREST]) / span;
      const second = metric === 'squared' ? found[SECOND] / (span * span) : sqrt(found[SECOND]) / span;
      point.noise = 2 * min(cell === 'edge' ? second - first : second, 1) - 1;
    }
  }
}
