// What gravity does to the land: steep ground crumbles and slides, and all ground creeps.
import { inBatches, type Job } from '../util/jobs.ts';
import { type Drainage, OUTLET } from './drainage.ts';
import { DISTANCES, type Land, setHeight } from './grid.ts';

/** The fraction of its excess over the talus slope that rock sheds in one step. */
const SLIDE = 0.7;
/** The fraction of the way to the mean of its neighbours that deep, wet sediment moves in one step. */
const SLUMP = 0.5;

/**
 * The tangent of an angle in degrees, by Lambert's continued fraction, since the built-in one differs between browsers.
 */
export function tangent(degrees: number): number {
  const angle = (degrees * Math.PI) / 180;
  let fraction = 0;
  for (let odd = 21; odd > 1; odd -= 2) fraction = (angle * angle) / (odd - fraction);
  return angle / (1 - fraction);
}

/** The most that a cell stands above a neighbour beside it. Hard rock stands up to four times as steep. */
function stableRise({ grid, hardness }: Land, i: number, rest: number): number {
  return rest * grid.cell * (hardness ? 1 + 3 * hardness[i] : 1);
}

/**
 * One step of thermal erosion (Musgrave, Kolb and Mace 1989): ground that is steeper than the slope `rest` slides to
 * its lower neighbours. All ground also moves down any slope by the fraction `creep`, and wet sediment by more.
 */
export function* crumble(land: Land, drainage: Drainage, rest: number, creep: number): Job<void> {
  const { grid, soil, sea } = land;
  const before = land.heights.slice();
  const deep = (land.steepness * grid.cell) / 2;
  yield* inBatches(grid.count, (from, to) => {
    for (let i = from; i < to; i++) {
      if (before[i] <= sea) continue;
      const limit = stableRise(land, i, rest);
      let slid = 0;
      let sum = 0;
      for (let k = 0; k < 8; k++) {
        const rise = before[grid.neighbour(i, k)] - before[i];
        const stable = limit * DISTANCES[k];
        // What the rise has beyond the stable one, up or down.
        slid += rise + (Math.abs(rise - stable) - Math.abs(rise + stable)) / 2;
        sum += rise;
      }
      const loose = (soil[i] / (soil[i] + deep)) * drainage.wetness(i);
      setHeight(land, i, before[i] + (slid * SLIDE * (1 - loose) + sum * (creep + loose * SLUMP)) / 8);
    }
  });
}

/**
 * Landslides take whatever is still steeper than `rest`. Crumbling alone would need hundreds of steps for a long slope.
 */
export function collapse(land: Land, { order, directions }: Drainage, rest: number): Job<void> {
  const { grid, heights, sea } = land;
  return inBatches(grid.count, (from, to) => {
    for (let n = from; n < to; n++) {
      const i = order[grid.count - 1 - n];
      if (directions[i] === OUTLET) continue;
      const base = Math.max(heights[grid.neighbour(i, directions[i])], sea);
      const highest = base + stableRise(land, i, rest) * DISTANCES[directions[i]];
      if (heights[i] > highest) setHeight(land, i, highest);
    }
  });
}
