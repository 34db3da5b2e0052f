// The simplices of three dimensions, whose lattice is body-centred cubic and needs no skew. A point's tetrahedron joins
//  - the two ends of the cell's nearest edge that runs along the axis on which the point is nearest to the cell's centre,
//  - that centre, and
//  - the centre of the next cell along the axis on which the point is farthest from it.
import * as F from '../lanes/floats.ts';
import * as I from '../lanes/ints.ts';
import type { Floats, Int, Ints } from '../lanes/memory.ts';
import { cellAt, fractionAt } from '../lattice.ts';
import { cellOf, hashOf, positionOf, vertexSize } from './vertex.ts';

// A shape is an int that names a simplex within its cell. Bits 0 to 2 are the x, y and z of the edge's lower end. The
// next three compare the point's distances from the centre along two axes.
const X_UNDER_Y: Int = 3;
const X_UNDER_Z: Int = 4;
const Y_UNDER_Z: Int = 5;

/** What a cell's centre adds to the key, which tells it from the cell's corner. */
const CENTER_KEY: Int = 2;

function bitIf(mask: Ints, bit: Int): Ints {
  return I.and(mask, I.splat(1 << bit));
}

/** A mask of the lanes that have the bit. */
function hasBit(shape: Ints, bit: Int): Ints {
  return I.shiftRight(I.shiftLeft(shape, 31 - bit), 31);
}

function fromCenter(axis: Int, at: Int): Floats {
  return F.abs(F.sub(fractionAt(axis, at), F.splat(0.5)));
}

function isPastCenter(axis: Int, at: Int): Ints {
  return F.less(F.splat(0.5), fractionAt(axis, at));
}

/** The shapes of the simplices of the points at the byte `at`. */
export function cubicShapeAt(at: Int): Ints {
  const x = fromCenter(0, at);
  const y = fromCenter(1, at);
  const z = fromCenter(2, at);
  const xUnderY = F.less(x, y);
  const xUnderZ = F.less(x, z);
  const yUnderZ = F.less(y, z);
  // The edge starts at 0 along its own axis, and on the point's side along the others.
  const startX = I.unless(I.and(xUnderY, xUnderZ), isPastCenter(0, at));
  const startY = I.unless(I.unless(xUnderY, yUnderZ), isPastCenter(1, at));
  const startZ = I.and(I.or(xUnderZ, yUnderZ), isPastCenter(2, at));
  const start = I.or(I.or(bitIf(startX, 0), bitIf(startY, 1)), bitIf(startZ, 2));
  return I.or(I.or(start, bitIf(xUnderY, X_UNDER_Y)), I.or(bitIf(xUnderZ, X_UNDER_Z), bitIf(yUnderZ, Y_UNDER_Z)));
}

function place(vertex: Int, axis: Int, position: Floats, cell: Ints): void {
  F.write(positionOf(vertex, axis), position);
  I.write(cellOf(vertex, axis), cell);
}

/** Stores the four vertices' positions and cells along one axis. A mask is -1, so subtracting one adds 1. */
function placeAlong(axis: Int, at: Int, first: Int, shape: Ints, isNearest: Ints, isFarthest: Ints): void {
  const size = vertexSize(3);
  const cell = cellAt(axis, at);
  const startsHigh = hasBit(shape, axis);
  const endsHigh = I.or(startsHigh, isNearest);
  // 1 or -1 along the farthest axis, towards the point, and 0 along the others.
  const toNext = I.and(isFarthest, I.sub(I.splat(-1), I.add(startsHigh, startsHigh)));
  place(first, axis, F.where(startsHigh, F.splat(1)), I.sub(cell, startsHigh));
  place(first + size, axis, F.where(endsHigh, F.splat(1)), I.sub(cell, endsHigh));
  place(first + 2 * size, axis, F.splat(0.5), cell);
  place(first + 3 * size, axis, F.add(F.fromInts(toNext), F.splat(0.5)), I.add(cell, toNext));
}

/** Stores the key, the position and the cell of each vertex of a simplex, whose points lie at the byte `at`. */
export function placeCubicVertices(key: Ints, at: Int, shape: Ints, first: Int): void {
  const size = vertexSize(3);
  const all = I.splat(-1);
  const xUnderY = hasBit(shape, X_UNDER_Y);
  const xUnderZ = hasBit(shape, X_UNDER_Z);
  const yUnderZ = hasBit(shape, Y_UNDER_Z);
  placeAlong(0, at, first, shape, I.and(xUnderY, xUnderZ), I.unless(I.or(xUnderY, xUnderZ), all));
  placeAlong(1, at, first, shape, I.unless(xUnderY, yUnderZ), I.unless(yUnderZ, xUnderY));
  placeAlong(2, at, first, shape, I.unless(I.or(xUnderZ, yUnderZ), all), I.and(xUnderZ, yUnderZ));
  I.write(hashOf(first), key);
  I.write(hashOf(first + size), key);
  I.write(hashOf(first + 2 * size), I.add(key, I.splat(CENTER_KEY)));
  I.write(hashOf(first + 3 * size), I.add(key, I.splat(CENTER_KEY)));
}
