// Finds where the water goes: a tree of cells that leads from everywhere to an outlet.
// The ordering is that of Braun and Willett (2013). Pits are joined over their lowest passes, as in Cordonnier, Bovy
// and Braun (2019).
import { absorb, unitOf } from '../util/hash.ts';
import { inBatches, inTurn, type Job, within } from '../util/jobs.ts';
import { DISTANCES, type Land } from './grid.ts';

/** In place of a direction: water leaves the land here. */
export const OUTLET = 8;
/** In place of a direction: no neighbour is lower. None is left once the land is routed. */
const PIT = 9;
/** The mean rain on a catchment below which it is a desert. */
const ARID = 1 / 64;

export class Drainage {
  /** For each cell, the direction of its receiver: the neighbour that its water goes to. */
  readonly directions: Uint8Array;
  /** The cells, each before its receiver. */
  readonly order: Int32Array;
  /** The area that drains through each cell, in cells, weighted by the rain. */
  readonly areas: Float32Array;
  /** The cells that drain through each cell, whatever their rain. */
  private readonly catchments: Float32Array;
  private readonly land: Land;
  /** For each cell, how many neighbours that drain into it have yet to be sorted. */
  private readonly donors: Uint8Array;
  /** For each cell, the number of the pit that it drains to, or 0 for any outlet. */
  private readonly basins: Int32Array;

  constructor(land: Land) {
    const { count } = land.grid;
    this.land = land;
    [this.directions, this.donors] = [new Uint8Array(count), new Uint8Array(count)];
    [this.order, this.basins] = [new Int32Array(count), new Int32Array(count)];
    this.areas = new Float32Array(count);
    this.catchments = land.rain ? new Float32Array(count) : this.areas;
  }

  /** 1, unless the cell's catchment is a desert: there it falls to 0 with the rain. */
  wetness(i: number): number {
    return Math.min(this.areas[i] / (ARID * this.catchments[i]), 1);
  }

  /** Routes the land as it now stands. `key` seeds the random choice among lower neighbours. */
  route(key: number): Job<void> {
    // There is no telling how many rounds the pits will take, so they report no progress.
    return inTurn([this.descend(key), this.sort(), within(0, 0, this.joinPits()), this.sort(), this.accumulate()]);
  }

  /**
   * Sends each cell's water to a lower neighbour, drawn by the square of the slope. Always taking the steepest would
   * line rivers up with the grid (Fairfield and Leymarie 1991).
   */
  private *descend(key: number): Job<void> {
    const { directions } = this;
    const { grid, heights, sea } = this.land;
    const totals = new Float64Array(8);
    let lowest = 0;
    yield* inBatches(grid.count, (from, to) => {
      for (let i = from; i < to; i++) {
        const height = heights[i];
        if (height < heights[lowest]) lowest = i;
        if (height <= sea || (grid.edges[i] && !grid.tiles)) {
          directions[i] = OUTLET;
          continue;
        }
        let total = 0;
        for (let k = 0; k < 8; k++) {
          const drop = height - heights[grid.neighbour(i, k)];
          // 0 uphill, without a branch that would be mispredicted half the time.
          const slope = (drop + Math.abs(drop)) / DISTANCES[k];
          total += slope * slope;
          totals[k] = total;
        }
        const draw = total * unitOf(absorb(key, i));
        let direction = 0;
        for (let k = 0; k < 7; k++) direction += Number(totals[k] <= draw);
        directions[i] = total > 0 ? direction : PIT;
      }
    });
    if (grid.tiles) directions[lowest] = OUTLET;
  }

  /** A topological sort (Kahn 1962): walks down from each summit, as far as a cell that has a donor not yet listed. */
  private *sort(): Job<void> {
    const { directions, donors, order } = this;
    const { grid } = this.land;
    const listed = 255;
    donors.fill(0);
    const count = inBatches(grid.count, (from, to) => {
      for (let i = from; i < to; i++) if (directions[i] < OUTLET) donors[grid.neighbour(i, directions[i])]++;
    });
    let length = 0;
    const list = inBatches(grid.count, (from, to) => {
      for (let start = from; start < to; start++) {
        for (let i = start; donors[i] === 0; donors[i]--) {
          order[length++] = i;
          donors[i] = listed;
          if (directions[i] >= OUTLET) break;
          i = grid.neighbour(i, directions[i]);
        }
      }
    });
    yield* inTurn([count, list]);
  }

