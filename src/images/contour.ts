// Where a field crosses 0.5, as marching squares finds it: a point on each edge between two texels that lie on opposite
// sides, and a segment between two such points across each cell.
import { type Frame, sampleTexels, texelSampler } from '../raster/frame.ts';
import { inBatches, type Job, within } from '../util/jobs.ts';

const LEVEL = 0.5;
/** Halvings of an edge before its crossing is interpolated. They place even a hard step within 1/128 of a texel. */
const BISECTIONS = 6;

/** One direction of the contour's grid. */
export interface Axis {
  count: number;
  /** What one step adds to a texel's index. */
  stride: number;
  /** The length of one step, in widths of the frame. */
  spacing: number;
  /** For each texel, the fraction of a step from it at which the contour crosses, or NaN. */
  crossings: Float32Array;
}

export interface Contour {
  axes: [x: Axis, y: Axis];
  /** The texels beyond each side of the frame. One lets the contour reach the border, and a tile wraps instead. */
  margin: number;
  /** The source at each texel, less the level. */
  excess: Float32Array;
}

/** The root of `excessAt` between 0 and 1, where it is `first` and `last`, by bisection. */
function findRoot(excessAt: (t: number) => number, first: number, last: number): number {
  let [from, span, low, high] = [0, 1, first, last];
  for (let n = 0; n < BISECTIONS; n++) {
    span /= 2;
    const middle = excessAt(from + span);
    if (middle > 0 === first > 0) {
      from += span;
      low = middle;
    } else high = middle;
  }
  // Values beyond float32 leave nothing to interpolate by.
  return from + span * (low / (low - high) || 0);
}

/** The contour of the input `source`. */
export function* traceContour(frame: Frame): Job<Contour> {
  const margin = frame.tile ? 0 : 1;
  const [width, height] = [frame.width + 2 * margin, frame.height + 2 * margin];
  const field = (x: number, y: number): number => frame.inputs.source(x, y) - LEVEL;
  const excess = new Float32Array(width * height);
  yield* within(0, 0.8, sampleTexels(field, frame, { x: -margin, y: -margin, width }, excess));

  const [across, up] = [0, 1].map(() => new Float32Array(excess.length).fill(Number.NaN));
  const excessAt = texelSampler(field, frame);
  function crossEdges(from: number, to: number): void {
    for (let n = from; n < to; n++) {
      const i = n % width;
      const j = (n - i) / width;
      // The last texel's neighbour is the first in a tile, and otherwise itself.
      const right = excess[i + 1 < width ? n + 1 : frame.tile ? n - i : n];
      const above = excess[j + 1 < height ? n + width : frame.tile ? i : n];
      const here = excess[n];
      if (here > 0 !== right > 0) across[n] = findRoot((t) => excessAt(i - margin + t, j - margin), here, right);
      if (here > 0 !== above > 0) up[n] = findRoot((t) => excessAt(i - margin, j - margin + t), here, above);
    }
  }
  yield* within(0.8, 1, inBatches(excess.length, crossEdges, 1024));
  const x = { count: width, stride: 1, spacing: 1 / frame.width, crossings: across };
  const y = { count: height, stride: width, spacing: 1 / (frame.height * frame.aspect), crossings: up };
  return { axes: [x, y], margin, excess };
}
