import { type Batch, entersCell } from '../batch.ts';
import { type Octave, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { fade } from './hash.ts';
import { lookup3 } from './lookup3.ts';

/** Cycles' gradient for the low five bits `h` of a hash, in each number of dimensions. */
function gradientOf(dimensions: number, h: number): number[] {
  const gradient = [0, 0, 0, 0];
  const sign = (bit: number): number => (h & bit ? -1 : 1);
  if (dimensions === 1) {
    gradient[0] = (1 + (h & 7)) * sign(8);
  } else if (dimensions === 2) {
    gradient[h & 4 ? 1 : 0] = sign(1);
    gradient[h & 4 ? 0 : 1] = 2 * sign(2);
  } else if (dimensions === 3) {
    gradient[h & 8 ? 1 : 0] = sign(1);
    gradient[(h & 15) < 4 ? 1 : (h & 13) === 12 ? 0 : 2] = sign(2);
  } else {
    gradient[h < 24 ? 0 : 1] = sign(1);
    gradient[h < 16 ? 1 : 2] = sign(2);
    gradient[h < 8 ? 2 : 3] = sign(4);
  }
  return gradient;
}

/** For 1 to 4 dimensions, 32 gradients of four numbers, times the factor that brings the noise to about [-1, 1]. */
export const GRADIENTS = [0.25, 0.6616, 0.982, 0.8344].map((scale, i) =>
  Float64Array.from({ length: 128 }, (_, at) => scale * gradientOf(i + 1, at >> 2)[at & 3]),
);

/** Where a corner's gradient starts in GRADIENTS. Key 0 takes the hash's low bits, as Cycles does; others remix it. */
export function gradientAt(dimensions: number, key: number, x: number, y: number, z: number, w: number): number {
  const hash = lookup3(dimensions, x, y, z, w);
  return (key === 0 ? hash & 31 : Math.imul(hash ^ key, key | 1) >>> 27) << 2;
}

const corners = new Int32Array(16);

/** Perlin noise as OSL and Cycles define it, blended one square of corners in x and y at a time. */
export function perlin({ cell, fraction, noise, count }: Batch, { key, period }: Octave, { dimensions }: Basis): void {
  const g = GRADIENTS[dimensions - 1];
  const layers = dimensions > 2 ? 2 * (dimensions - 2) : 1;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    if (entersCell(cell, at)) {
      const x1 = wrapNear(cell[at] + 1, period[0]);
      const y1 = dimensions > 1 ? wrapNear(cell[at + 1] + 1, period[1]) : 0;
      const z1 = wrapNear(cell[at + 2] + 1, period[2]);
      for (let c = 0; c < 4 * layers; c++) {
        const x = c & 1 ? x1 : cell[at];
        const y = c & 2 ? y1 : cell[at + 1];
        corners[c] = gradientAt(dimensions, key, x, y, c & 4 ? z1 : cell[at + 2], (cell[at + 3] + (c >> 3)) | 0);
      }
    }
    const x = fraction[at];
    const y = fraction[at + 1];
    const blendX = fade(x);
    const blendY = fade(y);
    let sum = 0;
    for (let layer = 0; layer < layers; layer++) {
      const a = corners[4 * layer];
      const b = corners[4 * layer + 1];
      const c = corners[4 * layer + 2];
      const d = corners[4 * layer + 3];
      let dotA = g[a] * x + g[a + 1] * y;
      let dotB = g[b] * (x - 1) + g[b + 1] * y;
      let dotC = g[c] * x + g[c + 1] * (y - 1);
      let dotD = g[d] * (x - 1) + g[d + 1] * (y - 1);
      let share = 1;
      for (let axis = 2; axis < dimensions; axis++) {
        const offset = fraction[at + axis] - ((layer >> (axis - 2)) & 1);
        dotA += g[a + axis] * offset;
        dotB += g[b + axis] * offset;
        dotC += g[c + axis] * offset;
        dotD += g[d + axis] * offset;
        share *= 1 - fade(Math.abs(offset));
      }
      const lower = dotA + blendX * (dotB - dotA);
      const upper = dotC + blendX * (dotD - dotC);
      sum += share * (lower + blendY * (upper - lower));
    }
    noise[n] = sum;
  }
}
