import { absorb } from '../../field/random.ts';
import type { Batch } from '../batch.ts';
import { type Octave, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { fade, hashRow, SPREAD_X, spread } from './hash.ts';

/** Value noise: a random height at each lattice corner, blended one edge along x at a time. */
export function value({ cell, fraction, noise, count }: Batch, { key, period }: Octave, { dimensions }: Basis): void {
  const edges = 1 << (dimensions - 1);
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const x1 = wrapNear(cell[at] + 1, period[0]);
    const y1 = wrapNear(cell[at + 1] + 1, period[1]);
    const z1 = wrapNear(cell[at + 2] + 1, period[2]);
    const blendX = fade(fraction[at]);
    const blendY = fade(fraction[at + 1]);
    const blendZ = fade(fraction[at + 2]);
    const blendW = fade(fraction[at + 3]);
    let sum = 0;
    for (let edge = 0; edge < edges; edge++) {
      const y = edge & 1 ? y1 : cell[at + 1];
      const row = hashRow(dimensions, key, y, edge & 2 ? z1 : cell[at + 2], (cell[at + 3] + (edge >> 2)) | 0);
      const left = spread(absorb(row, cell[at]), SPREAD_X);
      const right = spread(absorb(row, x1), SPREAD_X);
      const share =
        (edge & 1 ? blendY : 1 - blendY) * (edge & 2 ? blendZ : 1 - blendZ) * (edge & 4 ? blendW : 1 - blendW);
      sum += share * (left + blendX * (right - left));
    }
    noise[n] = sum;
  }
}
