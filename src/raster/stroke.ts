import type { Rect } from './raster.ts';

/** A block of pixels to draw on, top row first. Pixel (column, row) of the image is centred on those coordinates. */
export interface Canvas extends Rect {
  data: Float32Array;
}

/** A line with round ends, in pixels. */
export interface Stroke {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  radius: number;
}

export function createCanvas({ x, y, width, height }: Rect): Canvas {
  return { x, y, width, height, data: new Float32Array(width * height) };
}

/**
 * Draws an antialiased line, by each pixel's distance to the segment. Each pixel keeps the greatest of `value`
 * times its coverage, so neither joints nor order show. Where this line is the greatest so far,
 * `labels` gets its `label`.
 */
export function drawStroke(canvas: Canvas, stroke: Stroke, value: number, labels?: Float32Array, label = 0): void {
  const { x0, y0, x1, y1, radius } = stroke;
  const { data } = canvas;
  const reach = radius + 0.5;
  const dx = x1 - x0;
  const dy = y1 - y0;
  const inverse = 1 / (dx * dx + dy * dy || 1);
  const lastRow = Math.min(Math.floor(Math.max(y0, y1) + reach), canvas.y + canvas.height - 1);
  for (let row = Math.max(Math.ceil(Math.min(y0, y1) - reach), canvas.y); row <= lastRow; row++) {
    // Only the stretch of a long line that comes within reach of this row matters.
    const isLong = Math.abs(dy) > reach;
    const enters = isLong ? x0 + dx * Math.min(Math.max((row - reach - y0) / dy, 0), 1) : x0;
    const leaves = isLong ? x0 + dx * Math.min(Math.max((row + reach - y0) / dy, 0), 1) : x1;
    const last = Math.min(Math.floor(Math.max(enters, leaves) + reach), canvas.x + canvas.width - 1);
    const start = (row - canvas.y) * canvas.width - canvas.x;
    for (let column = Math.max(Math.ceil(Math.min(enters, leaves) - reach), canvas.x); column <= last; column++) {
      const along = Math.min(Math.max(((column - x0) * dx + (row - y0) * dy) * inverse, 0), 1);
      const offX = column - x0 - along * dx;
      const offY = row - y0 - along * dy;
      const ink = value * Math.min(reach - Math.sqrt(offX * offX + offY * offY), 1);
      if (ink < data[start + column]) continue;
      data[start + column] = ink;
      if (labels) labels[start + column] = label;
    }
  }
}
