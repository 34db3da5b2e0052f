// Perlin and value noise: a random gradient or height at each corner of a cell, blended. Corners are kept in the order
// of an edge's layers (z, then w), a line's two edges (x), and the cell's two lines (y).
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, STEP } from './lanes/memory.ts';
import { cellAt, dotKept, fractionAt, hashCell, moves, periodOf, spread } from './lattice.ts';
import { AMPLITUDE, ASIDE, DIMENSIONS, GRADIENTS, KEPT, KEY, NOISE, PERLIN, REMIX, VALUE } from './layout.ts';

function stir(a: Ints, b: Ints, count: Int): Ints {
  return I.sub(I.xor(a, b), I.rotateLeft(b, count));
}

function churn(a: Ints, b: Ints, count: Int): Ints {
  return I.xor(I.sub(a, b), I.rotateLeft(b, count));
}

/** Bob Jenkins' lookup3, as OSL and Cycles hash a cell. */
function lookup3(dimensions: Int, x: Ints, y: Ints, z: Ints, w: Ints): Ints {
  const start = I.splat((0xdeadbeef as Int) + 4 * dimensions + 13);
  let a = I.add(start, x);
  let b = dimensions > 1 ? I.add(start, y) : start;
  let c = dimensions > 2 ? I.add(start, z) : start;
  if (dimensions > 3) {
    a = churn(a, c, 4);
    c = I.add(c, b);
    b = churn(b, a, 6);
    a = I.add(a, c);
    c = churn(c, b, 8);
    b = I.add(b, a);
    a = churn(a, c, 16);
    c = I.add(c, b);
    b = churn(b, a, 19);
    a = I.add(a, c);
    c = churn(c, b, 4);
    b = I.add(b, a);
    a = I.add(a, w);
  }
  c = stir(c, b, 14);
  a = stir(a, c, 11);
  b = stir(b, a, 25);
  c = stir(c, b, 16);
  a = stir(a, c, 4);
  b = stir(b, a, 14);
  return stir(c, b, 24);
}

/** Keeps a corner's height or, for Perlin noise, the number of its gradient. */
function hashCorner(
  basis: Int,
  dimensions: Int,
  key: Ints,
  remix: Ints,
  corner: Int,
  x: Ints,
  y: Ints,
  z: Ints,
  w: Ints,
): void {
  if (basis === VALUE) F.write(KEPT + 64 * corner, spread(hashCell(dimensions, key, x, y, z, w), 0));
  else I.write(KEPT + 64 * corner, I.shiftDown(I.mul(I.xor(lookup3(dimensions, x, y, z, w), key), remix), 27));
}

function gradientTable(dimensions: Int, axis: Int, half: Int): Ints {
  return I.tableAt(GRADIENTS + 32 * (4 * (dimensions - 1) + axis) + 16 * half);
}

function gradientOf(dimensions: Int, axis: Int, code: Ints): Floats {
  // Only four dimensions have more than 16 gradients.
  if (dimensions < 4) return F.fromInts(I.lookUp(gradientTable(dimensions, axis, 0), I.and(code, I.splat(15))));
  const early = I.lookUp(gradientTable(4, axis, 0), code);
  return F.fromInts(I.or(early, I.lookUp(gradientTable(4, axis, 1), I.sub(code, I.splat(16)))));
}

/** Turns the numbers of the gradients into the gradients, for the corners from `first` up to `end`. */
export function keepGradients(dimensions: Int, first: Int, end: Int): void {
  let at = KEPT + 64 * first;
  do {
    const code = I.read(at);
    F.write(at, gradientOf(dimensions, 0, code));
    if (dimensions > 1) F.write(at + 16, gradientOf(dimensions, 1, code));
    if (dimensions > 2) F.write(at + 32, gradientOf(dimensions, 2, code));
    if (dimensions > 3) F.write(at + 48, gradientOf(dimensions, 3, code));
    at += 64;
  } while (at < KEPT + 64 * end);
}

export function nextCell(cell: Ints, period: Ints): Ints {
  const next = I.add(cell, I.splat(1));
  return I.unless(I.equal(next, period), next);
}

/** The corners that share an x and a y. */
export function layersOf(dimensions: Int): Int {
  return dimensions > 3 ? 4 : dimensions > 2 ? 2 : 1;
}

/** Hashes the two edges at `x` and `right` on the line `y`, and keeps them under the numbers from `first` on. */
export function hashLine(
  basis: Int,
  dimensions: Int,
  octave: Int,
  first: Int,
  x: Ints,
  right: Ints,
  y: Ints,
  z: Ints,
  w: Ints,
): void {
  const key = I.readOne(octave + KEY);
  const remix = I.readOne(octave + REMIX);
  const back = nextCell(z, periodOf(octave, 2));
  const later = nextCell(w, periodOf(octave, 3));
  const second = first + layersOf(dimensions);
  hashCorner(basis, dimensions, key, remix, first, x, y, z, w);
  hashCorner(basis, dimensions, key, remix, second, right, y, z, w);
  if (dimensions < 3) return;
  hashCorner(basis, dimensions, key, remix, first + 1, x, y, back, w);
  hashCorner(basis, dimensions, key, remix, second + 1, right, y, back, w);
  if (dimensions < 4) return;
  hashCorner(basis, dimensions, key, remix, first + 2, x, y, z, later);
  hashCorner(basis, dimensions, key, remix, second + 2, right, y, z, later);
  hashCorner(basis, dimensions, key, remix, first + 3, x, y, back, later);
  hashCorner(basis, dimensions, key, remix, second + 3, right, y, back, later);
}

