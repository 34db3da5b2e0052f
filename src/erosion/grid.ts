// The grids that erosion runs on, and the ways of getting values onto one.

import { type Frame, type PlaneField, sampleTexels } from '../raster/frame.ts';
import { inBatches, type Job } from '../util/jobs.ts';

/** A cell's eight neighbours. The opposite of direction k is 7 - k. */
const STEPS_X = [-1, 0, 1, -1, 1, -1, 0, 1];
const STEPS_Y = [-1, -1, -1, 0, 0, 1, 1, 1];
export const [RIGHT, UP] = [4, 6];
export const DISTANCES = /* @__PURE__ */ Float64Array.from(STEPS_X, (x, k) => (x && STEPS_Y[k] ? Math.SQRT2 : 1));

/** Cells beyond each side of a frame that does not tile. Water leaves at the outermost, whose rim is cropped away. */
const MARGIN = 8;

/** Cells that cover the frame and its margin, bottom row first. */
export class CellGrid {
  readonly frame: Frame;
  readonly margin: number;
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** A cell's side, as a fraction of the frame's width. */
  readonly cell: number;
  /** For each cell, a bit for each edge of the grid that it lies on: left, right, bottom and top. */
  readonly edges: Uint8Array;
  /**
   * What to add to a cell's index for each neighbour, by the cell's `edges`. It wraps if the frame tiles, and otherwise
   * stops at the edge.
   */
  private readonly offsets = new Int32Array(16 * 8);

  constructor(frame: Frame) {
    const { tile } = frame;
    this.frame = frame;
    this.margin = tile ? 0 : MARGIN;
    const [width, height] = [frame.width + 2 * this.margin, frame.height + 2 * this.margin];
    [this.width, this.height, this.count, this.cell] = [width, height, width * height, 1 / frame.width];
    this.edges = new Uint8Array(this.count).fill(4, 0, width);
    for (let i = this.count - width; i < this.count; i++) this.edges[i] |= 8;
    for (let i = 0; i < this.count; i += width) {
      this.edges[i] |= 1;
      this.edges[i + width - 1] |= 2;
    }
    const move = (step: number, edges: number, size: number): number => {
      if (!(edges & (step < 0 ? 1 : 2))) return step;
      return tile ? step * (1 - size) : 0;
    };
    for (let n = 0; n < this.offsets.length; n++)
      this.offsets[n] = move(STEPS_X[n & 7], n >> 3, width) + width * move(STEPS_Y[n & 7], n >> 5, height);
  }

  get tiles(): boolean {
    return this.margin === 0;
  }

  neighbour(i: number, direction: number): number {
    return i + this.offsets[8 * this.edges[i] + direction];
  }
}

/** A field's value in each cell, clamped. */
export function* sampled(grid: CellGrid, field: PlaneField, low: number, high: number): Job<Float32Array> {
  const { width, margin, frame } = grid;
  const values = new Float32Array(grid.count);
  const clamped: PlaneField = (x, y) => Math.min(Math.max(field(x, y), low), high);
  yield* sampleTexels(clamped, frame, { x: -margin, y: -margin, width }, values);
  return values;
}

/** The frame's part of a grid, with the value that `valueAt` gives for each cell. */
export function* cropped({ frame, width, margin }: CellGrid, valueAt: (i: number) => number): Job<Float32Array> {
  const values = new Float32Array(frame.width * frame.height);
  yield* inBatches(values.length, (from, to) => {
    for (let n = from; n < to; n++)
      values[n] = valueAt((Math.floor(n / frame.width) + margin) * width + (n % frame.width) + margin);
  });
  return values;
}

/** A landscape on one grid. Heights are in the source's units, and lengths are fractions of the frame's width. */
export interface Land {
  grid: CellGrid;
  /** The heights before erosion. */
  source: Float32Array;
  heights: Float32Array;
  /** How deep the loose sediment lies on the rock. */
  soil: Float32Array;
  /** From 0 to 1. Without it, 0 everywhere. */
  hardness?: Float32Array;
  /** Without it, 1 everywhere. */
  rain?: Float32Array;
  /** The sea's level, or -Infinity. */
  sea: number;
  /** The lowest that a gorge is cut: the sea's level, or the source's lowest ground if that is higher. */
  baseLevel: number;
  /** A typical slope of the source. Rivers and sediment go by it, so that they suit land of any height. */
  steepness: number;
}

/** Moves the ground at a cell. What is added is sediment, and that is the first to be taken away. */
export function setHeight({ heights, soil }: Land, i: number, height: number): void {
  soil[i] = Math.max(soil[i] + height - heights[i], 0);
  heights[i] = height;
}
