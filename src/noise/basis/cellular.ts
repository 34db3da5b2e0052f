// Worley's noise, with one point in each cell. Distances are compared as their squares, in every metric.
import { absorb, scramble } from '../../util/hash.ts';
import type { Axis, LatticePoint } from '../lattice-point.ts';
import { wrap } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { RANDOM_STEP, SPREAD_W, SPREAD_Y, SPREAD_Z, spread, stepsOf } from './hash.ts';

const { abs, imul, max, min, sqrt } = Math;

/** A search leaves in the point's `points` the way to the nearest point along each axis, and then these. */
const [NEAREST, SECOND, BORDER] = [4, 5, 6];

function cellAt({ cell, period }: Axis, hop: number): number {
  const to = (cell + hop) | 0;
  return period === 0 || to >>> 0 < period ? to : wrap(to, period);
}

/** 1 or -1: the way to the nearer neighbour. */
function sideOf({ fraction }: Axis): number {
  return (+(fraction >= 0.5) << 1) - 1;
}

/** The hop after `hop`, nearest cell first: 0, `side`, the other side, and so on outward. */
function nextHop(hop: number, side: number): number {
  return imul(hop, side) > 0 ? 0 - hop : (side - hop) | 0;
}

/** The least squared distance along an axis to another cell, which lies `hop` away. */
function gapTo(hop: number, fraction: number): number {
  return (abs(hop + 0.5 - fraction) - 0.5) ** 2;
}

/**
 * Searches each axis outward until its cells lie too far to matter: the usual search of the neighbouring cells alone
 * misses a point now and then, which leaves a seam. It finds the nearest points or, once those are known, the border.
 */
function search(point: LatticePoint, { dimensions, jitter, cell, metric, span }: Basis, seeksBorder: boolean): void {
  const { x, y, z, w, key, features: found } = point;
  const stray = (RANDOM_STEP * jitter) / 2;
  const wantsSecond = cell === 'edge' || cell === 'second';
  const isRound = metric === 'euclidean' || metric === 'squared';
  // The gaps between cells are Euclidean, which can be this much more than Chebyshev's distance.
  const slack = metric === 'chebyshev' ? dimensions : 1;
  const sideX = sideOf(x);
  const sideY = sideOf(y);
  let nearest = cell === 'nearest' ? span * span : 4;
  // What a point must beat: the nearest, the second nearest, or the furthest that could share a nearer border.
  let bound = seeksBorder ? 9 : nearest;
  let ownerRank = 0;
  for (let hopW = 0, gapW = 0; gapW < slack * bound; gapW = gapTo(hopW, w.fraction)) {
    const space = dimensions > 3 ? absorb(key, cellAt(w, hopW)) : key;
    for (let hopZ = 0, gapZ = gapW; gapZ < slack * bound; gapZ = gapW + gapTo(hopZ, z.fraction)) {
      const plane = dimensions > 2 ? absorb(space, cellAt(z, hopZ)) : space;
      for (let hopY = 0, gapY = gapZ; gapY < slack * bound; gapY = gapZ + gapTo(hopY, y.fraction)) {
        const row = dimensions > 1 ? absorb(plane, cellAt(y, hopY)) : plane;
        for (let hopX = 0, gapX = gapY; gapX < slack * bound; gapX = gapY + gapTo(hopX, x.fraction)) {
          const hash = absorb(row, cellAt(x, hopX));
          const dx = hopX + 0.5 + stray * stepsOf(hash) - x.fraction;
          const dy = dimensions > 1 ? hopY + 0.5 + stray * stepsOf(imul(hash, SPREAD_Y)) - y.fraction : 0;
          const dz = dimensions > 2 ? hopZ + 0.5 + stray * stepsOf(imul(hash, SPREAD_Z)) - z.fraction : 0;
          const dw = dimensions > 3 ? hopW + 0.5 + stray * stepsOf(imul(hash, SPREAD_W)) - w.fraction : 0;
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
            const rank = (hopW << 9) + (hopZ << 6) + (hopY << 3) + hopX;
            if (squared < nearest || (squared === nearest && rank < ownerRank)) {
              nearest = squared;
              ownerRank = rank;
              point.hashes[0] = hash;
              found[0] = dx;
              found[1] = dy;
              found[2] = dz;
              found[3] = dw;
            }
          }
          hopX = nextHop(hopX, sideX);
        }
        if (dimensions < 2) break;
        hopY = nextHop(hopY, sideY);
      }
      if (dimensions < 3) break;
      hopZ = nextHop(hopZ, sideOf(z));
    }
    if (dimensions < 4) break;
    hopW = nextHop(hopW, sideOf(w));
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
      // Where no second point is sought, it is the nearest.
      const first = metric === 'squared' ? found[NEAREST] / (span * span) : sqrt(found[NEAREST]) / span;
      const second = metric === 'squared' ? found[SECOND] / (span * span) : sqrt(found[SECOND]) / span;
      point.noise = 2 * min(cell === 'edge' ? second - first : second, 1) - 1;
    }
  }
}
