// A register holds one step's values for a block of points, as doubles, row by row. It is passed as its address plus
// the bits below, which say what it varies with. Along a direction in which it does not vary, it is broadcast: one row
// stands for all rows, or four equal values for a whole row.
import * as D from './lanes/doubles.ts';
import * as F from './lanes/floats.ts';
import { DOUBLE_STEP, type Int, intAt, STEP } from './lanes/memory.ts';
import { HEIGHT, WIDTH } from './layout.ts';

export const COLUMN: Int = 1;
export const ROW: Int = 2;
export const BROADCAST_WIDTH: Int = 4;

export function addressOf(register: Int): Int {
  return register & ~(COLUMN | ROW);
}

export function widthOf(register: Int): Int {
  return register & COLUMN ? intAt(WIDTH) : BROADCAST_WIDTH;
}

export function heightOf(register: Int): Int {
  return register & ROW ? intAt(HEIGHT) : 1;
}

export function rowStrideOf(register: Int): Int {
  return register & ROW ? 8 * widthOf(register) : 0;
}

/** What to AND a byte offset along a row with, so that it cycles through a broadcast row's four values. */
export function columnMaskOf(register: Int): Int {
  return register & COLUMN ? -1 : 8 * BROADCAST_WIDTH - 1;
}

export function pointOf(register: Int, column: Int, row: Int): Int {
  return addressOf(register) + row * rowStrideOf(register) + ((8 * column) & columnMaskOf(register));
}

/** Writes a register's values as floats, with `stride` bytes from one row of the block to the next. */
export function writeFloats(register: Int, to: Int, stride: Int): void {
  const mask = columnMaskOf(register);
  const end = 4 * intAt(WIDTH);
  for (let row: Int = 0; row < intAt(HEIGHT); row++) {
    const from = pointOf(register, 0, row);
    const first = to + row * stride;
    let at: Int = 0;
    do {
      F.write(first + at, D.toFloats(D.read(from + ((2 * at) & mask)), D.read(from + ((2 * at + DOUBLE_STEP) & mask))));
      at += STEP;
    } while (at < end);
  }
}
