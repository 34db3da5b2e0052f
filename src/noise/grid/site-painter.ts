import { absorb } from '../../field/random.ts';
import type { Raster } from '../../field/raster.ts';
import { hashRow, SPREAD_Y, SPREAD_Z, spread } from '../basis/hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from '../basis/simplex-lattice.ts';
import { type Octave, wrap } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { Columns } from './columns.ts';
import { SITE_DEPTH, SITE_SIZE, SITE_SLOPES, SITE_Y, STRIP } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';

/** A plane of the lattice near the slice, with one site in each cell. */
interface Layer {
  z: number;
  /** The slice's z within those cells. */
  depth: number;
  /** A simplex layer's sites are at the corners of their cells, or at their centres: 0 or 0.5. */
  inset: number;
}

/** A line of sites in the memory, and the whole y that it was last drawn for. */
interface Line {
  at: number;
  whole: number;
}

/** Sites pay while a cell holds two pixels or more. A cell's value is left to float64, so that its borders are exact. */
export function hasSites({ dimensions, basis, cell }: Basis, { frequency }: Octave, { scale }: Raster): boolean {
  const coarse = 2 * Math.max(frequency[0], frequency[1]) <= scale;
  return (
    coarse &&
    (dimensions === 2 || dimensions === 3) &&
    (basis === 'simplex' || (basis === 'cellular' && cell !== 'value'))
  );
}

function layersOf({ basis, dimensions }: Basis, { cell, fraction, period }: Octave, hops: number): Layer[] {
  if (dimensions === 2) return [{ z: 0, depth: 0, inset: 0 }];
  return Array.from({ length: 2 * hops + 1 }, (_, i) => i - hops).flatMap((hop) => {
    const layer = { z: wrap(cell[2] + hop, period[2]), depth: fraction[2] - hop, inset: 0 };
    if (basis === 'cellular') return layer;
    return [layer, { ...layer, inset: 0.5 }].filter(({ depth, inset }) => (depth - inset) ** 2 < SIMPLEX_REACH[2]);
  });
}

/** Simplex or cellular noise in the plane or on a slice of space. Each site is hashed once for all the rows near it. */
export class SitePainter implements Painter {
  private readonly easel: Easel;
  private readonly octave: Octave;
  private readonly isSimplex: boolean;
  /** How many cells away a site can matter. */
  private readonly hops: number;
  private readonly columns: Columns;
  private readonly layers: Layer[];
  /** For each layer, a ring of the lines around the row. */
  private readonly rings: Line[][];
  /** Where the lines near the row are listed for the kernel. */
  private readonly list: number;

  constructor(easel: Easel, octave: Octave) {
    this.easel = easel;
    this.octave = octave;
    this.isSimplex = easel.basis.basis === 'simplex';
    this.hops = !this.isSimplex && easel.basis.cell === 'edge' ? 2 : 1;
    this.columns = new Columns(easel, octave, this.hops, this.hops);
    this.layers = layersOf(easel.basis, octave, this.hops);
    const line = (): Line => ({ at: easel.take(SITE_SIZE * (STRIP / 2 + 8)), whole: Number.NaN });
    this.rings = this.layers.map(() => Array.from({ length: 2 * this.hops + 1 }, line));
    this.list = easel.take(2 * this.rings.flat().length);
  }

  moveTo(first: number, count: number): void {
    this.columns.moveTo(first, count);
    for (const line of this.rings.flat()) line.whole = Number.NaN;
  }

  paint(row: number): void {
    const { floats, integers, kernel, raster, basis } = this.easel;
    const { hops, list, columns, isSimplex } = this;
    const position = this.octave.fraction[1] + this.octave.frequency[1] * ((raster.top - row) / raster.scale);
    const reach = SIMPLEX_REACH[basis.dimensions - 1];
    let count = 0;
    this.layers.forEach((layer, index) => {
      const ring = this.rings[index];
      for (let hop = -hops; hop <= hops; hop++) {
        const whole = Math.floor(position) + hop;
        const y = position - whole;
        // Lines whose sites cannot come near enough are left out.
        const away = isSimplex
          ? (y - layer.inset) ** 2 + (layer.depth - layer.inset) ** 2
          : Math.max(Math.abs(y - 0.5) - 0.5, 0) ** 2 + Math.max(Math.abs(layer.depth - 0.5) - 0.5, 0) ** 2;
        if (away >= (isSimplex ? reach : hops * hops)) continue;
        const line = ring[((whole % ring.length) + ring.length) % ring.length];
        if (line.whole !== whole) this.draw(line, whole, layer);
        integers[list + 2 * count] = line.at;
        floats[list + 2 * count++ + 1] = y;
      }
    });
    if (isSimplex) kernel.sumSites(columns.at, columns.runCount, list, count, reach);
    else kernel.nearestSites(columns.at, columns.runCount, list, count, hops, hops - 1);
  }

  private draw(line: Line, whole: number, { z, depth, inset }: Layer): void {
    const { floats } = this.easel;
    const { dimensions, jitter } = this.easel.basis;
    const { cells, cellCount } = this.columns;
    const { key, cell, period } = this.octave;
    const y = wrap(cell[1] + whole, period[1]);
    // In the plane, every other row of simplex vertices is half a cell aside. Such vertices have a key of their own.
    const aside = this.isSimplex && dimensions === 2 ? (y & 1) / 2 : inset;
    const row = hashRow(dimensions, (key + 4 * aside) | 0, y, z, 0);
    line.whole = whole;
    for (let c = 0, site = line.at; c < cellCount; c++, site += SITE_SIZE) {
      const hash = absorb(row, cells[c]);
      const alongX = spread(hash);
      const alongY = spread(hash, SPREAD_Y);
      const alongZ = dimensions > 2 ? spread(hash, SPREAD_Z) : 0;
      if (this.isSimplex) {
        const scale = SIMPLEX_SCALE[dimensions - 1] / Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
        floats[site] = aside;
        floats[site + SITE_Y] = inset;
        floats[site + SITE_DEPTH] = (depth - inset) ** 2;
        floats[site + SITE_SLOPES] = scale * alongX;
        floats[site + SITE_SLOPES + 1] = scale * alongY;
        floats[site + SITE_SLOPES + 2] = scale * alongZ * (depth - inset);
      } else {
        floats[site] = 0.5 + 0.5 * jitter * alongX;
        floats[site + SITE_Y] = 0.5 + 0.5 * jitter * alongY;
        floats[site + SITE_DEPTH] = dimensions > 2 ? (depth - 0.5 - 0.5 * jitter * alongZ) ** 2 : 0;
      }
    }
  }
}
