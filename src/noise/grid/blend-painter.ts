import { absorb } from '../../field/random.ts';
import { GRADIENTS, gradientAt } from '../basis/gradients.ts';
import { fade, hashRow, SPREAD_X, spread } from '../basis/hash.ts';
import { nextCell, type Octave, wrap } from '../octave.ts';
import { Columns } from './columns.ts';
import { NOISE, ROW, STRIP, VALUE } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';

/**
 * Perlin or value noise. Along a line of the lattice, its height and its slope in y depend on x alone, so they are
 * worked out once and serve every row of pixels up to the next line.
 */
export class BlendPainter implements Painter {
  private readonly easel: Easel;
  private readonly octave: Octave;
  private readonly columns: Columns;
  /** Places in the memory: the corners of the line being drawn, and the lines below and above the row. */
  private readonly corners: number;
  private lower: number;
  private upper: number;
  /** The whole y of the lower line. */
  private whole = Number.NaN;
  private count = 0;

  constructor(easel: Easel, octave: Octave) {
    this.easel = easel;
    this.octave = octave;
    this.columns = new Columns(easel, octave, 0, 1);
    this.corners = easel.take(3 * 2 * STRIP);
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

  /** Gives each corner its height and its slopes in x and y, with z and w blended in, and draws the line from those. */
  private draw(y: number, line: number): void {
    const { floats, kernel } = this.easel;
    const { basis, dimensions } = this.easel.basis;
    const { cells, cellCount, at, runCount } = this.columns;
    const { key, cell, fraction, period } = this.octave;
    const { corners } = this;
    const g = GRADIENTS[dimensions - 1];
    floats.fill(0, corners, corners + 3 * cellCount);
    for (let layer = 0; layer === 0 || layer < 2 * (dimensions - 2); layer++) {
      const z = layer & 1 ? nextCell(cell[2], period[2]) : cell[2];
      const w = (cell[3] + (layer >> 1)) | 0;
      const dz = fraction[2] - (layer & 1);
      const dw = fraction[3] - (layer >> 1);
      const share = (1 - fade(Math.abs(dz))) * (1 - fade(Math.abs(dw)));
      const row = hashRow(dimensions, key, y, z, w);
      for (let c = 0, to = corners; c < cellCount; c++, to += 3) {
        if (basis === 'value') {
          floats[to] += share * spread(absorb(row, cells[c]), SPREAD_X);
          continue;
        }
        const from = gradientAt(dimensions, key, cells[c], y, z, w);
        if (dimensions > 2) floats[to] += share * (g[from + 2] * dz + g[from + 3] * dw);
        floats[to + 1] += share * g[from];
        floats[to + 2] += share * g[from + 1];
      }
    }
    kernel.drawLine(at, runCount, corners, line);
  }
}
