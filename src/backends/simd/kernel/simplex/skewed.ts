// The simplices of one, two and four dimensions. In a skewed space, whose axes are called a, b, c and d, they fill unit
// cubes. A point's simplex is the path from its cube's lowest corner to the highest that steps along the axes in order of
// the point's falling fractions (Gustavson, Simplex Noise Demystified, 2005). An axis's rank is its place in that order.
import * as F from '../lanes/floats.ts';
import * as I from '../lanes/ints.ts';
import type { Float, Floats, Int, Ints } from '../lanes/memory.ts';
import { cellAt, fractionAt } from '../lattice.ts';
import { cellOf, hashOf, positionOf, vertexSize } from './vertex.ts';

// A shape is an int that names a simplex within its cell. It starts with the cube's corner, in this many bits an axis.
const CORNER_BITS: Int = 4;
// Then a bit for each pair of axes says that the later one has the greater fraction. Ties go to the earlier.
const B_OVER_A: Int = 4 * CORNER_BITS;
const C_OVER_A: Int = B_OVER_A + 1;
const C_OVER_B: Int = C_OVER_A + 1;
const D_OVER_A: Int = C_OVER_B + 1;
const D_OVER_B: Int = D_OVER_A + 1;
const D_OVER_C: Int = D_OVER_B + 1;

/** Whether the lattice repeats only after two cells along this axis. Positions are then taken from the last even cell. */
function isStaggered(dimensions: Int, axis: Int): boolean {
  return dimensions === 4 ? axis < 3 : dimensions === 2 && axis === 1;
}

function parityAt(axis: Int, at: Int): Ints {
  return I.and(cellAt(axis, at), I.splat(1));
}

function fromEvenCell(dimensions: Int, axis: Int, at: Int): Floats {
  const fraction = fractionAt(axis, at);
  return isStaggered(dimensions, axis) ? F.add(fraction, F.fromInts(parityAt(axis, at))) : fraction;
}

function cornerBits(skewed: Floats, axis: Int): Floats {
  return axis === 0 ? F.floor(skewed) : F.mul(F.floor(skewed), F.splat((1 << (CORNER_BITS * axis)) as Float));
}

function orderBit(later: Floats, earlier: Floats, bit: Int): Ints {
  return I.and(F.less(F.sub(earlier, F.floor(earlier)), F.sub(later, F.floor(later))), I.splat(1 << bit));
}

/** The shapes of the simplices of the points at the byte `at`. */
export function skewedShapeAt(dimensions: Int, at: Int): Ints {
  const x = fromEvenCell(dimensions, 0, at);
  const y = fromEvenCell(dimensions, 1, at);
  if (dimensions === 1) return F.toInts(cornerBits(x, 0));
  if (dimensions === 2) {
    const skewedX = F.add(x, F.mul(y, F.splat(0.5)));
    return I.or(F.toInts(F.add(cornerBits(skewedX, 0), cornerBits(y, 1))), orderBit(y, skewedX, B_OVER_A));
  }
  const z = fromEvenCell(dimensions, 2, at);
  const a = F.add(y, z);
  const b = F.add(x, z);
  const c = F.add(x, y);
  const d = F.add(F.mul(F.add(c, z), F.splat(0.5)), fractionAt(3, at));
  const corner = F.toInts(F.add(F.add(cornerBits(a, 0), cornerBits(b, 1)), F.add(cornerBits(c, 2), cornerBits(d, 3))));
  const inSpace = I.or(orderBit(b, a, B_OVER_A), I.or(orderBit(c, a, C_OVER_A), orderBit(c, b, C_OVER_B)));
  const inTime = I.or(orderBit(d, a, D_OVER_A), I.or(orderBit(d, b, D_OVER_B), orderBit(d, c, D_OVER_C)));
  return I.or(corner, I.or(inSpace, inTime));
}

function cornerOf(shape: Ints, axis: Int): Ints {
  return I.and(I.shiftRight(shape, CORNER_BITS * axis), I.splat((1 << CORNER_BITS) - 1));
}

