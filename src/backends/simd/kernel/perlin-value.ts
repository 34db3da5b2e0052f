// Perlin noise (Perlin, Improving Noise, 2002) and value noise: a random gradient or height at each corner of a cell,
// blended. An "edge" is the corners that have one x and one y, and a "line" is the edges that have one y. Corners are
// hashed and stored by "faces": those that have one y and one z, with x changing fastest, and then w.
import { Basis } from './choices.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, STEP } from './lanes/memory.ts';
import { cellAt, cellChanges, dotStored, fractionAt, hashCell, periodOf, randomAlong } from './lattice.ts';
import {
  AMPLITUDE,
  CORNER_SIZE,
  CORNERS,
  DIMENSIONS,
  GRADIENTS,
  KEY,
  NOISE,
  REMIX,
  SPILLED_EDGE,
  SPILLED_LAYER,
  SPILLED_LINE,
  VECTOR,
} from './layout.ts';

function finalStep(a: Ints, b: Ints, count: Int): Ints {
  return I.sub(I.xor(a, b), I.rotateLeft(b, count));
}

function mixStep(a: Ints, b: Ints, count: Int): Ints {
  return I.xor(I.sub(a, b), I.rotateLeft(b, count));
}

/** Bob Jenkins' lookup3, as OSL and Cycles hash a cell. */
function lookup3(dimensions: Int, x: Ints, y: Ints, z: Ints, w: Ints): Ints {
  const start = I.splat((0xdeadbeef as Int) + 4 * dimensions + 13);
  let a = I.add(start, x);
  let b = dimensions > 1 ? I.add(start, y) : start;
  let c = dimensions > 2 ? I.add(start, z) : start;
  if (dimensions > 3) {
    a = mixStep(a, c, 4);
    c = I.add(c, b);
    b = mixStep(b, a, 6);
    a = I.add(a, c);
    c = mixStep(c, b, 8);
    b = I.add(b, a);
    a = mixStep(a, c, 16);
    c = I.add(c, b);
    b = mixStep(b, a, 19);
    a = I.add(a, c);
    c = mixStep(c, b, 4);
    b = I.add(b, a);
    a = I.add(a, w);
  }
  c = finalStep(c, b, 14);
  a = finalStep(a, c, 11);
  b = finalStep(b, a, 25);
  c = finalStep(c, b, 16);
  a = finalStep(a, c, 4);
  b = finalStep(b, a, 14);
  return finalStep(c, b, 24);
}

