import type { Point } from '../recipe/world.ts';

/** A box in a curve's or a tree's own coordinates, with y up. */
export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** The least box around the first `count` points. */
export function boundsOf({ x, y }: { x: ArrayLike<number>; y: ArrayLike<number> }, count = x.length): Bounds {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    if (x[i] < left) left = x[i];
    if (x[i] > right) right = x[i];
    if (y[i] < bottom) bottom = y[i];
    if (y[i] > top) top = y[i];
  }
  return { left, right, bottom, top };
}

export function widen({ left, right, bottom, top }: Bounds, byX: number, byY = byX): Bounds {
  return { left: left - byX, right: right + byX, bottom: bottom - byY, top: top + byY };
}

export function longerSide({ left, right, bottom, top }: Bounds): number {
  return Math.max(right - left, top - bottom);
}

/** The least box of this width over height that holds `bounds` in its middle. */
export function enclose(bounds: Bounds, aspect: number): Bounds {
  const [width, height] = [bounds.right - bounds.left, bounds.top - bounds.bottom];
  return widen(bounds, Math.max(height * aspect - width, 0) / 2, Math.max(width / aspect - height, 0) / 2);
}

/** Maps a figure's coordinates to pixels: (x, y) is at column (x - left) * scaleX and row (top - y) * scaleY. */
export interface Placement {
  left: number;
  top: number;
  scaleX: number;
  scaleY: number;
}

/** Lays `bounds` over an image from edge to edge, so that pixels' centres have whole coordinates. */
export function place(bounds: Bounds, width: number, height: number): Placement {
  const [scaleX, scaleY] = [width / (bounds.right - bounds.left), height / (bounds.top - bounds.bottom)];
  return { left: bounds.left + 0.5 / scaleX, top: bounds.top - 0.5 / scaleY, scaleX, scaleY };
}

export function overlap(a: Bounds, b: Bounds): Bounds {
  const [left, bottom] = [Math.max(a.left, b.left), Math.max(a.bottom, b.bottom)];
  return {
    left,
    bottom,
    right: Math.max(Math.min(a.right, b.right), left),
    top: Math.max(Math.min(a.top, b.top), bottom),
  };
}

export function moved({ left, right, bottom, top }: Bounds, [x, y]: Point): Bounds {
  return { left: left + x, right: right + x, bottom: bottom + y, top: top + y };
}

/** A range with its ends rounded outward, so that it still holds every value, to about `digits` digits of its width. */
export function roundOutward(from: number, to: number, digits = 3): number[] {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(to - from) || 1)) + 1 - digits);
  const [down, up] = from <= to ? [Math.floor, Math.ceil] : [Math.ceil, Math.floor];
  return [down(from / step), up(to / step)].map((steps) => Number((steps * step).toPrecision(12)));
}
