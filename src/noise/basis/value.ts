import { absorb, KEY_MULTIPLIER, scramble } from '../../util/hash.ts';
import type { Spot } from '../lattice-point.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { fade, STEP, stepsOf } from './hash.ts';

const { imul } = Math;

/** Value noise: a random height at each corner of the lattice, blended, one square in x and y at a time. */
export function value(spots: Spot[], { dimensions }: Basis): void {
  const squares = dimensions > 3 ? 4 : dimensions > 2 ? 2 : 1;
  for (let n = 0; n < spots.length; n++) {
    const spot = spots[n];
    const { x, y, z } = spot;
    // The first half of `absorb`, which all the squares share.
    const left = imul(x.cell, KEY_MULTIPLIER);
    const right = imul(nextCell(x.cell, x.period), KEY_MULTIPLIER);
    const lower = imul(y.cell, KEY_MULTIPLIER);
    const upper = imul(nextCell(y.cell, y.period), KEY_MULTIPLIER);
    const blendX = fade(x.fraction);
    const blendY = fade(y.fraction);
    const blendZ = squares > 1 ? fade(z.fraction) : 0;
    let sum = 0;
    for (let square = 0; square < squares; square++) {
      let layer = spot.key;
      let share = square & 1 ? blendZ : 1 - blendZ;
      if (squares > 2) {
        layer = absorb(layer, square & 2 ? nextCell(spot.w.cell, spot.w.period) : spot.w.cell);
        share *= fade(square & 2 ? spot.w.fraction : 1 - spot.w.fraction);
      }
      if (squares > 1) layer = absorb(layer, square & 1 ? nextCell(z.cell, z.period) : z.cell);
      const lowerRow = dimensions > 1 ? scramble(layer ^ lower) : layer;
      const upperRow = scramble(layer ^ upper);
      const a = stepsOf(scramble(lowerRow ^ left));
      const c = stepsOf(scramble(upperRow ^ left));
      const below = a + blendX * (stepsOf(scramble(lowerRow ^ right)) - a);
      const above = c + blendX * (stepsOf(scramble(upperRow ^ right)) - c);
      sum += share * (below + blendY * (above - below));
    }
    spot.noise = STEP * sum;
  }
}
