import { absorb, KEY_MULTIPLIER, scramble } from '../../util/hash.ts';
import type { LatticePoint } from '../lattice-point.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { fade, RANDOM_STEP, stepsOf } from './hash.ts';

const { imul } = Math;

/** Value noise (Lewis, 1989): a random height at each corner of the lattice, blended, one square in x and y at a time. */
export function value(points: LatticePoint[], { dimensions }: Basis): void {
  const squares = dimensions > 3 ? 4 : dimensions > 2 ? 2 : 1;
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    const { x, y, z } = point;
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
      let layer = point.key;
      let weight = square & 1 ? blendZ : 1 - blendZ;
      if (squares > 2) {
        layer = absorb(layer, square & 2 ? nextCell(point.w.cell, point.w.period) : point.w.cell);
        weight *= fade(square & 2 ? point.w.fraction : 1 - point.w.fraction);
      }
      if (squares > 1) layer = absorb(layer, square & 1 ? nextCell(z.cell, z.period) : z.cell);
      const lowerRow = dimensions > 1 ? scramble(layer ^ lower) : layer;
      const upperRow = scramble(layer ^ upper);
      const a = stepsOf(scramble(lowerRow ^ left));
      const c = stepsOf(scramble(upperRow ^ left));
      const below = a + blendX * (stepsOf(scramble(lowerRow ^ right)) - a);
      const above = c + blendX * (stepsOf(scramble(upperRow ^ right)) - c);
      sum += weight * (below + blendY * (above - below));
    }
    point.noise = RANDOM_STEP * sum;
  }
}
