// Whether a material is solid, a cut-out or translucent. Engines sort blended triangles badly, so they draw far hills
// over near ones, and a cut-out must be declared as one.
import { spreadPoint } from '../../util/spread.ts';
import type { Noise } from './evaluate.ts';

/** As glTF names them. */
export type AlphaMode = 'OPAQUE' | 'MASK' | 'BLEND';

/** A cut-out is solid where its alpha is at least this. */
export const ALPHA_CUTOFF = 0.5;
/** A material is a cut-out if less than this fraction of it is partly clear. */
const MAX_SOFT_FRACTION = 0.05;
/** An alpha this near to 0 or 1 is stored as that. */
const HALF_A_CODE = 0.5 / 255;
const PROBE_POINTS = 2 ** 15;

/** The opacity at fixed points all over the frame, and with `hasDepth` at every z from 0 to 1. */
export function probeOpacity(opacity: Noise, aspect: number, hasDepth: boolean): Float32Array {
  return Float32Array.from({ length: PROBE_POINTS }, (_, i) => {
    const [x, y, z] = spreadPoint(i);
    return opacity(x, y / aspect, hasDepth ? z : 0);
  });
}

export function alphaModeOf(alphas: Float32Array): AlphaMode {
  const clear = alphas.filter((alpha) => alpha < 1 - HALF_A_CODE);
  if (clear.length === 0) return 'OPAQUE';
  return clear.filter((alpha) => alpha > HALF_A_CODE).length < MAX_SOFT_FRACTION * alphas.length ? 'MASK' : 'BLEND';
}