function bitOf(shape: Ints, bit: Int): Ints {
  return I.and(I.shiftRight(shape, bit), I.splat(1));
}

/** Stores a vertex's position and cell along one axis, given in quarters of a cell from the last even one. */
function placeAlong(dimensions: Int, axis: Int, at: Int, vertex: Int, fromEven: Ints): void {
  const quarters = isStaggered(dimensions, axis) ? I.sub(fromEven, I.shiftLeft(parityAt(axis, at), 2)) : fromEven;
  F.write(positionOf(vertex, axis), F.mul(F.fromInts(quarters), F.splat(0.25)));
  I.write(cellOf(vertex, axis), I.add(cellAt(axis, at), I.shiftRight(quarters, 2)));
}

/** Unskews the corner (a, b, c, d) to quarters of a cell, and stores it. The quarters of x and w make its key its own. */
function placeVertex(dimensions: Int, key: Ints, at: Int, vertex: Int, a: Ints, b: Ints, c: Ints, d: Ints): void {
  const halves = dimensions === 4 ? I.sub(I.add(b, c), a) : dimensions === 2 ? I.sub(I.add(a, a), b) : I.add(a, a);
  const x = I.add(halves, halves);
  let ownKey = I.add(key, I.and(x, I.splat(3)));
  placeAlong(dimensions, 0, at, vertex, x);
  if (dimensions === 2) placeAlong(dimensions, 1, at, vertex, I.shiftLeft(b, 2));
  if (dimensions === 4) {
    const w = I.sub(I.shiftLeft(d, 2), I.add(I.add(a, b), c));
    ownKey = I.add(ownKey, I.shiftLeft(I.and(w, I.splat(3)), 2));
    placeAlong(dimensions, 1, at, vertex, I.shiftLeft(I.sub(I.add(a, c), b), 1));
    placeAlong(dimensions, 2, at, vertex, I.shiftLeft(I.sub(I.add(a, b), c), 1));
    placeAlong(dimensions, 3, at, vertex, w);
  }
  I.write(hashOf(vertex), ownKey);
}

/** Stores the key, the position and the cell of each vertex of a simplex, whose points lie at the byte `at`. */
export function placeSkewedVertices(dimensions: Int, key: Ints, at: Int, shape: Ints, first: Int): void {
  // An axis's rank is the count of axes that come before it.
  let rankA = bitOf(shape, B_OVER_A);
  let rankB = I.sub(I.splat(1), rankA);
  let rankC = I.splat(2);
  let rankD = I.splat(3);
  if (dimensions === 4) {
    const cOverA = bitOf(shape, C_OVER_A);
    const cOverB = bitOf(shape, C_OVER_B);
    rankA = I.add(rankA, I.add(cOverA, bitOf(shape, D_OVER_A)));
    rankB = I.add(rankB, I.add(cOverB, bitOf(shape, D_OVER_B)));
    rankC = I.add(I.sub(rankC, I.add(cOverA, cOverB)), bitOf(shape, D_OVER_C));
    rankD = I.sub(I.splat(0 + 1 + 2 + 3), I.add(I.add(rankA, rankB), rankC));
  }
  let a = cornerOf(shape, 0);
  let b = cornerOf(shape, 1);
  let c = cornerOf(shape, 2);
  let d = cornerOf(shape, 3);
  let rank = I.splat(0);
  let vertex = first;
  do {
    placeVertex(dimensions, key, at, vertex, a, b, c, d);
    // A mask is -1, so subtracting it steps along the one axis that has this rank.
    a = I.sub(a, I.equal(rankA, rank));
    b = I.sub(b, I.equal(rankB, rank));
    c = I.sub(c, I.equal(rankC, rank));
    d = I.sub(d, I.equal(rankD, rank));
    rank = I.add(rank, I.splat(1));
    vertex += vertexSize(dimensions);
  } while (vertex <= first + dimensions * vertexSize(dimensions));
}
