import type { Rect } from '../../raster/raster.ts';

/**
 * The plane of pixels is cut in blocks of this size, and the shader counts pixels from its block's corner. That keeps
 * its float32 products exact, and a pixel's value the same in whatever rect it is drawn.
 */
export const BLOCK = 1024;

export function blockStart(pixel: number): number {
  return BLOCK * Math.floor(pixel / BLOCK);
}

/** The pieces of a rect between the columns and the rows that are multiples of `side`. */
export function cutAtMultiples(rect: Rect, side: number): Rect[] {
  const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
  const next = (pixel: number): number => side * (Math.floor(pixel / side) + 1);
  const pieces: Rect[] = [];
  for (let y = rect.y; y < bottom; y = next(y)) {
    for (let x = rect.x; x < right; x = next(x))
      pieces.push({ x, y, width: Math.min(next(x), right) - x, height: Math.min(next(y), bottom) - y });
  }
  return pieces;
}

/** What decides the size of a job's tiles. */
export interface Workload {
  /** Jobs with the same key run the same shaders. */
  key: string;
  /** The points that a pixel is the mean of, and the work of each, in octaves. */
  points: number;
  cost: number;
  /** The longest side that a tile may have. It divides `BLOCK`. */
  side: number;
}

/** Far below the two seconds after which Windows resets a busy GPU, and short enough for a page to stay smooth. */
const TILE_MILLISECONDS = 40;
/** However slow the GPU, a tile has this many points, or setting it up would cost more than drawing it. */
const MIN_POINTS = 4096;
/** A tile is cut narrower before it gets lower than this, since a map also draws the rows around it. */
const MIN_ROWS = 16;

/** Learns how much work a program does in a short while on this GPU. */
export class TileSizer {
  /** In points times octaves. */
  private work = 2 ** 17;
  private readonly latency: number;

  /** `latency` is the part of each tile's time, in milliseconds, that no smaller tile would save. */
  constructor(latency: number) {
    this.latency = latency;
  }

  /** Calls `draw` for tiles that cover `rect`, one after another. */
  async cover(
    rect: Rect,
    { points, cost, side }: Omit<Workload, 'key'>,
    draw: (tile: Rect) => Promise<void>,
  ): Promise<void> {
    const affordable = (): number => Math.max(this.work / cost, MIN_POINTS) / points;
    for (const piece of cutAtMultiples(rect, side)) {
      const [right, bottom] = [piece.x + piece.width, piece.y + piece.height];
      for (let y = piece.y, height = 0; y < bottom; y += height) {
        const rows = Math.ceil(affordable() / piece.width);
        height = Math.min(Math.max(rows, MIN_ROWS), bottom - y);
        for (let x = piece.x, width = 0; x < right; x += width) {
          width = Math.min(rows < height ? Math.ceil(affordable() / height) : Infinity, right - x);
          const began = performance.now();
          await draw({ x, y, width, height });
          this.learn(width * height * points * cost, Math.max(performance.now() - began - this.latency, 0));
        }
      }
    }
  }

  private learn(work: number, milliseconds: number): void {
    const affordable = (work * TILE_MILLISECONDS) / milliseconds;
    // A small tile's time is mostly waiting, so a quick one can only raise the estimate. Slow tiles halve it at most,
    // since a delay may have another cause, such as compiling.
    if (milliseconds < TILE_MILLISECONDS) this.work = Math.max(this.work, Math.min(affordable, 4 * work));
    else if (milliseconds > 2 * TILE_MILLISECONDS) this.work = Math.max(this.work / 2, MIN_POINTS);
  }
}