  /** Numbers the basins, and gives their count. */
  private *findBasins(): Job<number> {
    const { directions, order, basins } = this;
    const { grid } = this.land;
    let count = 1;
    yield* inBatches(grid.count, (from, to) => {
      for (let n = from; n < to; n++) {
        const i = order[grid.count - 1 - n];
        if (directions[i] < OUTLET) basins[i] = basins[grid.neighbour(i, directions[i])];
        else basins[i] = directions[i] === PIT ? count++ : 0;
      }
    });
    return count;
  }

  /**
   * Lets each basin spill over its lowest pass, and then each group of basins that this joins, until all reach an
   * outlet. It is Borůvka's minimum spanning tree, with a union-find of the groups.
   */
  private *joinPits(): Job<void> {
    const count = yield* this.findBasins();
    const { basins } = this;
    const { grid, heights } = this.land;
    const parents = new Int32Array(count).map((_, basin) => basin);
    const groupOf = (basin: number): number => {
      let group = basin;
      while (parents[group] !== group) group = parents[group] = parents[parents[group]];
      return group;
    };
    // Each group's lowest pass, as 8 times its cell plus its direction, and how high that is.
    const [passes, levels] = [new Int32Array(count), new Float32Array(count)];
    // The cells that may yet be a pass. They are written over the order, which is made again afterwards.
    const divides = this.order;
    for (let length = grid.count; length > 0; ) {
      let kept = 0;
      const isFirst = length === grid.count;
      levels.fill(Infinity);
      yield* inBatches(length, (from, to) => {
        for (let n = from; n < to; n++) {
          const i = isFirst ? n : divides[n];
          const group = groupOf(basins[i]);
          if (group === 0) continue;
          let isDivide = false;
          for (let k = 0; k < 8; k++) {
            const other = grid.neighbour(i, k);
            if (basins[other] === basins[i] || groupOf(basins[other]) === group) continue;
            isDivide = true;
            const level = Math.max(heights[i], heights[other]);
            if (level >= levels[group]) continue;
            levels[group] = level;
            passes[group] = 8 * i + k;
          }
          if (isDivide) divides[kept++] = i;
        }
      });
      yield* inBatches(count, (from, to) => {
        for (let group = from; group < to; group++) {
          if (levels[group] === Infinity) continue;
          const [i, direction] = [passes[group] >> 3, passes[group] & 7];
          const beyond = groupOf(basins[grid.neighbour(i, direction)]);
          if (beyond === group) continue;
          parents[group] = beyond;
          this.spill(i, direction);
        }
      });
      length = kept;
    }
  }

  /** Turns the path from a pass down to its pit around, so that it leads over the pass. */
  private spill(pass: number, over: number): void {
    const { directions } = this;
    for (let i = pass, direction = over; ; ) {
      const down = directions[i];
      directions[i] = direction;
      if (down === PIT) return;
      i = this.land.grid.neighbour(i, down);
      direction = 7 - down;
    }
  }

  /** Flow accumulation: each cell passes what it has gathered to its receiver. */
  private *accumulate(): Job<void> {
    const { directions, order, areas, catchments } = this;
    const { grid, rain } = this.land;
    catchments.fill(1);
    if (rain) areas.set(rain);
    yield* inBatches(grid.count, (from, to) => {
      for (let n = from; n < to; n++) {
        const i = order[n];
        if (directions[i] === OUTLET) continue;
        const receiver = grid.neighbour(i, directions[i]);
        areas[receiver] += areas[i];
        if (rain) catchments[receiver] += catchments[i];
      }
    });
  }
}
