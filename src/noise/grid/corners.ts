import { absorb } from '../../field/random.ts';
import { GRADIENTS, gradientAt } from '../basis/gradients.ts';
import { fade, hashRow, spread } from '../basis/hash.ts';
import { LOOKUP3_START } from '../basis/lookup3.ts';
import { nextCell, type Octave } from '../octave.ts';
import type { Columns } from './columns.ts';
import { CORNER_SIZE, STRIP } from './kernel/layout.ts';
import type { Easel } from './painter.ts';

/** A plane of the lattice beside the slice, and its share of the blend. */
interface Layer {
  z: number;
  w: number;
  share: number;
  /** For Perlin noise, the place of a table of what each gradient adds to a corner. */
  table: number;
}

/** The corners along one line of Perlin or value noise, with z and w already blended in. */
export class Corners {
  readonly at: number;
  private readonly easel: Easel;
  private readonly key: number;
  private readonly layers: Layer[];
  /** The place of each column's pick from a layer's table. */
  private readonly picks: number;

  constructor(easel: Easel, { key, cell, fraction, period }: Octave) {
    const { dimensions } = easel.basis;
    const g = GRADIENTS[dimensions - 1];
    this.easel = easel;
    this.key = key;
    this.at = easel.take(CORNER_SIZE * 2 * STRIP);
    this.picks = easel.take(2 * STRIP);
    this.layers = Array.from({ length: Math.max(2 * (dimensions - 2), 1) }, (_, layer) => {
      const dz = fraction[2] - (layer & 1);
      const dw = fraction[3] - (layer >> 1);
      const share = (1 - fade(Math.abs(dz))) * (1 - fade(Math.abs(dw)));
      const table = easel.take(g.length);
      for (let at = 0; at < g.length; at += 4) {
        easel.floats.set([share * (g[at + 2] * dz + g[at + 3] * dw), share * g[at], share * g[at + 1], 0], table + at);
      }
      return { z: layer & 1 ? nextCell(cell[2], period[2]) : cell[2], w: (cell[3] + (layer >> 1)) | 0, share, table };
    });
  }

  /** Works out the corners of these columns on the line `y`. */
  hash(columns: Columns, y: number): void {
    const { kernel, basis } = this.easel;
    kernel.fill(CORNER_SIZE * columns.cellCount, this.at, 0);
    for (const layer of this.layers) {
      if (basis.basis === 'value') this.addHeights(columns, y, layer);
      else this.addGradients(columns, y, layer);
    }
  }

  private addHeights({ cells, cellCount }: Columns, y: number, { z, w, share }: Layer): void {
    const { floats, basis } = this.easel;
    const row = hashRow(basis.dimensions, this.key, y, z, w);
    for (let c = 0, to = this.at; c < cellCount; c++, to += CORNER_SIZE) {
      floats[to] += share * spread(absorb(row, cells[c]));
    }
  }

  private addGradients({ cells, cellsAt, cellCount }: Columns, y: number, { z, w, table }: Layer): void {
    const { integers, kernel } = this.easel;
    const { dimensions } = this.easel.basis;
    const { key, picks } = this;
    if (dimensions < 4) kernel.pickGradients(cellCount, cellsAt, picks, LOOKUP3_START + 4 * dimensions, y, z, key);
    else for (let c = 0; c < cellCount; c++) integers[picks + c] = gradientAt(4, key, cells[c], y, z, w) / 4;
    kernel.addPicks(cellCount, picks, table, this.at);
  }
}
