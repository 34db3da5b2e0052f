// A colour ramp, as `src/raster/color.ts` defines it. The channels of one colour share a single search of the stops.
import * as D from './lanes/doubles.ts';
import * as I from './lanes/ints.ts';
import { DOUBLE_STEP, type Int, intAt } from './lanes/memory.ts';
import {
  FOUND_DISTANCES,
  FOUND_SEGMENTS,
  REPEATS,
  SEGMENT_COLOR,
  SEGMENT_SIZE,
  SEGMENT_SLOPE,
  SEGMENT_START,
  SEGMENTS,
  STOP_COUNT,
} from './layout.ts';
import { finite } from './primitives.ts';
import { addressOf, heightOf, widthOf } from './register.ts';

/** Finds the segment that each value of the register `positions` lies in, by counting the stops at or below it. */
export function findStops(ramp: Int, positions: Int): void {
  const from = addressOf(positions);
  const end = 8 * widthOf(positions) * heightOf(positions);
  const starts = ramp + SEGMENTS + SEGMENT_START;
  const lastStart = starts + SEGMENT_SIZE * intAt(ramp + STOP_COUNT);
  const repeats = intAt(ramp + REPEATS);
  let at: Int = 0;
  do {
    let position = D.roundToFloats(finite(D.read(from + at)));
    if (repeats) position = D.sub(position, D.floor(position));
    let segment = D.splat(0);
    let start = starts;
    do {
      start += SEGMENT_SIZE;
      segment = D.add(segment, D.where(D.atMost(D.readOne(start), position), D.splat(SEGMENT_SIZE)));
    } while (start < lastStart);
    const found = FOUND_SEGMENTS + (at >> 1);
    I.write(found, D.toInts(segment, segment));
    D.write(FOUND_DISTANCES + at, D.sub(position, D.gather(starts, found)));
    at += DOUBLE_STEP;
  } while (at < end);
}

/** Fills the register `to` with one channel of the ramp's colour, at the positions that `findStops` was last given. */
export function blendStops(ramp: Int, channel: Int, to: Int): void {
  const first = addressOf(to);
  const end = 8 * widthOf(to) * heightOf(to);
  const segments = ramp + SEGMENTS + 8 * channel;
  let at: Int = 0;
  do {
    const found = FOUND_SEGMENTS + (at >> 1);
    const rise = D.mul(D.gather(segments + SEGMENT_SLOPE, found), D.read(FOUND_DISTANCES + at));
    D.write(first + at, D.add(D.gather(segments + SEGMENT_COLOR, found), rise));
    at += DOUBLE_STEP;
  } while (at < end);
}
