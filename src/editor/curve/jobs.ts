// The curve view's half in the worker.
import { createCurve } from '../../curve/curve.ts';
import { estimateHurst, variation } from '../../curve/hurst.ts';
import { inkOf, inkSegments, toleranceFor } from '../../curve/look.ts';
import { SegmentBvh } from '../../curve/segment-bvh.ts';
import { type Bounds, boundsOf, place, widen } from '../../raster/bounds.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import type { Point } from '../../recipe/world.ts';
import { createPalette, type Figure, handOver, Lines, type Window } from '../figure/figure.ts';
import { valuesKey } from '../state/keys.ts';

/** The ink of the samples behind the recipe's own: opaque, so that it does not darken where a line meets itself. */
const FAINT = 0xff_5c_54_4f;
const MAX_LAGS = 9;

export interface CurveSurvey {
  /** Around all the samples. */
  bounds: Bounds;
  ends: [Point, Point];
  points: number;
  H: number;
  /** Lags and the RMS second differences at them, in log2. */
  samples: Point[];
}

let made: { key: string; segments: SegmentBvh[]; survey: CurveSurvey } | undefined;

/** Makes the curve, and `others` more with the next seeds, for `drawCurve` to draw. */
export function surveyCurve(recipe: CurveRecipe, others: number): CurveSurvey {
  const key = valuesKey([{ ...recipe, thickness: 0 }, others]);
  if (made?.key === key) return made.survey;
  made = undefined;
  const curves = Array.from({ length: others + 1 }, (_, i) =>
    createCurve({ ...recipe, seed: (recipe.seed + i) >>> 0 }),
  );
  const segments = curves.map((curve) => new SegmentBvh(curve));
  const [{ x, y }] = curves;
  const lags = Array.from({ length: MAX_LAGS }, (_, i) => i).filter((i) => 16 * 2 ** i < x.length);
  const survey: CurveSurvey = {
    bounds: boundsOf({
      x: segments.flatMap(({ bounds }) => [bounds.left, bounds.right]),
      y: segments.flatMap(({ bounds }) => [bounds.bottom, bounds.top]),
    }),
    ends: [
      [x[0], y[0]],
      [x[x.length - 1], y[x.length - 1]],
    ],
    points: x.length,
    H: estimateHurst({ x, y }),
    samples: lags.map((i) => [i, Math.log2(variation({ x, y }, 2 ** i)) / 2]),
  };
  made = { key, segments, survey };
  return survey;
}

/** What shows of the curves that were last surveyed. `radius` is half the line's width, in the window's pixels. */
export function drawCurve(recipe: CurveRecipe, window: Window, radius: number): Figure {
  const { bounds, width, height } = window;
  const at = place(bounds, width, height);
  const palette = createPalette(inkOf(recipe));
  // The recipe's own sample comes last, and so lies on top.
  const layers = (made?.segments ?? [])
    .map((segments, i) => ({ segments, color: i === 0 ? palette : () => FAINT }))
    .reverse();

  const lines = new Lines(window);
  const reach = widen(bounds, (radius + 1) / at.scaleX, (radius + 1) / at.scaleY);
  const fits = layers.every(({ segments, color }) =>
    segments.trace(at, reach, 2 * toleranceFor(radius), (x0, y0, x1, y1, along) =>
      lines.add({ x0, y0, x1, y1, radius }, color(along)),
    ),
  );
  if (fits) return handOver({ ...window, lines: lines.bytes() });

  const pixels = new Uint32Array(width * height);
  for (const { segments, color } of layers) {
    const { coverage, alongs } = inkSegments(segments, at, { x: 0, y: 0, width, height }, radius);
    for (let i = 0; i < pixels.length; i++) {
      const ink = color(alongs[i]);
      const alpha = Math.round((ink >>> 24) * coverage[i]);
      if (alpha >= pixels[i] >>> 24) pixels[i] = (ink & 0xffffff) | (alpha << 24);
    }
  }
  return handOver({ ...window, bitmap: { width, height, data: new Uint8Array(pixels.buffer) } });
}
