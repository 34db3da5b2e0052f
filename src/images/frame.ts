import type { Noise } from '../backends/sampler/evaluate.ts';
import type { Size } from '../raster/raster.ts';

/** What an image is made from, besides its recipe. */
export interface Frame extends Size {
  aspect: number;
  tile: boolean;
  /** A sampler for each of the recipe's fields that names another node. */
  inputs: Record<string, Noise>;
}
