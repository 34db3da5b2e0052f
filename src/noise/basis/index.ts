import type { Batch } from '../batch.ts';
import type { Basis } from '../plan.ts';
import { cellular } from './cellular.ts';
import { perlin } from './perlin.ts';
import { simplex } from './simplex.ts';
import { value } from './value.ts';

/** Each fills `batch.noise`, from -1 to 1. */
export const BASIS_FUNCTIONS: Record<Basis['basis'], (batch: Batch, basis: Basis) => void> = {
  perlin,
  simplex,
  value,
  cellular,
};
