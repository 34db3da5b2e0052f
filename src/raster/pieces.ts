import { nextTask } from '../util/jobs.ts';
import type { Rect } from './raster.ts';

/** The points that are worked on at once. This bounds the memory of all but the result. */
const MAX_POINTS = 2 ** 19;

/**
 * What `read` would give for `rect`: some images, each with its own number of interleaved channels. A large rect is
 * read in pieces, between which other tasks get a turn. Each pixel costs `samples` x `samples` points.
 */
export async function readInPieces(
  rect: Rect,
  samples: number,
  read: (piece: Rect) => Promise<Float32Array[]>,
): Promise<Float32Array[]> {
  const maxPixels = MAX_POINTS / samples ** 2;
  if (rect.width * rect.height <= maxPixels) return read(rect);
  const across = Math.min(Math.floor(Math.max(maxPixels / rect.height, Math.sqrt(maxPixels))), rect.width);
  const down = Math.floor(maxPixels / across);
  const wholes: Float32Array[] = [];
  for (let y = 0; y < rect.height; y += down) {
    for (let x = 0; x < rect.width; x += across) {
      const [width, height] = [Math.min(across, rect.width - x), Math.min(down, rect.height - y)];
      for (const [i, part] of (await read({ x: rect.x + x, y: rect.y + y, width, height })).entries()) {
        const channels = part.length / (width * height);
        wholes[i] ??= new Float32Array(rect.width * rect.height * channels);
        for (let j = 0; j < height; j++) {
          const row = part.subarray(j * width * channels, (j + 1) * width * channels);
          wholes[i].set(row, ((y + j) * rect.width + x) * channels);
        }
      }
      await nextTask();
    }
  }
  return wholes;
}
