// Simplex noise (Perlin, Noise Hardware, 2001) on the lattices that `shaders/basis/simplex.glsl` describes. Successive
// points often lie in one simplex, so its vertices are worked out once for all of them. Each of the five stages is a loop
// of its own over the batch, since a processor overlaps the turns of a short loop far better than those of a long one.
import * as F from '../lanes/floats.ts';
import * as I from '../lanes/ints.ts';
import { type Floats, type Int, intAt, putInt, STEP } from '../lanes/memory.ts';
import { absorb, cellChanges, dot, fractionAt, periodOf, randomAlong, wrapNear } from '../lattice.ts';
import {
  AMPLITUDE,
  DIMENSIONS,
  KEY,
  NOISE,
  REACH,
  SIMPLEX_INDICES,
  SIMPLEX_SHAPES,
  SIMPLEX_STARTS,
  TILES,
  VERTICES,
} from '../layout.ts';
import { cubicShapeAt, placeCubicVertices } from './cubic.ts';
import { placeSkewedVertices, skewedShapeAt } from './skewed.ts';
import { cellOf, firstVertex, gradientOf, hashOf, positionOf, scaleOf, vertexSize } from './vertex.ts';

/** Stage 1: lists a simplex for each vector of points in which any lane has left its last one. Gives their count. */
function findSimplices(dimensions: Int, end: Int): Int {
  let count: Int = 0;
  let lastShape = I.splat(-1);
  let at: Int = 0;
  do {
    const shape = dimensions === 3 ? cubicShapeAt(at) : skewedShapeAt(dimensions, at);
    // The entry is always written, and counted only if it is new, which needs no branch.
    putInt(SIMPLEX_STARTS + 4 * count, at);
    I.write(SIMPLEX_SHAPES + STEP * count, shape);
    count += I.some(I.or(cellChanges(dimensions, at), I.xor(shape, lastShape))) ? 1 : 0;
    putInt(SIMPLEX_INDICES + at, count - 1);
    lastShape = shape;
    at += STEP;
  } while (at < end);
  return count;
}

/** Stage 2: gives each vertex its key, its position and its cell. */
function placeVertices(dimensions: Int, octave: Int, count: Int): void {
  const key = I.readOne(octave + KEY);
  let simplex: Int = 0;
  do {
    const at = intAt(SIMPLEX_STARTS + 4 * simplex);
    const shape = I.read(SIMPLEX_SHAPES + STEP * simplex);
    if (dimensions === 3) placeCubicVertices(key, at, shape, firstVertex(3, simplex));
    else placeSkewedVertices(dimensions, key, at, shape, firstVertex(dimensions, simplex));
  } while (++simplex < count);
}

function hashAxisAs(tiles: boolean, octave: Int, axis: Int, size: Int, end: Int): void {
  const period = periodOf(octave, axis);
  let vertex = VERTICES;
  do {
    const cell = I.read(cellOf(vertex, axis));
    I.write(hashOf(vertex), absorb(I.read(hashOf(vertex)), tiles ? wrapNear(cell, period) : cell));
    vertex += size;
  } while (vertex < end);
}

/** Stage 3, once for each axis: folds each vertex's cell into its hash. @noinline */
function hashAxis(plan: Int, octave: Int, axis: Int, size: Int, end: Int): void {
  if (intAt(plan + TILES)) hashAxisAs(true, octave, axis, size, end);
  else hashAxisAs(false, octave, axis, size, end);
}

