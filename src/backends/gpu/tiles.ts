import type { Rect } from '../../raster/raster.ts';

/**
 * The plane of pixels is cut in blocks of this size, and the shader counts pixels from its block's corner. That keeps
 * its float32 products exact, and a pixel's value the same in whatever rect it is drawn.
 */
export const BLOCK = 1024;

export function blockStart(pixel: number): number {
  return BLOCK * Math.floor(pixel / BLOCK);
}

/** Far below the two seconds after which Windows resets a busy GPU, and short enough for a page to stay smooth. */
const TILE_MILLISECONDS = 40;
const MIN_PIXELS = 4096;

/** Learns how much work a program does in a short while on this GPU. */
export class TileSizer {
  /** In pixels times octaves. */
  private work = 2 ** 17;
  private readonly latency: number;

  /** `latency` is the part of each tile's time, in milliseconds, that no smaller tile would save. */
  constructor(latency: number) {
    this.latency = latency;
  }

  /** Calls `draw` for tiles that cover `rect`, one after another. Each lies within one block. */
  async cover(rect: Rect, octaves: number, draw: (tile: Rect) => Promise<void>): Promise<void> {
    const right = rect.x + rect.width;
    const bottom = rect.y + rect.height;
    for (let x = rect.x; x < right; x = blockStart(x) + BLOCK) {
      const width = Math.min(blockStart(x) + BLOCK, right) - x;
      for (let y = rect.y; y < bottom; ) {
        const rows = Math.ceil(Math.max(this.work / octaves, MIN_PIXELS) / width);
        const height = Math.min(y + rows, blockStart(y) + BLOCK, bottom) - y;
        const began = performance.now();
        await draw({ x, y, width, height });
        this.learn(width * height * octaves, Math.max(performance.now() - began - this.latency, 0));
        y += height;
      }
    }
  }

  private learn(work: number, milliseconds: number): void {
    const affordable = (work * TILE_MILLISECONDS) / milliseconds;
    // A small tile's time is mostly waiting, so a quick one can only raise the estimate. Slow tiles halve it at most,
    // since a delay may have another cause, such as compiling.
    if (milliseconds < TILE_MILLISECONDS) this.work = Math.max(this.work, Math.min(affordable, 4 * work));
    else if (milliseconds > 2 * TILE_MILLISECONDS) this.work = Math.max(this.work / 2, MIN_PIXELS);
  }
}

/** Copies a tile's values, whose rows are `stride` apart, to their place among those of `rect`. */
export function pasteTile(data: Float32Array, rect: Rect, values: Float32Array, tile: Rect, stride: number): void {
  for (let row = 0; row < tile.height; row++) {
    const to = (tile.y - rect.y + row) * rect.width + tile.x - rect.x;
    data.set(values.subarray(row * stride, row * stride + tile.width), to);
  }
}
