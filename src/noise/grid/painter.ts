import type { Raster } from '../../field/raster.ts';
import type { Basis } from '../plan.ts';
import type { Engine } from './engine.ts';

/** What the painters of one image share. */
export interface Easel extends Engine {
  basis: Basis;
  raster: Raster;
  /** Sets aside this many numbers of the memory, and gives their place. */
  take(size: number): number;
}

/** Draws one octave across a strip of an image, a row at a time. Its octave has been moved to the image's z and w. */
export interface Painter {
  /** Moves to the strip of `count` pixel columns that starts at `first`. */
  moveTo(first: number, count: number): void;
  /** Fills the kernel's row of noise for the image's row number `row`. */
  paint(row: number): void;
  /** Adds that noise, times the octave's weight, to the kernel's row of values, where that can be done in one pass. */
  add?(row: number): void;
}
