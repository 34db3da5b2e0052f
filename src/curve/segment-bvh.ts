import { type Bounds, boundsOf, type Placement } from '../raster/bounds.ts';
import type { Curve } from './curve.ts';

/** The segments under one box at the lowest level. */
const LEAF = 16;

/**
 * A bounding volume hierarchy over a curve's segments. Drawing skips what is out of view and merges what is smaller
 * than a pixel, so its cost goes with the pixels and not with the points.
 */
export class SegmentBvh {
  readonly bounds: Bounds;
  private readonly curve: Curve;
  private readonly leaves: number;
  /** A binary heap of left, right, bottom, top: node 1 is the whole curve, and node n has the halves 2n and 2n + 1. */
  private readonly boxes: Float64Array;

  constructor(curve: Curve) {
    const { x, y } = curve;
    this.curve = curve;
    this.leaves = 2 ** Math.max(Math.ceil(Math.log2((x.length - 1) / LEAF)), 0);
    const boxes = new Float64Array(8 * this.leaves);
    for (let leaf = 0; leaf < this.leaves; leaf++) {
      const run = (values: Float64Array): Float64Array => values.subarray(leaf * LEAF, (leaf + 1) * LEAF + 1);
      const { left, right, bottom, top } = boundsOf({ x: run(x), y: run(y) });
      boxes.set([left, right, bottom, top], 4 * (this.leaves + leaf));
    }
    for (let i = 4 * this.leaves - 1; i >= 4; i--) {
      const first = 2 * (i & ~3) + (i & 3);
      boxes[i] = i & 1 ? Math.max(boxes[first], boxes[first + 4]) : Math.min(boxes[first], boxes[first + 4]);
    }
    this.boxes = boxes;
    this.bounds = { left: boxes[4], right: boxes[5], bottom: boxes[6], top: boxes[7] };
  }

  /**
   * Calls `line` for straight pieces that look like the curve inside `window`, to within `tolerance` pixels, in order.
   * It gets their ends in pixels, and how far along the curve they are, from 0 to 1. Returning false stops the walk.
   */
  trace(at: Placement, window: Bounds, tolerance: number, line: Line): boolean {
    const { boxes, leaves } = this;
    const { x, y } = this.curve;
    const segments = x.length - 1;
    const emit = (x0: number, y0: number, x1: number, y1: number, index: number): boolean =>
      line(
        (x0 - at.left) * at.scaleX,
        (at.top - y0) * at.scaleY,
        (x1 - at.left) * at.scaleX,
        (at.top - y1) * at.scaleY,
        index / segments,
      );

    const visit = (node: number, first: number, size: number): boolean => {
      const [left, right, bottom, top] = [
        boxes[4 * node],
        boxes[4 * node + 1],
        boxes[4 * node + 2],
        boxes[4 * node + 3],
      ];
      if (left > window.right || right < window.left || bottom > window.top || top < window.bottom) return true;
      const last = Math.min(first + size, segments);
      // A run that is thinner than the tolerance inks one upright stroke, however often it goes up and down.
      if ((right - left) * at.scaleX <= tolerance) {
        const middle = (first + last) / 2;
        if ((top - bottom) * at.scaleY <= tolerance) return emit(x[first], y[first], x[last], y[last], middle);
        return emit((left + right) / 2, bottom, (left + right) / 2, top, middle);
      }
      if (node < leaves) return visit(2 * node, first, size / 2) && visit(2 * node + 1, first + size / 2, size / 2);
      for (let from = first, to = first + 1; to <= last; to++) {
        const gap = Math.max(Math.abs(x[to] - x[from]) * at.scaleX, Math.abs(y[to] - y[from]) * at.scaleY);
        if (gap <= tolerance && to < last) continue;
        if (!emit(x[from], y[from], x[to], y[to], (from + to) / 2)) return false;
        from = to;
      }
      return true;
    };
    return visit(1, 0, LEAF * leaves);
  }
}

type Line = (x0: number, y0: number, x1: number, y1: number, along: number) => boolean;
