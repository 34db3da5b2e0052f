import { absorb } from '../../field/random.ts';
import type { Batch } from '../batch.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { fade, SPREAD_X, spread } from './hash.ts';

/** Adds the share of the square in x and y that is `up` cells along z and `later` cells along w. */
function addSquares(batch: Batch, dimensions: number, up: number, later: number): void {
  const { cell, fraction, lattice, latticeMask, noise, count } = batch;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const own = at & latticeMask;
    let lowerRow = lattice[own + 3];
    let share = 1;
    if (dimensions > 3) {
      lowerRow = absorb(lowerRow, (cell[at + 3] + later) | 0);
      share = 1 - fade(Math.abs(fraction[at + 3] - later));
    }
    if (dimensions > 2) {
      lowerRow = absorb(lowerRow, up > 0 ? nextCell(cell[at + 2], lattice[own + 2]) : cell[at + 2]);
      share *= 1 - fade(Math.abs(fraction[at + 2] - up));
    }
    const upperRow = absorb(lowerRow, nextCell(cell[at + 1], lattice[own + 1]));
    if (dimensions > 1) lowerRow = absorb(lowerRow, cell[at + 1]);
    const x0 = cell[at];
    const x1 = nextCell(x0, lattice[own]);
    const a = spread(absorb(lowerRow, x0), SPREAD_X);
    const c = spread(absorb(upperRow, x0), SPREAD_X);
    const blend = fade(fraction[at]);
    const lower = a + blend * (spread(absorb(lowerRow, x1), SPREAD_X) - a);
    const upper = c + blend * (spread(absorb(upperRow, x1), SPREAD_X) - c);
    noise[n] = (up + later > 0 ? noise[n] : 0) + share * (lower + fade(fraction[at + 1]) * (upper - lower));
  }
}

/** Value noise: a random height at each corner of the lattice, blended. */
export function value(batch: Batch, { dimensions }: Basis): void {
  for (let layer = 0; layer === 0 || layer < 2 * (dimensions - 2); layer++) {
    addSquares(batch, dimensions, layer & 1, layer >> 1);
  }
}
