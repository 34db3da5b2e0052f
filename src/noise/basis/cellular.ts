import { absorb } from '../../field/random.ts';
import type { Basis } from '../plan.ts';
import type { Spot } from '../spot.ts';
import { cellAt, cellularValue, searchOutward } from './cellular-search.ts';
import { hashRow, SPREAD_W, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';

/** How many cells lie at most one away, by the number of dimensions. */
const NEIGHBOURS = [1, 3, 9, 27, 81];
/** A spot that has been in its cell this many times before is likely to stay, as the pixels of an image do. */
const SETTLED = 3;

/** Keeps the hashes of the neighbouring cells, and their points from the corner of the spot's own. */
function keepNeighbours({ x, y, z, w, key, hashes, points }: Spot, { dimensions, jitter }: Basis): void {
  const stray = jitter / 2;
  for (let i = 0, row = 0; i < NEIGHBOURS[dimensions]; i++) {
    const hopX = (i % 3) - 1;
    const hopY = (((i / 3) | 0) % 3) - 1;
    const hopZ = (((i / 9) | 0) % 3) - 1;
    const hopW = ((i / 27) | 0) - 1;
    if (hopX < 0) row = hashRow(dimensions, key, cellAt(y, hopY), cellAt(z, hopZ), cellAt(w, hopW));
    const hash = absorb(row, cellAt(x, hopX));
    hashes[i] = hash;
    points[4 * i] = hopX + 0.5 + stray * spread(hash);
    if (dimensions > 1) points[4 * i + 1] = hopY + 0.5 + stray * spread(hash, SPREAD_Y);
    if (dimensions > 2) points[4 * i + 2] = hopZ + 0.5 + stray * spread(hash, SPREAD_Z);
    if (dimensions > 3) points[4 * i + 3] = hopW + 0.5 + stray * spread(hash, SPREAD_W);
  }
}

/** Sets the spot's noise by the points that it has kept. False if one further out could change that. */
function searchKept(spot: Spot, basis: Basis): boolean {
  const { hashes, points } = spot;
  const { dimensions } = basis;
  const wantsEdge = basis.cell === 'edge';
  const x = spot.x.fraction;
  const y = spot.y.fraction;
  const z = spot.z.fraction;
  const w = spot.w.fraction;
  const end = NEIGHBOURS[dimensions] << 2;
  let nearest = basis.cell === 'nearest' ? 1 : 4;
  let second = nearest;
  let owner = 0;
  for (let at = 0; at < end; at = (at + 4) | 0) {
    let squared = (points[at] - x) ** 2 + (points[at | 1] - y) ** 2;
    if (dimensions > 2) squared += (points[at | 2] - z) ** 2 + (points[at | 3] - w) ** 2;
    if (squared < nearest) {
      second = nearest;
      nearest = squared;
      owner = at >> 2;
    } else if (wantsEdge && squared < second) {
      second = squared;
    }
  }
  spot.noise = cellularValue(basis, nearest, second, hashes[owner]);
  return (wantsEdge ? second : nearest) <= 1;
}

/**
 * Worley's noise, with one point in each cell. A distance of one cell or more gives 1. The usual search of the
 * neighbouring cells alone misses a point now and then, which leaves a seam, so it widens where that could happen.
 */
export function cellular(spots: Spot[], basis: Basis): void {
  for (let n = 0; n < spots.length; n++) {
    const spot = spots[n];
    const stays = spot.countStay();
    if (stays === SETTLED) keepNeighbours(spot, basis);
    if (stays < SETTLED || !searchKept(spot, basis)) searchOutward(spot, basis);
  }
}
