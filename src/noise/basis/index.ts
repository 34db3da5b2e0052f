import type { Batch } from '../batch.ts';
import type { Octave } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { cellular } from './cellular.ts';
import { perlin } from './perlin.ts';
import { simplex } from './simplex.ts';
import { value } from './value.ts';

/** Each writes `batch.noise`, from -1 to 1, for points that `locate` has placed in the octave's lattice. */
export const BASIS_FUNCTIONS: Record<Basis['basis'], (batch: Batch, octave: Octave, basis: Basis) => void> = {
  perlin,
  simplex,
  value,
  cellular,
};
