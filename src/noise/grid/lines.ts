import { absorb } from '../../field/random.ts';
import type { Raster } from '../../field/raster.ts';
import { GRADIENTS, gradientAt } from '../basis/gradients.ts';
import { fade, hashRow, SPREAD_X, spread } from '../basis/hash.ts';
import { advance, copyOctave, type Octave, wrap, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { ROW } from './kernel.ts';

/** At each corner of a line, the noise's height and its slopes in x and y, with z and w already blended in. */
const corners = new Float64Array(3 * 2 * ROW);

/**
 * One octave of Perlin or value noise under a strip of pixel columns. Along a line of the lattice, its height and its
 * slope in y depend on x alone, so they are worked out once and serve every pixel row up to the next line.
 */
export class LatticeLines {
  /** The octave, moved to the raster's z and w. */
  private readonly octave: Octave;
  private readonly basis: Basis;
  /** The lattice columns that the strip touches, each once. */
  private readonly columns = new Int32Array(2 * ROW);
  private columnCount = 0;
  /** For each pixel: where the corner to its left is in `corners`, its distance from that, and the fade of that. */
  private readonly left = new Int32Array(ROW);
  private readonly distance = new Float64Array(ROW);
  private readonly blend = new Float64Array(ROW);
  private pixelCount = 0;

  constructor(octave: Octave, basis: Basis, { z, w }: Raster) {
    this.basis = basis;
    this.octave = copyOctave(octave);
    advance(this.octave, 2, octave.frequency[2] * z);
    advance(this.octave, 3, octave.frequency[3] * w);
  }

  /** Moves under the `count` pixel columns that start at `first`. */
  moveTo({ left, scale }: Raster, first: number, count: number): void {
    const { frequency, fraction, cell, period } = this.octave;
    const { columns } = this;
    let used = 0;
    for (let x = 0; x < count; x++) {
      const position = fraction[0] + frequency[0] * ((left + (first + x)) / scale);
      const whole = Math.floor(position);
      const column = wrap(cell[0] + whole, period[0]);
      if (used === 0 || columns[used - 2] !== column) {
        if (used === 0 || columns[used - 1] !== column) columns[used++] = column;
        columns[used++] = wrapNear(column + 1, period[0]);
      }
      this.left[x] = 3 * (used - 2);
      this.distance[x] = position - whole;
      this.blend[x] = fade(position - whole);
    }
    this.columnCount = used;
    this.pixelCount = count;
  }

  /** Writes the heights along lattice line `y` to `memory` at `at`, and the slopes one row further. */
  draw(y: number, memory: Float32Array, at: number): void {
    this.hashCorners(y);
    const { left, distance, blend, pixelCount } = this;
    for (let x = 0; x < pixelCount; x++) {
      const c = left[x];
      const fromLeft = corners[c] + corners[c + 1] * distance[x];
      const fromRight = corners[c + 3] + corners[c + 4] * (distance[x] - 1);
      memory[at + x] = fromLeft + blend[x] * (fromRight - fromLeft);
      memory[at + ROW + x] = corners[c + 2] + blend[x] * (corners[c + 5] - corners[c + 2]);
    }
  }

  private hashCorners(y: number): void {
    const { columns, columnCount } = this;
    const { key, cell, fraction, period } = this.octave;
    const { basis, dimensions } = this.basis;
    const g = GRADIENTS[dimensions - 1];
    corners.fill(0, 0, 3 * columnCount);
    for (let layer = 0; layer < Math.max(2 * (dimensions - 2), 1); layer++) {
      const z = wrapNear(cell[2] + (layer & 1), period[2]);
      const w = (cell[3] + (layer >> 1)) | 0;
      const dz = fraction[2] - (layer & 1);
      const dw = fraction[3] - (layer >> 1);
      const share = (1 - fade(Math.abs(dz))) * (1 - fade(Math.abs(dw)));
      if (basis === 'value') {
        const row = hashRow(dimensions, key, y, z, w);
        for (let c = 0; c < columnCount; c++) corners[3 * c] += share * spread(absorb(row, columns[c]), SPREAD_X);
        continue;
      }
      for (let c = 0; c < columnCount; c++) {
        const at = gradientAt(dimensions, key, columns[c], y, z, w);
        corners[3 * c] += share * (g[at + 2] * dz + g[at + 3] * dw);
        corners[3 * c + 1] += share * g[at];
        corners[3 * c + 2] += share * g[at + 1];
      }
    }
  }
}
