// Simplex and cellular noise. A line of the lattice is a list of sites, one for each column. `lines` lists those near
// a row of pixels: for each, where it is, as an integer, and the row's y within its cells. Both loops fill NOISE.
import {
  type Float,
  greater,
  type Int,
  LANE_COUNT,
  lesser,
  minus,
  plus,
  read,
  readInt,
  readOne,
  root,
  splat,
  times,
  write,
} from './lanes.ts';
import { NOISE, RUNS, SITE_DEPTH, SITE_SIZE, SITE_SLOPES, SITE_Y } from './layout.ts';

/** Each vertex within the root of `reach` adds its slope, faded out with distance. */
export function sumSites(columns: Int, runs: Int, lines: Int, lineCount: Int, reach: Float): void {
  let x: Int = 0;
  for (let run: Int = 0; run < runs; run++) {
    const end = readInt(columns + RUNS + 2 * run);
    const first = SITE_SIZE * readInt(columns + RUNS + 2 * run + 1);
    for (; x < end; x += LANE_COUNT) {
      let sum = splat(0);
      for (let line = lines; line < lines + 2 * lineCount; line += 2) {
        let along = plus(read(columns + x), splat(1));
        const from = readInt(line) + first;
        for (let site = from; site < from + 3 * SITE_SIZE; site += SITE_SIZE) {
          const dx = minus(along, readOne(site));
          const dy = minus(readOne(line + 1), readOne(site + SITE_Y));
          const squared = plus(plus(times(dx, dx), times(dy, dy)), readOne(site + SITE_DEPTH));
          const near = greater(minus(splat(reach), squared), splat(0));
          const tilt = plus(times(dx, readOne(site + SITE_SLOPES)), times(dy, readOne(site + SITE_SLOPES + 1)));
          sum = plus(sum, times(times(times(near, near), near), plus(tilt, readOne(site + SITE_SLOPES + 2))));
          along = minus(along, splat(1));
        }
      }
      write(NOISE + x, sum);
    }
    x = end;
  }
}

/** Among the sites up to `hops` columns away: the nearest distance or, with `edge` 1, the second nearest less that. */
export function nearestSites(columns: Int, runs: Int, lines: Int, lineCount: Int, hops: Int, edge: Int): void {
  let x: Int = 0;
  for (let run: Int = 0; run < runs; run++) {
    const end = readInt(columns + RUNS + 2 * run);
    const first = SITE_SIZE * readInt(columns + RUNS + 2 * run + 1);
    for (; x < end; x += LANE_COUNT) {
      let nearest = splat(4);
      let second = splat(4);
      for (let line = lines; line < lines + 2 * lineCount; line += 2) {
        let cell = splat(-hops as Float);
        const from = readInt(line) + first;
        for (let site = from; site <= from + 2 * hops * SITE_SIZE; site += SITE_SIZE) {
          const dx = minus(read(columns + x), plus(cell, readOne(site)));
          const dy = minus(readOne(line + 1), readOne(site + SITE_Y));
          const squared = plus(plus(times(dx, dx), times(dy, dy)), readOne(site + SITE_DEPTH));
          second = lesser(second, greater(nearest, squared));
          nearest = lesser(nearest, squared);
          cell = plus(cell, splat(1));
        }
      }
      const distance = lesser(edge === 1 ? minus(root(second), root(nearest)) : root(nearest), splat(1));
      write(NOISE + x, minus(plus(distance, distance), splat(1)));
    }
    x = end;
  }
}
