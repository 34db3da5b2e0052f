import { fade } from '../basis/hash.ts';
import { type Octave, wrap } from '../octave.ts';
import { BLEND, COLUMNS_SIZE, RUNS, STRIP } from './kernel/layout.ts';
import type { Easel } from './painter.ts';

/** How an octave's cells fall on a strip of pixels. It is the same for every row, so it is worked out once. */
export class Columns {
  /** The lattice columns that the strip needs, each once, and their place in the memory. */
  readonly cells: Int32Array;
  readonly cellsAt: number;
  cellCount = 0;
  /** The place of the kernel's part, and how many runs that lists. */
  readonly at: number;
  runCount = 0;

  private readonly easel: Easel;
  private readonly octave: Octave;
  private readonly before: number;
  private readonly after: number;

  /** A pixel needs its own column, and this many before and after it. */
  constructor(easel: Easel, octave: Octave, before: number, after: number) {
    this.easel = easel;
    this.octave = octave;
    this.before = before;
    this.after = after;
    const most = STRIP * (before + after + 1);
    this.cellsAt = easel.take(most);
    this.cells = easel.integers.subarray(this.cellsAt, this.cellsAt + most);
    this.at = easel.take(COLUMNS_SIZE);
  }

  moveTo(first: number, count: number): void {
    const { floats, integers, raster } = this.easel;
    const { frequency, fraction, cell, period } = this.octave;
    const { cells, at, after } = this;
    const span = this.before + after + 1;
    let used = 0;
    let run = at + RUNS - 2;
    let last = -Infinity;
    for (let x = 0; x < count; x++) {
      const position = fraction[0] + frequency[0] * ((raster.left + (first + x)) / raster.scale);
      const whole = Math.floor(position);
      if (whole !== last) {
        for (let hop = after + 1 - Math.min(whole - last, span); hop <= after; hop++) {
          cells[used++] = wrap(cell[0] + whole + hop, period[0]);
        }
        last = whole;
        run += 2;
        integers[run + 1] = used - span;
      }
      integers[run] = x + 1;
      floats[at + x] = position - whole;
      floats[at + BLEND + x] = fade(position - whole);
    }
    this.cellCount = used;
    this.runCount = (run + 2 - at - RUNS) / 2;
  }
}
