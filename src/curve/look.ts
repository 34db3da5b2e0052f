import { type Bounds, enclose, longerSide, type Placement, place, widen } from '../raster/bounds.ts';
import type { Rect, Size } from '../raster/raster.ts';
import { createCanvas, drawStroke } from '../raster/stroke.ts';
import type { CurveRecipe } from '../recipe/kinds/curve.ts';
import { type Ramp, resolveRamp } from '../recipe/ramps.ts';
import { createCurve } from './curve.ts';
import { SegmentBvh } from './segment-bvh.ts';

/** The pixels of detail that may be lost from a line of this radius. A thick one hides more, and costs more a piece. */
export function toleranceFor(radius: number): number {
  return Math.max(0.25, radius / 16);
}

/** The colour of a curve that has no ramp. It shows on white and on black. */
const PLAIN_INK = '#3d9be9';

/** The colours of a curve, from its first point to its last. */
export function inkOf({ ramp }: CurveRecipe): Ramp {
  return resolveRamp(ramp ?? { stops: [{ at: 0, color: PLAIN_INK }], stepped: false, repeat: false });
}

/** The box around a curve's points, given an area where it has none, as for a level line. */
export function withArea(box: Bounds): Bounds {
  const spare = (from: number, to: number): number => {
    const rounding = 1e-12 * Math.max(Math.abs(from), Math.abs(to), 1e-280);
    return to - from > rounding ? 0 : Math.max((longerSide(box) || 1) / 4, rounding);
  };
  return widen(box, spare(box.left, box.right), spare(box.bottom, box.top));
}

/** What an image of the curve shows, and the line's width in pixels. A graph fills it; other shapes keep their own. */
export function fitCurve(recipe: CurveRecipe, points: Bounds, width: number, height: number): [Bounds, number] {
  const lineWidth = (recipe.thickness / 100) * Math.max(width, height);
  const margin = Math.min(0.03 * Math.min(width, height) + lineWidth / 2 + 1, Math.min(width, height) / 4);
  const [innerWidth, innerHeight] = [width - 2 * margin, height - 2 * margin];
  const box = recipe.shape === 'graph' ? withArea(points) : enclose(withArea(points), innerWidth / innerHeight);
  const frame = widen(
    box,
    ((box.right - box.left) * margin) / innerWidth,
    ((box.top - box.bottom) * margin) / innerHeight,
  );
  return [frame, lineWidth];
}

/** For each pixel of `rect`: how much of it the line covers, and how far along the curve that is, both from 0 to 1. */
export function inkSegments(
  segments: SegmentBvh,
  at: Placement,
  rect: Rect,
  radius: number,
): Record<'coverage' | 'alongs', Float32Array> {
  const canvas = createCanvas(rect);
  const alongs = new Float32Array(canvas.data.length);
  const [left, top] = [at.left + rect.x / at.scaleX, at.top - rect.y / at.scaleY];
  const block = { left, right: left + rect.width / at.scaleX, bottom: top - rect.height / at.scaleY, top };
  const reach = widen(block, (radius + 1) / at.scaleX, (radius + 1) / at.scaleY);
  segments.trace(at, reach, toleranceFor(radius), (x0, y0, x1, y1, along) => {
    drawStroke(canvas, { x0, y0, x1, y1, radius }, 1, alongs, along);
    return true;
  });
  return { coverage: canvas.data, alongs };
}

/** A curve, fitted into an image of this size. The function inks any block of that image. */
export function curveInk(recipe: CurveRecipe, { width, height }: Size): (rect: Rect) => ReturnType<typeof inkSegments> {
  const segments = new SegmentBvh(createCurve(recipe));
  const [frame, lineWidth] = fitCurve(recipe, segments.bounds, width, height);
  const at = place(frame, width, height);
  return (rect) => inkSegments(segments, at, rect, Math.max(lineWidth, 1) / 2);
}
