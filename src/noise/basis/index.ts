import type { LatticePoint } from '../lattice-point.ts';
import type { Basis } from '../plan.ts';
import { cellular } from './cellular.ts';
import { gabor } from './gabor.ts';
import { perlin } from './perlin.ts';
import { simplex } from './simplex.ts';
import { value } from './value.ts';

/**
 * Each sets the `noise` of the points, from -1 to 1. They are long, flat loops because V8 inlines only so much,
 * and boxes a fraction that passes through any other call. `npm run bench -- createNoise` shows what a change costs.
 */
export const BASIS_FUNCTIONS: Record<Basis['basis'], (points: LatticePoint[], basis: Basis) => void> = {
  perlin,
  simplex,
  value,
  cellular,
  gabor,
};
