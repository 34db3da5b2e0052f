// Which of 32 gradients each corner of a line of Perlin noise has.
import {
  type Int,
  LANE_COUNT,
  plus,
  plusBits,
  read,
  readBits,
  readInt,
  remix,
  splatBits,
  stir,
  write,
  writeBits,
} from './lanes.ts';
import { CORNER_SIZE } from './layout.ts';

/** `gradientAt` for up to three dimensions, for each of the `count` columns in `cells`. `start` is lookup3's. */
export function pickGradients(count: Int, cells: Int, picks: Int, start: Int, y: Int, z: Int, key: Int): void {
  const multiplier = splatBits(key === 0 ? 1 << 27 : key | 1);
  for (let at: Int = 0; at < count; at += LANE_COUNT) {
    let c = stir(splatBits(start + z), splatBits(start + y), 14);
    let a = stir(plusBits(splatBits(start), readBits(cells + at)), c, 11);
    let b = stir(splatBits(start + y), a, 25);
    c = stir(c, b, 16);
    a = stir(a, c, 4);
    b = stir(b, a, 14);
    writeBits(picks + at, remix(stir(c, b, 24), splatBits(key), multiplier, 27));
  }
}

/** Adds to each corner the entry of `table` that it has picked. */
export function addPicks(count: Int, picks: Int, table: Int, corners: Int): void {
  for (let c: Int = 0; c < count; c++) {
    const from = table + CORNER_SIZE * readInt(picks + c);
    const to = corners + CORNER_SIZE * c;
    for (let k: Int = 0; k < CORNER_SIZE; k += LANE_COUNT) write(to + k, plus(read(to + k), read(from + k)));
  }
}
