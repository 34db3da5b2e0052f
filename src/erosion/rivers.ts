// What running water does to the land: it opens basins, cuts its bed, and drops what it carries.
import { inBatches, type Job } from '../util/jobs.ts';
import { type Drainage, OUTLET } from './drainage.ts';
import { DISTANCES, type Land, setHeight } from './grid.ts';

/** The slope of a graded river (one that no longer cuts) that drains the whole frame, over the land's steepness. */
const GRADE = 0.022;
/** The catchment, as a fraction of the frame, below which a graded slope grows little steeper. */
const HEADWATER = 2e-4;
/** The slope at which sediment comes to rest, as a fraction of the graded slope. */
const ALLUVIAL = 0.3;
/** Taken from the root of a catchment in cells, so that a crest, which drains only itself, is hardly cut. */
const CREST = 0.6;
/** The fourth root of the smallest catchment that has a floor of sediment, as a fraction of the frame. */
const FIRST_FLOOR = 0.1;
/** Adding this fraction of a float32 to it is sure to change it. */
const MIN_RISE = 3e-7;

/**
 * How far a graded river falls from a cell to its receiver. Its slope goes with its catchment's
 * area to the power -3/8: near that of real rivers (Flint 1974), and within reach of square roots.
 */
function gradedFall({ grid: { cell }, steepness }: Land, area: number, direction: number): number {
  const fourthRoot = Math.sqrt(Math.sqrt(area * cell * cell + HEADWATER));
  return (GRADE * steepness * cell * DISTANCES[direction]) / (fourthRoot * Math.sqrt(fourthRoot));
}

/**
 * The least that a bed of sediment falls from cell `i`, where a graded river falls by `graded`. Less water needs a
 * steeper bed, but a desert has no sediment to build one from, so there the slope fades out with the rain.
 */
function alluvialFall(drainage: Drainage, i: number, graded: number): number {
  return ALLUVIAL * graded * drainage.wetness(i);
}

/** Whether water runs from cell `i` to another. */
function isRunning({ directions, areas }: Drainage, i: number): boolean {
  return directions[i] !== OUTLET && areas[i] > 0;
}

/** Depression breaching: cuts a gorge through whatever dams a basin, so that none has to be filled to a level plain. */
export function breach(land: Land, drainage: Drainage): Job<void> {
  const { order, directions, areas } = drainage;
  const { grid, heights, baseLevel } = land;
  return inBatches(grid.count, (from, to) => {
    for (let n = from; n < to; n++) {
      const i = order[n];
      if (!isRunning(drainage, i)) continue;
      const receiver = grid.neighbour(i, directions[i]);
      const fall = alluvialFall(drainage, i, gradedFall(land, areas[i], directions[i]));
      const bed = Math.max(heights[i] - fall, baseLevel);
      if (bed < heights[receiver]) setHeight(land, receiver, bed);
    }
  });
}

/**
 * One step of the stream power law: a bed sinks by `power` times its slope and the root of its catchment. It is solved
 * implicitly from the outlets up (Braun and Willett 2013), so any step is stable. Only the slope beyond the graded one
 * cuts, and a bed too level to carry sediment is built up. So every cell ends above its receiver.
 */
export function incise(land: Land, drainage: Drainage, power: number): Job<void> {
  const { order, directions, areas } = drainage;
  const { grid, heights, hardness, sea } = land;
  return inBatches(grid.count, (from, to) => {
    for (let n = from; n < to; n++) {
      const i = order[grid.count - 1 - n];
      const direction = directions[i];
      if (!isRunning(drainage, i)) continue;
      const base = Math.max(heights[grid.neighbour(i, direction)], sea);
      const graded = gradedFall(land, areas[i], direction);
      const softness = hardness ? 1 - hardness[i] : 1;
      const rate = (power * softness * Math.max(Math.sqrt(areas[i]) - CREST, 0)) / DISTANCES[direction];
      const rise = heights[i] - base;
      const cut = (Math.max(rise - graded, 0) * rate) / (1 + rate);
      setHeight(land, i, base + Math.max(rise - cut, alluvialFall(drainage, i, graded), Math.abs(base) * MIN_RISE));
    }
  });
}

/**
 * Buries the valleys' floors. Sediment lies on a river's bed, `depth` deep under one that drains the whole frame, but
 * not where the bed is steeper than graded. Its surface climbs gently to the valley's sides and into each tributary.
 */
export function* settle(land: Land, drainage: Drainage, depth: number): Job<void> {
  const { order, directions, areas } = drainage;
  const { grid, heights, sea } = land;
  const surface = new Float32Array(grid.count);
  yield* inBatches(grid.count, (from, to) => {
    for (let n = from; n < to; n++) {
      const i = order[grid.count - 1 - n];
      const direction = directions[i];
      if (!isRunning(drainage, i)) {
        surface[i] = Math.max(heights[i], sea);
        continue;
      }
      const receiver = grid.neighbour(i, direction);
      const graded = gradedFall(land, areas[i], direction);
      const wanted = heights[i] + depth * (Math.sqrt(Math.sqrt(areas[i]) * grid.cell) - FIRST_FLOOR);
      const highest = Math.max(heights[receiver], sea) + graded;
      surface[i] = Math.max(Math.min(wanted, highest), surface[receiver] + alluvialFall(drainage, i, graded));
      if (surface[i] > heights[i]) setHeight(land, i, surface[i]);
    }
  });
}
