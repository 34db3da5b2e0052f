// The `distance` node: a signed distance field, by the Euclidean distance transform of Felzenszwalb and Huttenlocher
// (2012). Its sites are the contour's crossings, not texels. Those on edges along x lie in whole rows, and those on
// edges along y in whole columns, so each set has a separable transform of its own. A texel then measures to the
// contour's segments at its nearest site.
import type { Frame } from '../raster/frame.ts';
import { type Job, within } from '../util/jobs.ts';
import { type Axis, traceContour } from './contour.ts';

/** The crossings of the edges along one axis. `i` counts steps along that axis, and `j` steps across it. */
class Sites {
  readonly along: Axis;
  readonly across: Axis;
  readonly wraps: boolean;

  constructor(along: Axis, across: Axis, wraps: boolean) {
    this.along = along;
    this.across = across;
    this.wraps = wraps;
  }

  /** A texel's index, for steps from one period before the grid to one after it. */
  indexOf(i: number, j: number): number {
    const { along, across } = this;
    return ((i + along.count) % along.count) * along.stride + ((j + across.count) % across.count) * across.stride;
  }

  /** The `i` of the contour on the edge that starts at a texel, or NaN. */
  crossingAt(i: number, j: number): number {
    return i + this.along.crossings[this.indexOf(i, j)];
  }

  /**
   * Sets `ends[at]` and the next to the vector along the contour, from its crossing on edge (i, j) across the cell on
   * `side`.
   */
  followContour(i: number, j: number, side: -1 | 1, ends: Float64Array, at: number): void {
    const { along, across } = this;
    ends[at] = ends[at + 1] = 0;
    if (!this.wraps && (j + side < 0 || j + side >= across.count)) return;
    const [start, row] = [this.crossingAt(i, j), Math.min(j, j + side)];
    // The contour leaves by a side of the cell, by the nearer of the two at a saddle, or else by the opposite edge.
    let least = Infinity;
    for (let column = i; column <= i + 1; column++) {
      const u = (column - start) * along.spacing;
      const v = (row + across.crossings[this.indexOf(column, row)] - j) * across.spacing;
      if (!(u * u + v * v < least)) continue;
      least = u * u + v * v;
      ends[at] = u;
      ends[at + 1] = v;
    }
    if (least < Infinity) return;
    ends[at] = (this.crossingAt(i, j + side) - start) * along.spacing;
    ends[at + 1] = side * across.spacing;
  }
}

/** The squared distance from (u, v) to the segment between the origin and (endU, endV). */
function toSegment(u: number, v: number, endU: number, endV: number): number {
  const t = Math.min(Math.max((u * endU + v * endV) / (endU * endU + endV * endV) || 0, 0), 1);
  return (u - t * endU) ** 2 + (v - t * endV) ** 2;
}

/** The first pass: for each texel, the `i` of the edge with the nearest crossing in its own line, or NaN. */
function* nearestInLines(sites: Sites): Job<Float32Array> {
  const { along, across } = sites;
  const edges = new Float32Array(along.crossings.length).fill(Number.NaN);
  for (let j = 0; j < across.count; j++) {
    let line: number[] = [];
    for (let i = 0; i < along.count; i++) if (sites.crossingAt(i, j) >= 0) line.push(i);
    if (sites.wraps && line.length > 0) line = [line[line.length - 1] - along.count, ...line, line[0] + along.count];
    const places = line.map((i) => sites.crossingAt(i, j));
    for (let i = 0, k = 0; i < along.count && line.length > 0; i++) {
      while (k + 1 < line.length && places[k + 1] - i < i - places[k]) k++;
      edges[sites.indexOf(i, j)] = line[k];
    }
    yield j / across.count;
  }
  return edges;
}

/** The second pass: lowers `squared` to each texel's squared distance from the contour at its nearest site. */
function* measure(sites: Sites, edges: Float32Array, squared: Float32Array): Job<void> {
  const { along, across } = sites;
  // In a tile, the nearest site lies at most half a period away.
  const reach = sites.wraps ? Math.ceil(across.count / 2) : 0;
  // The lower envelope of one parabola for each line: its line, its value at j = 0, and the j from which it is lowest.
  const [lines, intercepts, starts] = [0, 1, 2].map(() => new Float64Array(across.count + 2 * reach));
  const ends = new Float64Array(4);
  for (let i = 0; i < along.count; i++) {
    let last = -1;
    for (let j = -reach; j < across.count + reach; j++) {
      const edge = edges[sites.indexOf(i, j)];
      if (Number.isNaN(edge)) continue;
      const intercept = (((sites.crossingAt(edge, j) - i) * along.spacing) / across.spacing) ** 2 + j * j;
      let start = -Infinity;
      for (; last >= 0; last--) {
        start = (intercept - intercepts[last]) / (2 * (j - lines[last]));
        if (start > starts[last]) break;
      }
      lines[++last] = j;
      intercepts[last] = intercept;
      starts[last] = start;
    }
    for (let k = 0, j = 0; k <= last; k++) {
      const end = k < last ? Math.min(starts[k + 1], across.count) : across.count;
      if (j >= end) continue;
      const [line, edge] = [lines[k], edges[sites.indexOf(i, lines[k])]];
      sites.followContour(edge, line, -1, ends, 0);
      sites.followContour(edge, line, 1, ends, 2);
      const u = (i - sites.crossingAt(edge, line)) * along.spacing;
      for (; j < end; j++) {
        const v = (j - line) * across.spacing;
        const n = i * along.stride + j * across.stride;
        squared[n] = Math.min(squared[n], toSegment(u, v, ends[0], ends[1]), toSegment(u, v, ends[2], ends[3]));
      }
    }
    yield i / along.count;
  }
}

/**
 * The distance to where the input `source` crosses 0.5, bottom row first. Where it never does, it is the frame's
 * diagonal.
 */
export function* signedDistance(_: unknown, frame: Frame): Job<Float32Array> {
  const { axes, margin, excess } = yield* within(0, 0.6, traceContour(frame));
  const squared = new Float32Array(excess.length).fill(1 + 1 / frame.aspect ** 2);
  for (const n of [0, 1]) {
    const [sites, from] = [new Sites(axes[n], axes[1 - n], frame.tile), 0.6 + 0.2 * n];
    const edges = yield* within(from, from + 0.05, nearestInLines(sites));
    yield* within(from + 0.05, from + 0.2, measure(sites, edges, squared));
  }
  const data = new Float32Array(frame.width * frame.height);
  for (let j = 0; j < frame.height; j++) {
    for (let i = 0, n = (j + margin) * axes[1].stride + margin; i < frame.width; i++, n++)
      data[j * frame.width + i] = Math.sqrt(squared[n]) * (excess[n] > 0 ? -1 : 1);
    yield 1;
  }
  return data;
}
