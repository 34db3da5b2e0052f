// The points of a grid that lie in the frame, and how heights are continued past them.
import type { Rect } from './raster.ts';
import type { SampleGrid } from './sample-grid.ts';

/** In pixels: a point this far outside the frame still counts as in it, whatever the rounding. */
const SLACK = 1e-6;

/** The first and the last of some columns or rows. */
export type Span = [first: number, last: number];

export interface Interior {
  columns: Span;
  rows: Span;
}

/** The points of a grid that lie in the frame, with all of their `samples` x `samples`. */
export function interiorOf({ raster, stretch }: SampleGrid, samples = 1): Interior {
  const { left, top, scale, aspect } = raster;
  const reach = (samples - 1) / (2 * samples) - SLACK;
  return {
    columns: [Math.ceil(reach - left), Math.floor(scale - reach - left)],
    rows: [Math.ceil((top - scale / aspect + reach) / stretch), Math.floor((top - reach) / stretch)],
  };
}

/**
 * The two columns or rows whose difference gives the slope at `i`. They are its neighbours, but on an end of `span`
 * and one step past it they are the outermost two of the span: a one-sided difference.
 */
export function neighboursOf(i: number, span?: Span): [before: number, after: number] {
  if (!span || span[0] >= span[1] || i < span[0] - 1 || i > span[1] + 1) return [i - 1, i + 1];
  const [first, last] = span;
  return [Math.min(Math.max(i - 1, first), last - 1), Math.max(Math.min(i + 1, last), first + 1)];
}

/** Fills one line of `count` heights past both ends of a span. Its point i is `heights[start + i * step]`. */
function extendLine(heights: Float32Array, start: number, step: number, count: number, [first, last]: Span): void {
  if (first >= last) return;
  for (const [end, outward, length] of [
    [first, -step, first],
    [last, step, count - 1 - last],
  ]) {
    const at = start + end * step;
    for (let k = 1; k <= length; k++) {
      const mirrored = Math.min(k, last - first);
      heights[at + k * outward] = heights[at] + ((heights[at] - heights[at - mirrored * outward]) * k) / mirrored;
    }
  }
}

/**
 * Replaces the heights outside `interior`, which `rect` holds whole, by their odd reflection: h(-k) = 2 h(0) - h(k).
 * That continues a plane exactly, and does not magnify rough ground. Past the width of a thin frame, it runs straight on.
 */
export function extendHeights(heights: Float32Array, { x, y, width, height }: Rect, { columns, rows }: Interior): void {
  for (let j = 0; j < height; j++) extendLine(heights, j * width, 1, width, [columns[0] - x, columns[1] - x]);
  for (let i = 0; i < width; i++) extendLine(heights, i, width, height, [rows[0] - y, rows[1] - y]);
}