/** Stores a corner's height or, for Perlin noise, the index of its gradient. */
function hashCorner(
  basis: Basis,
  dimensions: Int,
  key: Ints,
  remix: Ints,
  at: Int,
  x: Ints,
  y: Ints,
  z: Ints,
  w: Ints,
): void {
  if (basis === Basis.value) F.write(at, randomAlong(hashCell(dimensions, key, x, y, z, w), 0));
  else I.write(at, I.shiftRightUnsigned(I.mul(I.xor(lookup3(dimensions, x, y, z, w), key), remix), 27));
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

/** For Perlin noise, replaces each gradient's index by the gradient, in the corners from the byte `first` up to `end`. */
export function decodeGradients(basis: Basis, dimensions: Int, first: Int, end: Int): void {
  if (basis === Basis.value) return;
  let at = first;
  do {
    const code = I.read(at);
    F.write(at, gradientOf(dimensions, 0, code));
    if (dimensions > 1) F.write(at + VECTOR, gradientOf(dimensions, 1, code));
    if (dimensions > 2) F.write(at + 2 * VECTOR, gradientOf(dimensions, 2, code));
    if (dimensions > 3) F.write(at + 3 * VECTOR, gradientOf(dimensions, 3, code));
    at += CORNER_SIZE;
  } while (at < end);
}

function nextCell(cell: Ints, period: Ints): Ints {
  const next = I.add(cell, I.splat(1));
  return I.unless(I.equal(next, period), next);
}

export function faceSize(dimensions: Int): Int {
  return CORNER_SIZE * (dimensions > 3 ? 4 : 2);
}

/** A line has a front face and, from three dimensions on, a back one. */
export function lineSize(dimensions: Int): Int {
  return faceSize(dimensions) * (dimensions > 2 ? 2 : 1);
}

/** Hashes the corners at `x` and at `right` that have this y and z, and stores them at `face`. */
export function hashFace(
  basis: Basis,
  dimensions: Int,
  octave: Int,
  face: Int,
  x: Ints,
  right: Ints,
  y: Ints,
  z: Ints,
  w: Ints,
): void {
  const key = I.readOne(octave + KEY);
  const remix = I.readOne(octave + REMIX);
  hashCorner(basis, dimensions, key, remix, face, x, y, z, w);
  hashCorner(basis, dimensions, key, remix, face + CORNER_SIZE, right, y, z, w);
  if (dimensions < 4) return;
  const later = nextCell(w, periodOf(octave, 3));
  hashCorner(basis, dimensions, key, remix, face + 2 * CORNER_SIZE, x, y, z, later);
  hashCorner(basis, dimensions, key, remix, face + 3 * CORNER_SIZE, right, y, z, later);
}

/** Hashes the two edges at `x` and at `right` that have this y, and stores their faces at `line`. */
export function hashLine(
  basis: Basis,
  dimensions: Int,
  octave: Int,
  line: Int,
  x: Ints,
  right: Ints,
  y: Ints,
  z: Ints,
  w: Ints,
): void {
  hashFace(basis, dimensions, octave, line, x, right, y, z, w);
  if (dimensions < 3) return;
  hashFace(basis, dimensions, octave, line + faceSize(dimensions), x, right, y, nextCell(z, periodOf(octave, 2)), w);
}

/** The quintic that blends across a cell with no jump in slope or curvature. */
export function fade(t: Floats): Floats {
  return F.mul(F.mul(F.mul(t, t), t), F.add(F.mul(t, F.sub(F.mul(t, F.splat(6)), F.splat(15))), F.splat(10)));
}

export function mix(a: Floats, b: Floats, weight: Floats): Floats {
  return F.add(a, F.mul(weight, F.sub(b, a)));
}

/** What is blended between corners: the noise itself, or the slope of Perlin noise along x or y. */
export enum Blended {
  perlin,
  value,
  slopeX,
  slopeY,
}

export function noiseOf(basis: Basis): Blended {
  return basis === Basis.perlin ? Blended.perlin : Blended.value;
}

/** What a stored corner gives at a point that lies (x, y, z, w) from it. */
function fromCorner(
  blended: Blended,
  dimensions: Int,
  corner: Int,
  x: Floats,
  y: Floats,
  z: Floats,
  w: Floats,
): Floats {
  if (blended === Blended.perlin) return dotStored(dimensions, corner, x, y, z, w);
  return F.read(blended === Blended.slopeY ? corner + VECTOR : corner);
}

function blendZ(
  blended: Blended,
  dimensions: Int,
  front: Int,
  back: Int,
  x: Floats,
  y: Floats,
  z: Floats,
  w: Floats,
): Floats {
  const inFront = fromCorner(blended, dimensions, front, x, y, z, w);
  if (dimensions < 3) return inFront;
  return mix(inFront, fromCorner(blended, dimensions, back, x, y, F.sub(z, F.splat(1)), w), fade(z));
}

/** An edge's corners, blended along z and w. `front` and `back` are the addresses of its first corner in each face. */
export function blendEdge(
  blended: Blended,
  dimensions: Int,
  front: Int,
  back: Int,
  x: Floats,
  y: Floats,
  z: Floats,
  w: Floats,
): Floats {
  const now = blendZ(blended, dimensions, front, back, x, y, z, w);
  if (dimensions < 4) return now;
  F.write(SPILLED_LAYER, now);
  const toLater = 2 * CORNER_SIZE;
  const later = blendZ(blended, dimensions, front + toLater, back + toLater, x, y, z, F.sub(w, F.splat(1)));
  return mix(F.read(SPILLED_LAYER), later, fade(w));
}

function blendLine(blended: Blended, dimensions: Int, line: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const back = line + faceSize(dimensions);
  const left = blendEdge(blended, dimensions, line, back, x, y, z, w);
  const spills = blended === Blended.perlin && dimensions > 2;
  if (spills) F.write(SPILLED_EDGE, left);
  const right = blendEdge(blended, dimensions, line + CORNER_SIZE, back + CORNER_SIZE, F.sub(x, F.splat(1)), y, z, w);
  return mix(spills ? F.read(SPILLED_EDGE) : left, right, fade(x));
}

function blendCorners(basis: Basis, dimensions: Int, plan: Int, octave: Int, end: Int): void {
  const upperLine = CORNERS + lineSize(dimensions);
  let at: Int = 0;
  do {
    if (at === 0 || I.some(cellChanges(dimensions, at))) {
      const column = cellAt(0, at);
      const right = nextCell(column, periodOf(octave, 0));
      const row = cellAt(1, at);
      const above = nextCell(row, periodOf(octave, 1));
      const layer = cellAt(2, at);
      const moment = cellAt(3, at);
      hashLine(basis, dimensions, octave, CORNERS, column, right, row, layer, moment);
      if (dimensions > 1) hashLine(basis, dimensions, octave, upperLine, column, right, above, layer, moment);
      decodeGradients(basis, dimensions, CORNERS, dimensions > 1 ? upperLine + lineSize(dimensions) : upperLine);
    }
    const x = fractionAt(0, at);
    const y = fractionAt(1, at);
    const z = fractionAt(2, at);
    const w = fractionAt(3, at);
    let noise = blendLine(noiseOf(basis), dimensions, CORNERS, x, y, z, w);
    if (dimensions > 1) {
      F.write(SPILLED_LINE, noise);
      const upper = blendLine(noiseOf(basis), dimensions, upperLine, x, F.sub(y, F.splat(1)), z, w);
      noise = mix(F.read(SPILLED_LINE), upper, fade(y));
    }
    F.write(NOISE + at, F.mul(F.readOne(plan + AMPLITUDE), noise));
    at += STEP;
  } while (at < end);
}

function blendAny(basis: Basis, plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 1) blendCorners(basis, 1, plan, octave, end);
  else if (dimensions === 2) blendCorners(basis, 2, plan, octave, end);
  else if (dimensions === 3) blendCorners(basis, 3, plan, octave, end);
  else blendCorners(basis, 4, plan, octave, end);
}

/** Each basis fills `NOISE` up to the byte `end`, for the points that were last located. @noinline */
export function perlinNoise(plan: Int, octave: Int, end: Int): void {
  blendAny(Basis.perlin, plan, octave, end);
}

/** @noinline */
export function valueNoise(plan: Int, octave: Int, end: Int): void {
  blendAny(Basis.value, plan, octave, end);
}
