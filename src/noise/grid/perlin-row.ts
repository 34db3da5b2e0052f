import { GRADIENTS } from '../basis/gradients.ts';
import { fade } from '../basis/hash.ts';
import { pickCorners } from '../basis/perlin.ts';
import { combine, isPlainSum } from '../fractal.ts';
import type { Octave } from '../octave.ts';
import type { Plan } from '../plan.ts';
import { Spot } from '../spot.ts';

const { floor } = Math;

/** The gradients of the current cell's corners, four numbers each. */
const CORNERS = new Float64Array(32);

/** One octave of Perlin noise along runs of points that lie near one another. */
class Walk {
  private readonly spot: Spot;
  private readonly dimensions: number;
  private readonly gradients: Float64Array;

  constructor(octave: Octave, dimensions: number, gradients: Float64Array) {
    this.spot = new Spot(octave);
    this.dimensions = dimensions;
    this.gradients = gradients;
  }

  private enterCell(u: Float64Array, at: number): void {
    const corners = CORNERS;
    const { spot, dimensions, gradients } = this;
    spot.x.moveTo(u[at]);
    spot.y.moveTo(u[at + 1]);
    spot.z.moveTo(u[at + 2]);
    pickCorners(spot, dimensions);
    for (let corner = 0; corner < (dimensions > 2 ? 8 : 4); corner++) {
      const from = (spot.hashes[corner] >>> 27) << 2;
      corners[4 * corner] = gradients[from];
      corners[4 * corner + 1] = gradients[from + 1];
      corners[4 * corner + 2] = gradients[from + 2];
    }
  }

  /** Adds the noise at the points `u`, times `weight`, to every `stride`th number of `sums`. */
  add(u: Float64Array, weight: number, sums: Float64Array, stride: number): void {
    const g = CORNERS;
    const isDeep = this.dimensions > 2;
    const { start: startX, frequency: alongX } = this.spot.x;
    const { start: startY, frequency: alongY } = this.spot.y;
    const { start: startZ, frequency: alongZ } = this.spot.z;
    let wholeX = Number.NaN;
    let wholeY = Number.NaN;
    let wholeZ = Number.NaN;
    for (let at = 0, to = 0; at < u.length; at += 4, to += stride) {
      const x = startX + alongX * u[at];
      const y = startY + alongY * u[at + 1];
      const z = isDeep ? startZ + alongZ * u[at + 2] : 0;
      if (floor(x) !== wholeX || floor(y) !== wholeY || floor(z) !== wholeZ) {
        wholeX = floor(x);
        wholeY = floor(y);
        wholeZ = floor(z);
        this.enterCell(u, at);
      }
      const dx = x - wholeX;
      const dy = y - wholeY;
      let dotA = g[0] * dx + g[1] * dy;
      let dotB = g[4] * (dx - 1) + g[5] * dy;
      let dotC = g[8] * dx + g[9] * (dy - 1);
      let dotD = g[12] * (dx - 1) + g[13] * (dy - 1);
      if (isDeep) {
        const dz = z - wholeZ;
        const blendZ = fade(dz);
        dotA += g[2] * dz;
        dotB += g[6] * dz;
        dotC += g[10] * dz;
        dotD += g[14] * dz;
        dotA += blendZ * (g[16] * dx + g[17] * dy + g[18] * (dz - 1) - dotA);
        dotB += blendZ * (g[20] * (dx - 1) + g[21] * dy + g[22] * (dz - 1) - dotB);
        dotC += blendZ * (g[24] * dx + g[25] * (dy - 1) + g[26] * (dz - 1) - dotC);
        dotD += blendZ * (g[28] * (dx - 1) + g[29] * (dy - 1) + g[30] * (dz - 1) - dotD);
      }
      const blendX = fade(dx);
      const below = dotA + blendX * (dotB - dotA);
      sums[to] += weight * (below + fade(dy) * (dotC + blendX * (dotD - dotC) - below));
    }
  }
}

/**
 * Evaluates Perlin noise of up to three dimensions at rows of at most `most` points, which have four numbers each. It
 * takes an octave at a time, so that neighbours share their cell's gradients.
 */
export function perlinRows(plan: Plan, most: number): (u: Float64Array, values: Float32Array) => void {
  const gradients = GRADIENTS[plan.dimensions - 1];
  const walks = plan.octaves.map((octave) => new Walk(octave, plan.dimensions, gradients));
  // A plain sum needs no octave apart from the others.
  const isSum = isPlainSum(plan);
  const stride = isSum ? 1 : walks.length;
  const noise = new Float64Array(most * stride);
  return (u, values) => {
    noise.fill(0);
    plan.octaves.forEach(({ keep, weight }, index) => {
      if (isSum) walks[index].add(u, weight, noise, 1);
      else if (keep > 0) walks[index].add(u, 1, noise.subarray(index), stride);
    });
    for (let n = 0; n < values.length; n++)
      values[n] = isSum ? plan.scale * noise[n] + plan.bias : combine(plan, noise, n * stride);
  };
}
