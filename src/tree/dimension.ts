import { boundsOf, longerSide } from '../raster/bounds.ts';
import type { Tree } from './tree.ts';

/** The slope of the least-squares line through the points. NaN for fewer than two. */
export function slopeOf(points: readonly (readonly [x: number, y: number])[]): number {
  const middle = points.reduce((sum, [x]) => sum + x, 0) / points.length;
  const rise = points.reduce((sum, [x, y]) => sum + (x - middle) * y, 0);
  return rise / points.reduce((sum, [x]) => sum + (x - middle) ** 2, 0);
}

type LogLogPoint = [logSize: number, logCount: number];

const MIN_PARTICLES = 100;
/** Boxes are counted on at most this many a side. */
const MAX_BOXES = 2048;

/** The count of particles against their RMS distance from the start, over the last 99% of the growth. */
function byGrowth({ count, x, y }: Tree): LogLogPoint[] {
  const samples: LogLogPoint[] = [];
  let sum = 0;
  for (let i = 0, next = Math.max(count / 128, 16); i < count; i++) {
    sum += (x[i] - x[0]) ** 2 + (y[i] - y[0]) ** 2;
    if (i + 1 < next) continue;
    samples.push([Math.log2(sum / (i + 1)) / 2, Math.log2(i + 1)]);
    next *= 2;
  }
  return samples;
}

/** The count of occupied boxes against the boxes to a side, from 1/16 of the tree down to a few particles. */
function byBoxes(tree: Tree): LogLogPoint[] {
  const bounds = boundsOf(tree, tree.count);
  const side = longerSide(bounds) + 1;
  const samples: LogLogPoint[] = [];
  for (let boxes = 16; boxes <= Math.min(side / 2, MAX_BOXES); boxes *= 2) {
    const seen = new Uint8Array(boxes * boxes);
    let occupied = 0;
    for (let i = 0; i < tree.count; i++) {
      const column = Math.floor(((tree.x[i] - bounds.left) / side) * boxes);
      const box = Math.floor(((tree.y[i] - bounds.bottom) / side) * boxes) * boxes + column;
      occupied += 1 - seen[box];
      seen[box] = 1;
    }
    samples.push([Math.log2(boxes), Math.log2(occupied)]);
  }
  return samples;
}

/** Points, in log2, along a line whose slope is the tree's dimension. */
export function dimensionSamples(tree: Tree): LogLogPoint[] {
  if (tree.count < MIN_PARTICLES) return [];
  return tree.parent[1] < 0 ? byBoxes(tree) : byGrowth(tree);
}

/**
 * A tree's fractal dimension: by how its mass grew with its radius if it has one starting particle, and otherwise by
 * box counting. NaN if it is too small to measure.
 *
 * @example
 * ```js
 * import { estimateDimension, growTree } from 'pollen-noise';
 *
 * console.log(estimateDimension(growTree({ kind: 'tree', method: 'free', particles: 5000 })));
 * ```
 */
export function estimateDimension(tree: Tree): number {
  return slopeOf(dimensionSamples(tree));
}