/** The quintic that blends across a cell with no jump in slope or curvature. */
export function fade(t: Floats): Floats {
  return F.mul(F.mul(F.mul(t, t), t), F.add(F.mul(t, F.sub(F.mul(t, F.splat(6)), F.splat(15))), F.splat(10)));
}

export function mix(a: Floats, b: Floats, share: Floats): Floats {
  return F.add(a, F.mul(share, F.sub(b, a)));
}

/** In place of a basis, these have `blendEdge` give the slope of Perlin noise along x or y. */
export const SLOPE_X: Int = -1;
export const SLOPE_Y: Int = -2;

/** What a kept corner gives at a point that lies (x, y, z, w) from it. */
function fromCorner(basis: Int, dimensions: Int, corner: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const at = KEPT + 64 * corner;
  return basis === PERLIN ? dotKept(dimensions, at, x, y, z, w) : F.read(basis === SLOPE_Y ? at + 16 : at);
}

function blendZ(basis: Int, dimensions: Int, corner: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const front = fromCorner(basis, dimensions, corner, x, y, z, w);
  if (dimensions < 3) return front;
  return mix(front, fromCorner(basis, dimensions, corner + 1, x, y, F.sub(z, F.splat(1)), w), fade(z));
}

/** The kept corners of edge number `edge`, blended along z and w. */
export function blendEdge(basis: Int, dimensions: Int, edge: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const first = edge * layersOf(dimensions);
  const now = blendZ(basis, dimensions, first, x, y, z, w);
  if (dimensions < 4) return now;
  F.write(ASIDE + 64, now);
  const later = blendZ(basis, dimensions, first + 2, x, y, z, F.sub(w, F.splat(1)));
  return mix(F.read(ASIDE + 64), later, fade(w));
}

function blendLine(basis: Int, dimensions: Int, edge: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const left = blendEdge(basis, dimensions, edge, x, y, z, w);
  const isWide = basis === PERLIN && dimensions > 2;
  if (isWide) F.write(ASIDE + 16, left);
  const right = blendEdge(basis, dimensions, edge + 1, F.sub(x, F.splat(1)), y, z, w);
  return mix(isWide ? F.read(ASIDE + 16) : left, right, fade(x));
}

function blendCorners(basis: Int, dimensions: Int, plan: Int, octave: Int, end: Int): void {
  const corners = 2 * layersOf(dimensions);
  let at: Int = 0;
  do {
    if (at === 0 || I.some(moves(dimensions, at))) {
      const column = cellAt(0, at);
      const right = nextCell(column, periodOf(octave, 0));
      const row = cellAt(1, at);
      const above = nextCell(row, periodOf(octave, 1));
      const layer = cellAt(2, at);
      const moment = cellAt(3, at);
      hashLine(basis, dimensions, octave, 0, column, right, row, layer, moment);
      if (dimensions > 1) hashLine(basis, dimensions, octave, corners, column, right, above, layer, moment);
      if (basis === PERLIN) keepGradients(dimensions, 0, dimensions > 1 ? 2 * corners : corners);
    }
    const x = fractionAt(0, at);
    const y = fractionAt(1, at);
    const z = fractionAt(2, at);
    const w = fractionAt(3, at);
    let noise = blendLine(basis, dimensions, 0, x, y, z, w);
    if (dimensions > 1) {
      F.write(ASIDE, noise);
      const upper = blendLine(basis, dimensions, 2, x, F.sub(y, F.splat(1)), z, w);
      noise = mix(F.read(ASIDE), upper, fade(y));
    }
    F.write(NOISE + at, F.mul(F.readOne(plan + AMPLITUDE), noise));
    at += STEP;
  } while (at < end);
}

function blendAny(basis: Int, plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 1) blendCorners(basis, 1, plan, octave, end);
  else if (dimensions === 2) blendCorners(basis, 2, plan, octave, end);
  else if (dimensions === 3) blendCorners(basis, 3, plan, octave, end);
  else blendCorners(basis, 4, plan, octave, end);
}

/** Like every basis, it fills `NOISE` up to the byte `end`, for the points that were last located. @noinline */
export function perlinNoise(plan: Int, octave: Int, end: Int): void {
  blendAny(PERLIN, plan, octave, end);
}

/** @noinline */
export function valueNoise(plan: Int, octave: Int, end: Int): void {
  blendAny(VALUE, plan, octave, end);
}
