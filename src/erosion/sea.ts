// The sea keeps its bed and its coast: it is wherever the source lies at or below its level, and nowhere else.
import { inBatches, type Job } from '../util/jobs.ts';
import type { Land } from './grid.ts';

/** A height just above the sea: a few steps of a float32, or at 0 the rounding that a blur leaves. */
function shoreOf(sea: number): number {
  return sea + 3e-7 * Math.abs(sea) + 1e-12;
}

/** Lowers to the sea what only rounding has put above it, as in a blur of `max(land, sea)`. */
export function snapToSea(source: Float32Array, sea: number): void {
  const shore = shoreOf(sea);
  for (let i = 0; i < source.length; i++) if (source[i] > sea && source[i] < shore) source[i] = sea;
}

/**
 * Sinks the sea's cells that refining has lifted out of it. Left dry, they would gather sediment and grow into lobes.
 */
export function floodSea({ grid, source, heights, soil, sea }: Land): Job<void> {
  return inBatches(grid.count, (from, to) => {
    for (let i = from; i < to; i++) {
      if (source[i] > sea || heights[i] <= sea) continue;
      heights[i] = source[i];
      soil[i] = 0;
    }
  });
}

/** Once erosion is over, gives the sea its bed back, and lifts land that has sunk below it to the shore. */
export function restoreSea({ grid, source, heights, soil, sea }: Land): Job<void> {
  const shore = shoreOf(sea);
  return inBatches(grid.count, (from, to) => {
    for (let i = from; i < to; i++) {
      if (source[i] <= sea) {
        heights[i] = source[i];
        soil[i] = 0;
      } else if (heights[i] <= sea) heights[i] = shore;
    }
  });
}
