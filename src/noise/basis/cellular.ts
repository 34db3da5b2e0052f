import { absorb, KEY_MULTIPLIER, scramble } from '../../field/random.ts';
import { wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import type { Axis, Spot } from '../spot.ts';
import { SPREAD_W, SPREAD_Y, SPREAD_Z, STEP, spread, stepsOf } from './hash.ts';

const { imul } = Math;

/** For each of some cells, its hash and the four coordinates of its point. */
type Surroundings = Pick<Spot, 'hashes' | 'points'>;

/** What each column adds to a hash, at its hop modulo 8. */
const COLUMNS = new Int32Array(8);
/** For the cells up to two away, which are seldom needed. */
const wide: Surroundings = { hashes: new Int32Array(5 ** 4), points: new Float64Array(4 * 5 ** 4) };

/** Two cells away may be two periods away. */
function cellAt({ cell, period }: Axis, hop: number): number {
  return period === 0 ? (cell + hop) | 0 : wrapNear(wrapNear(cell + hop, period), period);
}

/** Lists the points of the cells up to `reach` away, relative to the corner of the spot's own. */
function gather({ x, y, z, w, key }: Spot, reach: number, basis: Basis, { hashes, points }: Surroundings): void {
  const stray = (STEP * basis.jitter) / 2;
  const wantsValue = basis.cell === 'value';
  const reachY = basis.dimensions > 1 ? reach : 0;
  const reachZ = basis.dimensions > 2 ? reach : 0;
  const reachW = basis.dimensions > 3 ? reach : 0;
  const columns = COLUMNS;
  for (let hop = 0 - reach; hop <= reach; hop++) columns[hop & 7] = imul(cellAt(x, hop), KEY_MULTIPLIER);
  let at = 0;
  for (let hopW = 0 - reachW; hopW <= reachW; hopW++) {
    const space = reachW > 0 ? absorb(key, cellAt(w, hopW)) : key;
    for (let hopZ = 0 - reachZ; hopZ <= reachZ; hopZ++) {
      const plane = reachZ > 0 ? absorb(space, cellAt(z, hopZ)) : space;
      for (let hopY = 0 - reachY; hopY <= reachY; hopY++) {
        const row = reachY > 0 ? absorb(plane, cellAt(y, hopY)) : plane;
        for (let hopX = 0 - reach; hopX <= reach; hopX++, at = (at + 4) | 0) {
          const hash = scramble(row ^ columns[hopX & 7]);
          if (wantsValue) hashes[at >> 2] = hash;
          points[at] = hopX + 0.5 + stray * stepsOf(hash);
          points[at | 1] = reachY > 0 ? hopY + 0.5 + stray * stepsOf(imul(hash, SPREAD_Y)) : 0;
          if (reachZ === 0) continue;
          points[at | 2] = hopZ + 0.5 + stray * stepsOf(imul(hash, SPREAD_Z));
          if (reachW > 0) points[at | 3] = hopW + 0.5 + stray * stepsOf(imul(hash, SPREAD_W));
        }
      }
    }
  }
}

/** Whether a point beyond the neighbouring cells could be nearer than the root of `squared`. */
function mayLieFurther(squared: number, { x, y, z, w }: Spot, dimensions: number): boolean {
  return [x, y, z, w].slice(0, dimensions).some(({ fraction }) => squared > (1.5 - Math.abs(fraction - 0.5)) ** 2);
}

/** Sets the spot's noise by `count` points. False if one beyond the neighbouring cells could change that. */
function search(spot: Spot, count: number, { dimensions, cell }: Basis, { hashes, points }: Surroundings): boolean {
  const x = spot.x.fraction;
  const y = spot.y.fraction;
  const z = spot.z.fraction;
  const w = spot.w.fraction;
  const wantsEdge = cell === 'edge';
  let nearest = cell === 'nearest' ? 1 : 4;
  let second = nearest;
  let owner = 0;
  for (let at = 0; at < count << 2; at = (at + 4) | 0) {
    let squared = (points[at] - x) ** 2 + (points[at | 1] - y) ** 2;
    if (dimensions > 2) squared += (points[at | 2] - z) ** 2 + (dimensions > 3 ? (points[at | 3] - w) ** 2 : 0);
    if (squared < nearest) {
      second = nearest;
      nearest = squared;
      owner = at >> 2;
    } else if (wantsEdge && squared < second) {
      second = squared;
    }
  }
  if (cell === 'value') spot.noise = spread(scramble(hashes[owner]));
  else spot.noise = 2 * (wantsEdge ? Math.min(Math.sqrt(second) - Math.sqrt(nearest), 1) : Math.sqrt(nearest)) - 1;
  const needed = wantsEdge ? second : nearest;
  return needed <= 1 || !mayLieFurther(needed, spot, dimensions);
}

/** The cells up to one away, by the number of dimensions. */
const NEIGHBOURS = [1, 3, 9, 27, 81];

/**
 * Worley's noise, with one point in each cell. A distance of one cell or more gives 1. The usual search of the
 * neighbouring cells alone misses a point now and then, which leaves a seam, so it widens where that could happen.
 */
export function cellular(spots: Spot[], basis: Basis): void {
  for (let n = 0; n < spots.length; n++) {
    const spot = spots[n];
    if (spot.entersCell()) gather(spot, 1, basis, spot);
    if (search(spot, NEIGHBOURS[basis.dimensions], basis, spot)) continue;
    gather(spot, 2, basis, wide);
    search(spot, 5 ** basis.dimensions, basis, wide);
  }
}