/** Stage 4: draws each vertex's gradient from its hash. */
function drawGradients(dimensions: Int, plan: Int, end: Int): void {
  const amplitude = F.readOne(plan + AMPLITUDE);
  let vertex = VERTICES;
  do {
    const hash = I.read(hashOf(vertex));
    const x = randomAlong(hash, 0);
    const y = randomAlong(hash, 1);
    const z = randomAlong(hash, 2);
    const w = randomAlong(hash, 3);
    // In one dimension the gradient is the x of a direction in the plane, so that its size varies.
    F.write(scaleOf(vertex), F.div(amplitude, F.sqrt(dot(dimensions > 1 ? dimensions : 2, x, y, z, w, x, y, z, w))));
    F.write(gradientOf(vertex, 0), x);
    if (dimensions > 1) F.write(gradientOf(vertex, 1), y);
    if (dimensions > 2) F.write(gradientOf(vertex, 2), z);
    if (dimensions > 3) F.write(gradientOf(vertex, 3), w);
    vertex += vertexSize(dimensions);
  } while (vertex < end);
}

/** What a vertex adds at the point (x, y, z, w): the rise of its gradient, which fades to 0 at the squared `reach`. */
function contribution(dimensions: Int, reach: Floats, vertex: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const dx = F.sub(x, F.read(positionOf(vertex, 0)));
  const dy = F.sub(y, F.read(positionOf(vertex, 1)));
  const dz = F.sub(z, F.read(positionOf(vertex, 2)));
  const dw = F.sub(w, F.read(positionOf(vertex, 3)));
  const gx = F.read(gradientOf(vertex, 0));
  const gy = F.read(gradientOf(vertex, 1));
  const gz = F.read(gradientOf(vertex, 2));
  const gw = F.read(gradientOf(vertex, 3));
  const rise = dot(dimensions, dx, dy, dz, dw, gx, gy, gz, gw);
  const falloff = F.max(F.sub(reach, dot(dimensions, dx, dy, dz, dw, dx, dy, dz, dw)), F.splat(0));
  return F.mul(F.mul(falloff, falloff), F.mul(falloff, F.mul(rise, F.read(scaleOf(vertex)))));
}

function addNoise(at: Int, term: Floats): void {
  F.write(NOISE + at, F.add(term, F.read(NOISE + at)));
}

/** Stage 5: sums the contributions of each point's vertices. */
function sumVertices(dimensions: Int, plan: Int, end: Int): void {
  const reach = F.readOne(plan + REACH);
  const size = vertexSize(dimensions);
  let at: Int = 0;
  do {
    const first = firstVertex(dimensions, intAt(SIMPLEX_INDICES + at));
    const x = fractionAt(0, at);
    const y = fractionAt(1, at);
    const z = fractionAt(2, at);
    const w = fractionAt(3, at);
    // The sum is kept in memory, or V8 would load all the vertices at once and run out of registers.
    F.write(NOISE + at, contribution(dimensions, reach, first, x, y, z, w));
    addNoise(at, contribution(dimensions, reach, first + size, x, y, z, w));
    if (dimensions > 1) addNoise(at, contribution(dimensions, reach, first + 2 * size, x, y, z, w));
    if (dimensions > 2) addNoise(at, contribution(dimensions, reach, first + 3 * size, x, y, z, w));
    if (dimensions > 3) addNoise(at, contribution(dimensions, reach, first + 4 * size, x, y, z, w));
    at += STEP;
  } while (at < end);
}

function simplexIn(dimensions: Int, plan: Int, octave: Int, end: Int): void {
  const count = findSimplices(dimensions, end);
  const verticesEnd = firstVertex(dimensions, count);
  placeVertices(dimensions, octave, count);
  for (let axis = dimensions - 1; axis >= 0; axis--) hashAxis(plan, octave, axis, vertexSize(dimensions), verticesEnd);
  drawGradients(dimensions, plan, verticesEnd);
  sumVertices(dimensions, plan, end);
}

/** Fills `NOISE` up to the byte `end`, for the points that were last located. @noinline */
export function simplexNoise(plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 1) simplexIn(1, plan, octave, end);
  else if (dimensions === 2) simplexIn(2, plan, octave, end);
  else if (dimensions === 3) simplexIn(3, plan, octave, end);
  else simplexIn(4, plan, octave, end);
}
