// Turns an eroded landscape into images of the frame: its heights, and the masks to texture it by.

import type { EROSION_MASKS } from '../recipe/kinds/erosion.ts';
import { inBatches, inTurn, type Job, within } from '../util/jobs.ts';
import type { Drainage } from './drainage.ts';
import { cropped, DISTANCES, type Land } from './grid.ts';

export interface Eroded {
  data: Float32Array;
  masks: Record<(typeof EROSION_MASKS)[number], Float32Array>;
}

/** `flow` is one half where the root of the catchment, as a fraction of the frame, is this. */
const HALF_FLOW = 0.02;
/** `wear` and `deposit` are one half at these depths, in units of the land's steepness. */
const [HALF_WEAR, HALF_DEPOSIT] = [0.015, 0.003];
/** A stream first shows as water where the root of its catchment, as a fraction of the frame, is this. */
const SPRING = 0.04;
/** From the middle to the bank of a river that drains the whole frame, as a fraction of the width. */
const HALF_WIDTH = 0.008;

/** Maps 0 to 0, `half` to one half, and infinity to 1. */
function compress(value: number, half: number): number {
  return value > 0 ? value / (value + half) : 0;
}

/** For each cell, how many cells it lies within a river's bank. A river's width goes with the root of its catchment. */
function* riverWidths({ grid }: Land, { areas }: Drainage): Job<Float32Array> {
  const inside = new Float32Array(grid.count);
  const mark = inBatches(grid.count, (from, to) => {
    for (let i = from; i < to; i++) inside[i] = HALF_WIDTH * Math.max(Math.sqrt(areas[i]) - SPRING / grid.cell, 0);
  });
  // A chamfer distance transform: forwards and then backwards, and both again to cross the seams of a tile.
  const spread = (isBackwards: boolean): Job<void> =>
    inBatches(grid.count, (from, to) => {
      for (let n = from; n < to; n++) {
        const i = isBackwards ? grid.count - 1 - n : n;
        if (inside[i] <= 1) continue;
        for (let k = 0; k < 8; k++) {
          const other = grid.neighbour(i, k);
          inside[other] = Math.max(inside[other], inside[i] - DISTANCES[k]);
        }
      }
    });
  yield* inTurn([mark, ...[false, true, false, true].map(spread)]);
  return inside;
}

/** Crops the grid's margin away. `weight` blends from the source, at 0, to the eroded land, at 1. */
export function* heightsAndMasks(land: Land, drainage: Drainage, weight: number): Job<Eroded> {
  const { grid, source, heights, soil, sea, steepness } = land;
  const inside = yield* within(0, 0.5, riverWidths(land, drainage));
  const height = (i: number): number => (weight < 1 ? source[i] + weight * (heights[i] - source[i]) : heights[i]);
  const river = (i: number): number => Math.min(inside[i], 1);
  const runoff = (i: number): number => compress((Math.sqrt(drainage.areas[i]) - 1) * grid.cell, HALF_FLOW);
  const image = (part: number, valueAt: (i: number) => number): Job<Float32Array> =>
    within(0.5 + part / 10, 0.5 + (part + 1) / 10, cropped(grid, valueAt));
  return {
    data: yield* image(0, height),
    masks: {
      flow: yield* image(1, (i) => Math.max(runoff(i), river(i))),
      wear: yield* image(2, (i) => compress(source[i] - height(i), HALF_WEAR * steepness)),
      deposit: yield* image(3, (i) => compress(weight * soil[i], HALF_DEPOSIT * steepness)),
      water: yield* image(4, (i) => (height(i) <= sea ? 1 : river(i))),
    },
  };
}
