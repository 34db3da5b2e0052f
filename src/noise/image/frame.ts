import type { Size } from '../../field/raster.ts';
import type { Noise } from '../evaluate.ts';

/** What an image is made from, besides its recipe. */
export interface Frame extends Size {
  aspect: number;
  tile: boolean;
  /** A sampler for each of the recipe's fields that names another node. */
  inputs: Record<string, Noise>;
}
