import { remixOf } from './basis/gradients.ts';
import { type Octave, wrap } from './octave.ts';

const { floor } = Math;

/** One axis of an octave's lattice, and a position along it. */
export class Axis {
  cell: number;
  fraction: number;
  /** In cells; 0 where the axis does not repeat. */
  readonly period: number;
  /** At u, the axis is `start + frequency * u` cells from its first. */
  private readonly start: number;
  private readonly frequency: number;
  private lastCell = 0;
  private readonly firstCell: number;

  constructor({ cell, fraction, period, frequency }: Octave, axis: number) {
    this.cell = this.firstCell = cell[axis];
    this.fraction = this.start = fraction[axis];
    this.period = period[axis];
    this.frequency = frequency[axis];
  }

  moveTo(u: number): void {
    const position = this.start + this.frequency * u;
    const whole = floor(position);
    this.cell = this.period === 0 ? (this.firstCell + whole) | 0 : wrap(this.firstCell + whole, this.period);
    this.fraction = position - whole;
  }

  /** 0 if its cell is the same as when this was last asked. */
  takeMove(): number {
    const moved = this.cell ^ this.lastCell;
    this.lastCell = this.cell;
    return moved;
  }
}

/** A point in an octave's lattice. It starts at u = 0, and axes that are not in use stay at 0. */
export class LatticePoint {
  readonly x: Axis;
  readonly y: Axis;
  readonly z: Axis;
  readonly w: Axis;
  readonly key: number;
  readonly weight: number;
  readonly remix: number;
  /** What a basis gives there, from -1 to 1. */
  noise = 0.5;
  /** A basis's working memory. Some bases reuse what is in it for as long as the point stays in one cell. */
  readonly hashes = new Int32Array(16);
  readonly features = new Float64Array(40);
  private isNew = 1;

  constructor(octave: Octave) {
    this.x = new Axis(octave, 0);
    this.y = new Axis(octave, 1);
    this.z = new Axis(octave, 2);
    this.w = new Axis(octave, 3);
    this.weight = octave.weight;
    this.key = octave.key;
    this.remix = remixOf(octave.key);
  }

  /** Whether it is in another cell than when this was last asked. The first time, it is. */
  hasMoved(): boolean {
    const moved = this.isNew | this.x.takeMove() | this.y.takeMove() | this.z.takeMove() | this.w.takeMove();
    this.isNew = 0;
    return moved !== 0;
  }
}

/** Moves every octave's point to one place. `axes` has the index in `values` of each of its coordinates. */
export function movePoints(points: LatticePoint[], values: Float64Array, axes: number[]): void {
  const dimensions = axes.length;
  const x = values[axes[0]];
  const y = dimensions > 1 ? values[axes[1]] : 0;
  const z = dimensions > 2 ? values[axes[2]] : 0;
  const w = dimensions > 3 ? values[axes[3]] : 0;
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    point.x.moveTo(x);
    point.y.moveTo(y);
    if (dimensions < 3) continue;
    point.z.moveTo(z);
    if (dimensions > 3) point.w.moveTo(w);
  }
}
