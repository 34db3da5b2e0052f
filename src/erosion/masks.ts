// Reads an eroded landscape off as images of the frame: its heights, and the masks to texture it by.

import type { EROSION_MASKS } from '../recipe/kinds/erosion.ts';
import { inBatches, inTurn, type Job, within } from '../util/jobs.ts';
import type { Drainage } from './drainage.ts';
import { cropped, DISTANCES, type Land } from './grid.ts';

export interface Eroded {
  data: Float32Array;
  masks: Record<(typeof EROSION_MASKS)[number], Float32Array>;
}

/** Where each mask is one half: the root of a catchment's share of the frame, and two depths over the land's steepness. */
const [HALF_FLOW, HALF_WEAR, HALF_DEPOSIT] = [0.02, 0.015, 0.003];
/** The root of the share of the frame that a stream drains where it first shows as water. */
const SPRING = 0.04;
/** From the middle to the bank of a river that drains the whole frame, as a share of the width. */
const HALF_WIDTH = 0.008;

function saturate(value: number, half: number): number {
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

/** `share` is how far to go from the source to the eroded land. */
export function* readOff(land: Land, drainage: Drainage, share: number): Job<Eroded> {
  const { grid, source, heights, soil, sea, steepness } = land;
  const inside = yield* within(0, 0.5, riverWidths(land, drainage));
  const height = (i: number): number => (share < 1 ? source[i] + share * (heights[i] - source[i]) : heights[i]);
  const river = (i: number): number => Math.min(inside[i], 1);
  const runoff = (i: number): number => saturate((Math.sqrt(drainage.areas[i]) - 1) * grid.cell, HALF_FLOW);
  const image = (part: number, valueAt: (i: number) => number): Job<Float32Array> =>
    within(0.5 + part / 10, 0.5 + (part + 1) / 10, cropped(grid, valueAt));
  return {
    data: yield* image(0, height),
    masks: {
      flow: yield* image(1, (i) => Math.max(runoff(i), river(i))),
      wear: yield* image(2, (i) => saturate(source[i] - height(i), HALF_WEAR * steepness)),
      deposit: yield* image(3, (i) => saturate(share * soil[i], HALF_DEPOSIT * steepness)),
      water: yield* image(4, (i) => (height(i) <= sea ? 1 : river(i))),
    },
  };
}
