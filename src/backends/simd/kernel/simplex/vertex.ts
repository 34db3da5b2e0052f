// The record of one vertex of a simplex. Each member has a value for each lane, and is written by one stage of
// `noise.ts`. A record has room only for the axes in use, so that a batch's vertices stay in the L1 cache.
import { type Int, STEP } from '../lanes/memory.ts';
import { VERTICES } from '../layout.ts';

/** The address of the vertex's hash. That starts as a key that tells the vertices of one cell apart, and absorbs the cell one axis at a time. */
export function hashOf(vertex: Int): Int {
  return vertex;
}

/** A float: the basis's amplitude over the length of the gradient. */
export function scaleOf(vertex: Int): Int {
  return hashOf(vertex) + STEP;
}

/** A float: where the vertex lies, measured from the corner of the point's cell. */
export function positionOf(vertex: Int, axis: Int): Int {
  return scaleOf(vertex) + STEP + 3 * STEP * axis;
}

/** An int: the lattice's cell that the vertex lies in. */
export function cellOf(vertex: Int, axis: Int): Int {
  return positionOf(vertex, axis) + STEP;
}

/** A float: the vertex's random gradient, not normalised. */
export function gradientOf(vertex: Int, axis: Int): Int {
  return cellOf(vertex, axis) + STEP;
}

export function vertexSize(dimensions: Int): Int {
  return positionOf(0, dimensions);
}

/** The first of the `dimensions + 1` vertices of the simplex with this index. */
export function firstVertex(dimensions: Int, simplex: Int): Int {
  return VERTICES + simplex * (dimensions + 1) * vertexSize(dimensions);
}
