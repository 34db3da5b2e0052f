import { absorb, scramble } from '../../field/random.ts';
import { wrap } from '../octave.ts';
import type { Basis } from '../plan.ts';
import type { Axis, Spot } from '../spot.ts';
import { SPREAD_W, SPREAD_Y, SPREAD_Z, STEP, spread, stepsOf } from './hash.ts';

const { abs, imul, min, sqrt } = Math;

export function cellAt({ cell, period }: Axis, hop: number): number {
  const to = (cell + hop) | 0;
  return period === 0 || to >>> 0 < period ? to : wrap(to, period);
}

/** The noise for the least two squared distances to a point, and the nearest point's hash. */
export function cellularValue({ cell }: Basis, nearest: number, second: number, owner: number): number {
  if (cell === 'value') return spread(scramble(owner));
  return 2 * min(cell === 'edge' ? sqrt(second) - sqrt(nearest) : sqrt(nearest), 1) - 1;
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

/** Sets the spot's noise. Each axis is searched outward until its cells lie too far to matter. */
export function searchOutward(spot: Spot, basis: Basis): void {
  const { x, y, z, w, key } = spot;
  const { dimensions } = basis;
  const stray = (STEP * basis.jitter) / 2;
  const wantsEdge = basis.cell === 'edge';
  const sideX = sideOf(x);
  const sideY = sideOf(y);
  let nearest = basis.cell === 'nearest' ? 1 : 4;
  // The squared distance that a point must beat: the nearest, or for an edge the second nearest.
  let bound = nearest;
  let owner = 0;
  let ownerRank = 0;
  for (let hopW = 0, gapW = 0; gapW < bound; gapW = gapTo(hopW, w.fraction)) {
    const space = dimensions > 3 ? absorb(key, cellAt(w, hopW)) : key;
    for (let hopZ = 0, gapZ = gapW; gapZ < bound; gapZ = gapW + gapTo(hopZ, z.fraction)) {
      const plane = dimensions > 2 ? absorb(space, cellAt(z, hopZ)) : space;
      for (let hopY = 0, gapY = gapZ; gapY < bound; gapY = gapZ + gapTo(hopY, y.fraction)) {
        const row = dimensions > 1 ? absorb(plane, cellAt(y, hopY)) : plane;
        for (let hopX = 0, gapX = gapY; gapX < bound; gapX = gapY + gapTo(hopX, x.fraction)) {
          const hash = absorb(row, cellAt(x, hopX));
          let squared = (hopX + 0.5 + stray * stepsOf(hash) - x.fraction) ** 2;
          if (dimensions > 1) squared += (hopY + 0.5 + stray * stepsOf(imul(hash, SPREAD_Y)) - y.fraction) ** 2;
          if (dimensions > 2) {
            const later = dimensions > 3 ? hopW + 0.5 + stray * stepsOf(imul(hash, SPREAD_W)) - w.fraction : 0;
            squared += (hopZ + 0.5 + stray * stepsOf(imul(hash, SPREAD_Z)) - z.fraction) ** 2 + later * later;
          }
          if (squared <= bound) {
            bound = wantsEdge && nearest > squared ? nearest : squared;
            // A tie goes to the lowest cell, as in the shader.
            const rank = (hopW << 9) + (hopZ << 6) + (hopY << 3) + hopX;
            if (squared < nearest || (squared === nearest && rank < ownerRank)) {
              nearest = squared;
              owner = hash;
              ownerRank = rank;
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
  spot.noise = cellularValue(basis, nearest, bound, owner);
}
