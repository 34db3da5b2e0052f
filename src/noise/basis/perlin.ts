import { type Batch, entersCell } from '../batch.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { GRADIENTS, gradientAt } from './gradients.ts';
import { fade } from './hash.ts';
import { finishLookup3, LOOKUP3_START } from './lookup3.ts';

/** Adds the share of the square in x and y that is `up` cells along z and `later` cells along w. */
function addSquares(batch: Batch, dimensions: number, up: number, later: number): void {
  const { cell, fraction, lattice, latticeMask, noise, count } = batch;
  const g = GRADIENTS[dimensions - 1];
  const start = (LOOKUP3_START + 4 * dimensions) | 0;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    if (latticeMask !== 0 || entersCell(cell, at)) {
      const own = at & latticeMask;
      const key = lattice[own + 3];
      const x0 = cell[at];
      const y0 = cell[at + 1];
      const x1 = nextCell(x0, lattice[own]);
      const y1 = nextCell(y0, lattice[own + 1]);
      const z = up > 0 ? nextCell(cell[at + 2], lattice[own + 2]) : cell[at + 2];
      if (dimensions < 4) {
        // `gradientAt` written out: four calls of it are more than the engine inlines, and take a quarter longer.
        const left = (start + x0) | 0;
        const right = (start + x1) | 0;
        const third = (start + z) | 0;
        const shift = key === 0 ? 0 : 27;
        a = ((Math.imul(finishLookup3(left, (start + y0) | 0, third) ^ key, key | 1) >> shift) & 31) << 2;
        b = ((Math.imul(finishLookup3(right, (start + y0) | 0, third) ^ key, key | 1) >> shift) & 31) << 2;
        c = ((Math.imul(finishLookup3(left, (start + y1) | 0, third) ^ key, key | 1) >> shift) & 31) << 2;
        d = ((Math.imul(finishLookup3(right, (start + y1) | 0, third) ^ key, key | 1) >> shift) & 31) << 2;
      } else {
        const w = (cell[at + 3] + later) | 0;
        a = gradientAt(4, key, x0, y0, z, w);
        b = gradientAt(4, key, x1, y0, z, w);
        c = gradientAt(4, key, x0, y1, z, w);
        d = gradientAt(4, key, x1, y1, z, w);
      }
    }
    const x = fraction[at];
    const y = fraction[at + 1];
    let dotA = g[a] * x + g[a + 1] * y;
    let dotB = g[b] * (x - 1) + g[b + 1] * y;
    let dotC = g[c] * x + g[c + 1] * (y - 1);
    let dotD = g[d] * (x - 1) + g[d + 1] * (y - 1);
    let share = 1;
    for (let axis = 2; axis < dimensions; axis++) {
      const offset = fraction[at + axis] - (axis === 2 ? up : later);
      dotA += g[a + axis] * offset;
      dotB += g[b + axis] * offset;
      dotC += g[c + axis] * offset;
      dotD += g[d + axis] * offset;
      share *= 1 - fade(Math.abs(offset));
    }
    const blend = fade(x);
    const lower = dotA + blend * (dotB - dotA);
    const upper = dotC + blend * (dotD - dotC);
    noise[n] = (up + later > 0 ? noise[n] : 0) + share * (lower + fade(y) * (upper - lower));
  }
}

/** Perlin noise as OSL and Cycles define it, one square of each cell's corners at a time. */
export function perlin(batch: Batch, { dimensions }: Basis): void {
  for (let layer = 0; layer === 0 || layer < 2 * (dimensions - 2); layer++) {
    addSquares(batch, dimensions, layer & 1, layer >> 1);
  }
}
