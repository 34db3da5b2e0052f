// Perlin and value noise. A line of the lattice is two rows: the noise's height along it, and its slope in y.
import {
  type Float,
  type Int,
  LANE_COUNT,
  minus,
  plus,
  read,
  readInt,
  readNextRow,
  readOne,
  splat,
  times,
  write,
} from './lanes.ts';
import { BLEND, CORNER_SIZE, ROW, RUNS } from './layout.ts';

/** Fills `line` from the corners of its columns. */
export function drawLine(columns: Int, runs: Int, corners: Int, line: Int): void {
  let x: Int = 0;
  for (let run: Int = 0; run < runs; run++) {
    const end = readInt(columns + RUNS + 2 * run);
    const left = corners + CORNER_SIZE * readInt(columns + RUNS + 2 * run + 1);
    const right = left + CORNER_SIZE;
    const height = readOne(left);
    const slope = readOne(left + 1);
    const tilt = readOne(left + 2);
    const moreHeight = minus(minus(readOne(right), readOne(right + 1)), height);
    const moreSlope = minus(readOne(right + 1), slope);
    const moreTilt = minus(readOne(right + 2), tilt);
    for (; x < end; x += LANE_COUNT) {
      const distance = read(columns + x);
      const blend = read(columns + BLEND + x);
      const more = plus(moreHeight, times(moreSlope, distance));
      write(line + x, plus(plus(height, times(slope, distance)), times(blend, more)));
      write(line + ROW + x, plus(tilt, times(blend, moreTilt)));
    }
    x = end;
  }
}

/** Adds to the row `sum` the noise at `y` of the way from one line to the next, times `weight`. `blend` is y's fade. */
export function addNoise(count: Int, sum: Int, lower: Int, upper: Int, y: Float, blend: Float, weight: Float): void {
  const upperHeight = times(splat(weight), splat(blend));
  const lowerHeight = minus(splat(weight), upperHeight);
  const lowerSlope = times(lowerHeight, splat(y));
  const upperSlope = times(upperHeight, minus(splat(y), splat(1)));
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    const fromLower = plus(times(lowerHeight, read(lower + x)), times(lowerSlope, readNextRow(lower + x)));
    const fromUpper = plus(times(upperHeight, read(upper + x)), times(upperSlope, readNextRow(upper + x)));
    write(sum + x, plus(read(sum + x), plus(fromLower, fromUpper)));
  }
}

/** The same for lines with no slope. */
export function addHeights(count: Int, sum: Int, lower: Int, upper: Int, blend: Float, weight: Float): void {
  const upperShare = times(splat(weight), splat(blend));
  const lowerShare = minus(splat(weight), upperShare);
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(sum + x, plus(read(sum + x), plus(times(lowerShare, read(lower + x)), times(upperShare, read(upper + x)))));
  }
}
