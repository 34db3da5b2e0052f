import type { LatticePoint } from '../lattice-point.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { GRADIENTS } from './gradients.ts';
import { fade } from './hash.ts';
import { finishLookup3, LOOKUP3_START, mixAndFinish } from './lookup3.ts';

const { imul } = Math;

/** `PLANE` lists the gradients of one dimension and then those of two. `SPACE` lists those of three and then four. */
const PLANE = Float64Array.of(...GRADIENTS[0], ...GRADIENTS[1]);
const SPACE = Float64Array.of(...GRADIENTS[2], ...GRADIENTS[3]);

/** One or two dimensions. The four picks are written out, since four calls would be more than V8 inlines. */
function perlinPlane(points: LatticePoint[], dimensions: number): void {
  const g = PLANE;
  const table = dimensions > 1 ? 128 : 0;
  const start = (LOOKUP3_START + 4 * dimensions) | 0;
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    const { x, y, key, remix } = point;
    const left = (start + x.cell) | 0;
    const right = (start + nextCell(x.cell, x.period)) | 0;
    const lower = (start + y.cell) | 0;
    const upper = (start + nextCell(y.cell, y.period)) | 0;
    const a = table + ((imul(finishLookup3(left, lower, start) ^ key, remix) >>> 27) << 2);
    const b = table + ((imul(finishLookup3(right, lower, start) ^ key, remix) >>> 27) << 2);
    const c = table + ((imul(finishLookup3(left, upper, start) ^ key, remix) >>> 27) << 2);
    const d = table + ((imul(finishLookup3(right, upper, start) ^ key, remix) >>> 27) << 2);
    const dx = x.fraction;
    const dy = y.fraction;
    const dotA = g[a] * dx + g[a + 1] * dy;
    const dotC = g[c] * dx + g[c + 1] * (dy - 1);
    const blend = fade(dx);
    const below = dotA + blend * (g[b] * (dx - 1) + g[b + 1] * dy - dotA);
    const above = dotC + blend * (g[d] * (dx - 1) + g[d + 1] * (dy - 1) - dotC);
    point.noise = below + fade(dy) * (above - below);
  }
}

/** Stores each corner's hash, whose top five bits pick its gradient. The bits of a corner's number are x, y, z and w. */
function pickCorners({ x, y, z, w, key, remix, hashes }: LatticePoint, dimensions: number): void {
  const start = (LOOKUP3_START + 4 * dimensions) | 0;
  const left = (start + x.cell) | 0;
  const right = (start + nextCell(x.cell, x.period)) | 0;
  const lower = (start + y.cell) | 0;
  const upper = (start + nextCell(y.cell, y.period)) | 0;
  for (let corner = 0; corner < 1 << dimensions; corner += 4) {
    const layer = (start + (corner & 4 ? nextCell(z.cell, z.period) : z.cell)) | 0;
    if (dimensions > 3) {
      const moment = corner & 8 ? nextCell(w.cell, w.period) : w.cell;
      for (let k = 0; k < 4; k++) {
        const hash = mixAndFinish(k & 1 ? right : left, k & 2 ? upper : lower, layer, moment);
        hashes[corner | k] = imul(hash ^ key, remix);
      }
      continue;
    }
    hashes[corner] = imul(finishLookup3(left, lower, layer) ^ key, remix);
    hashes[corner | 1] = imul(finishLookup3(right, lower, layer) ^ key, remix);
    hashes[corner | 2] = imul(finishLookup3(left, upper, layer) ^ key, remix);
    hashes[corner | 3] = imul(finishLookup3(right, upper, layer) ^ key, remix);
  }
}

/** Three or four dimensions, one square in x and y at a time. */
function perlinSpace(points: LatticePoint[], dimensions: number): void {
  const g = SPACE;
  const table = dimensions > 3 ? 128 : 0;
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    if (point.hasMoved()) pickCorners(point, dimensions);
    const { hashes } = point;
    const dx = point.x.fraction;
    const dy = point.y.fraction;
    const blendX = fade(dx);
    const blendY = fade(dy);
    const blendZ = fade(point.z.fraction);
    let sum = 0;
    for (let corner = 0; corner < 1 << dimensions; corner += 4) {
      const a = table + ((hashes[corner] >>> 27) << 2);
      const b = table + ((hashes[corner | 1] >>> 27) << 2);
      const c = table + ((hashes[corner | 2] >>> 27) << 2);
      const d = table + ((hashes[corner | 3] >>> 27) << 2);
      const dz = point.z.fraction - ((corner >> 2) & 1);
      let dotA = g[a] * dx + g[a + 1] * dy + g[a + 2] * dz;
      let dotB = g[b] * (dx - 1) + g[b + 1] * dy + g[b + 2] * dz;
      let dotC = g[c] * dx + g[c + 1] * (dy - 1) + g[c + 2] * dz;
      let dotD = g[d] * (dx - 1) + g[d + 1] * (dy - 1) + g[d + 2] * dz;
      let weight = corner & 4 ? blendZ : 1 - blendZ;
      if (dimensions > 3) {
        const dw = point.w.fraction - (corner >> 3);
        dotA += g[a + 3] * dw;
        dotB += g[b + 3] * dw;
        dotC += g[c + 3] * dw;
        dotD += g[d + 3] * dw;
        weight *= 1 - fade(Math.abs(dw));
      }
      const below = dotA + blendX * (dotB - dotA);
      sum += weight * (below + blendY * (dotC + blendX * (dotD - dotC) - below));
    }
    point.noise = sum;
  }
}

/** Gradient noise (Perlin, Improving Noise, 2002), as OSL and Cycles define it. */
export function perlin(points: LatticePoint[], { dimensions }: Basis): void {
  if (dimensions < 3) perlinPlane(points, dimensions);
  else perlinSpace(points, dimensions);
}
