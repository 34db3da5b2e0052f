import { fade } from '../basis/hash.ts';
import { nextCell, type Octave, wrap } from '../octave.ts';
import { Columns } from './columns.ts';
import { Corners } from './corners.ts';
import { NOISE, ROW, VALUE } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';

/**
 * Perlin or value noise. Along a line of the lattice, its height and its slope in y depend on x alone, so they are
 * worked out once and serve every row of pixels up to the next line.
 */
export class BlendPainter implements Painter {
  private readonly easel: Easel;
  private readonly octave: Octave;
  private readonly columns: Columns;
  private readonly corners: Corners;
  /** The places of the lines below and above the row. */
  private lower: number;
  private upper: number;
  /** The whole y of the lower line. */
  private whole = Number.NaN;
  private count = 0;

  constructor(easel: Easel, octave: Octave) {
    this.easel = easel;
    this.octave = octave;
    this.columns = new Columns(easel, octave, 0, 1);
    this.corners = new Corners(easel, octave);
    this.lower = easel.take(2 * ROW);
    this.upper = easel.take(2 * ROW);
  }

  moveTo(first: number, count: number): void {
    this.columns.moveTo(first, count);
    this.count = count;
    this.whole = Number.NaN;
  }

  paint(row: number): void {
    this.easel.kernel.fill(this.count, NOISE, 0);
    this.addTo(NOISE, row);
  }

  add(row: number): void {
    this.addTo(VALUE, row);
  }

  private addTo(sum: number, row: number): void {
    const { kernel, raster, basis } = this.easel;
    const { fraction, frequency, weight, keep } = this.octave;
    const position = fraction[1] + frequency[1] * ((raster.top - row) / raster.scale);
    const whole = Math.floor(position);
    if (whole !== this.whole) {
      // Rows run downwards, so the last lower line is often the next upper one.
      const isNext = this.whole - whole === 1;
      this.whole = whole;
      this.drawLines(isNext);
    }
    const y = position - whole;
    const share = sum === VALUE ? weight * keep : 1;
    if (basis.basis === 'value') kernel.addHeights(this.count, sum, this.lower, this.upper, fade(y), share);
    else kernel.addNoise(this.count, sum, this.lower, this.upper, y, fade(y), share);
  }

  private drawLines(keepOne: boolean): void {
    const { cell, period } = this.octave;
    const y = wrap(cell[1] + this.whole, period[1]);
    if (keepOne) [this.lower, this.upper] = [this.upper, this.lower];
    else this.draw(nextCell(y, period[1]), this.upper);
    this.draw(y, this.lower);
  }

  private draw(y: number, line: number): void {
    const { columns, corners } = this;
    corners.hash(columns, y);
    this.easel.kernel.drawLine(columns.at, columns.runCount, corners.at, line);
  }
}
