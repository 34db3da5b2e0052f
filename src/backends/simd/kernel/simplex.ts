// Simplex noise, as in `shaders/basis/simplex.glsl`, which describes its lattices. Points in one simplex share its
// vertices. Each stage is a loop of its own, since a processor overlaps short loops far better than one long one.
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, putInt, STEP } from './lanes/memory.ts';
import { absorb, cellAt, dot, fractionAt, moves, periodOf, spread, wrapNear } from './lattice.ts';
import { AMPLITUDE, ARRAY, DIMENSIONS, KEPT, KEY, NOISE, REACH, TILES } from './layout.ts';

/** For each step of points, the number of its simplex. For each simplex, its first step and its shape. */
const NUMBERS: Int = KEPT;
const FIRST_STEPS: Int = KEPT + ARRAY;
const SHAPES: Int = KEPT + 2 * ARRAY;
/**
 * A vertex is its hash, and for each axis its place from the cell's corner and its cell. Once it is hashed, its slope
 * replaces its cell, and what scales the slope replaces the hash.
 */
const VERTICES: Int = KEPT + 3 * ARRAY;

function vertexSize(dimensions: Int): Int {
  return STEP * (2 * dimensions + 1);
}

function placeOf(vertex: Int, axis: Int): Int {
  return vertex + STEP * (2 * axis + 1);
}

function slopeOf(vertex: Int, axis: Int): Int {
  return vertex + STEP * (2 * axis + 2);
}

function oddness(axis: Int, at: Int): Ints {
  return I.and(cellAt(axis, at), I.splat(1));
}

/** Whether the lattice repeats only after two cells along this axis. */
function isStaggered(dimensions: Int, axis: Int): boolean {
  return dimensions === 4 ? axis < 3 : dimensions === 2 && axis === 1;
}

function fromEvenCell(dimensions: Int, axis: Int, at: Int): Floats {
  const fraction = fractionAt(axis, at);
  return isStaggered(dimensions, axis) ? F.add(fraction, F.fromInts(oddness(axis, at))) : fraction;
}

function bitIf(mask: Ints, bit: Int): Ints {
  return I.and(mask, I.splat(1 << bit));
}

/** The bit `bit`, where a later axis has the greater fraction. */
function beats(later: Floats, earlier: Floats, bit: Int): Ints {
  return bitIf(F.less(F.sub(earlier, F.floor(earlier)), F.sub(later, F.floor(later))), bit);
}

/** In 1D, 2D and 4D, which simplex of its cell a point is in: four bits an axis for its skewed cube, then a bit for each pair of axes. */
function shapeAt(dimensions: Int, at: Int): Ints {
  // Skew to the space in which the simplices fill unit cubes.
  const x = fromEvenCell(dimensions, 0, at);
  const y = fromEvenCell(dimensions, 1, at);
  const z = fromEvenCell(dimensions, 2, at);
  const a = dimensions > 2 ? F.add(y, z) : dimensions > 1 ? F.add(x, F.mul(y, F.splat(0.5))) : x;
  const b = dimensions > 2 ? F.add(x, z) : y;
  const c = F.add(x, y);
  const d = F.add(F.mul(F.add(c, z), F.splat(0.5)), fractionAt(3, at));

  let cube = F.floor(a);
  if (dimensions > 1) cube = F.add(cube, F.mul(F.floor(b), F.splat(16)));
  if (dimensions > 2) cube = F.add(cube, F.add(F.mul(F.floor(c), F.splat(256)), F.mul(F.floor(d), F.splat(4096))));
  let shape = F.toInts(cube);
  if (dimensions > 1) shape = I.or(shape, beats(b, a, 16));
  if (dimensions <= 2) return shape;
  shape = I.or(shape, I.or(beats(c, a, 17), beats(c, b, 18)));
  return I.or(I.or(shape, beats(d, a, 19)), I.or(beats(d, b, 20), beats(d, c, 21)));
}

/**
 * The same in 3D, whose body-centred cubes need no skew. A simplex joins the cell's middle, the next middle along the axis
 * on which the point is farthest from that, and the cell's nearest edge along the axis on which it is nearest. There is
 * a bit an axis for that edge's first corner, and then a bit for each pair of axes.
 */
function cubicShapeAt(at: Int): Ints {
  const half = F.splat(0.5);
  const x = F.abs(F.sub(fractionAt(0, at), half));
  const y = F.abs(F.sub(fractionAt(1, at), half));
  const z = F.abs(F.sub(fractionAt(2, at), half));
  const xy = F.less(x, y);
  const xz = F.less(x, z);
  const yz = F.less(y, z);
  const cornerX = I.unless(I.and(xy, xz), F.less(half, fractionAt(0, at)));
  const cornerY = I.unless(I.unless(xy, yz), F.less(half, fractionAt(1, at)));
  const cornerZ = I.and(I.or(xz, yz), F.less(half, fractionAt(2, at)));
  const corner = I.or(I.or(bitIf(cornerX, 0), bitIf(cornerY, 1)), bitIf(cornerZ, 2));
  return I.or(I.or(corner, bitIf(xy, 3)), I.or(bitIf(xz, 4), bitIf(yz, 5)));
}

/** Lists a new simplex wherever a point is in another than the one before. Gives their count. */
function findSimplices(dimensions: Int, end: Int): Int {
  let count: Int = 0;
  let last = I.splat(-1);
  let at: Int = 0;
  do {
    const shape = dimensions === 3 ? cubicShapeAt(at) : shapeAt(dimensions, at);
    putInt(FIRST_STEPS + 4 * count, at);
    I.write(SHAPES + STEP * count, shape);
    count += I.some(I.or(moves(dimensions, at), I.xor(shape, last))) ? 1 : 0;
    putInt(NUMBERS + at, count - 1);
    last = shape;
    at += STEP;
  } while (at < end);
  return count;
}

/** Keeps a vertex's place and cell along an axis. `given` counts quarters of a cell from the last even one. */
function keepAxis(dimensions: Int, axis: Int, at: Int, vertex: Int, given: Ints): void {
  const quarters = isStaggered(dimensions, axis) ? I.sub(given, I.shiftLeft(oddness(axis, at), 2)) : given;
  F.write(placeOf(vertex, axis), F.mul(F.fromInts(quarters), F.splat(0.25)));
  I.write(slopeOf(vertex, axis), I.add(cellAt(axis, at), I.shiftRight(quarters, 2)));
}

/** Keeps the vertex at (a, b, c, d) in the skewed lattice. */
function keepVertex(dimensions: Int, key: Ints, at: Int, vertex: Int, a: Ints, b: Ints, c: Ints, d: Ints): void {
  const halves = dimensions > 2 ? I.sub(I.add(b, c), a) : dimensions > 1 ? I.sub(I.add(a, a), b) : I.add(a, a);
  const x = I.add(halves, halves);
  const w = I.sub(I.shiftLeft(d, 2), I.add(I.add(a, b), c));
  const own = I.add(key, I.and(x, I.splat(3)));
  I.write(vertex, dimensions > 3 ? I.add(own, I.shiftLeft(I.and(w, I.splat(3)), 2)) : own);
  keepAxis(dimensions, 0, at, vertex, x);
  if (dimensions === 2) keepAxis(dimensions, 1, at, vertex, I.shiftLeft(b, 2));
  if (dimensions <= 2) return;
  keepAxis(dimensions, 1, at, vertex, I.shiftLeft(I.sub(I.add(a, c), b), 1));
  keepAxis(dimensions, 2, at, vertex, I.shiftLeft(I.sub(I.add(a, b), c), 1));
  keepAxis(dimensions, 3, at, vertex, w);
}

function bitsOf(shape: Ints, first: Int, mask: Int): Ints {
  return I.and(I.shiftRight(shape, first), I.splat(mask));
}

/** A simplex's vertices are reached by walking its cube's axes in order of falling fraction. Ties go to the earlier. */
function walkVertices(dimensions: Int, octave: Int, count: Int): void {
  const key = I.readOne(octave + KEY);
  let vertex = VERTICES;
  let number: Int = 0;
  do {
    const at = intAt(FIRST_STEPS + 4 * number);
    const shape = I.read(SHAPES + STEP * number);
    const ba = bitsOf(shape, 16, 1);
    const ca = bitsOf(shape, 17, 1);
    const cb = bitsOf(shape, 18, 1);
    let turnA = dimensions > 2 ? I.add(ba, ca) : ba;
    let turnB = I.sub(dimensions > 2 ? I.add(I.splat(1), cb) : I.splat(1), ba);
    let turnC = I.sub(I.splat(2), I.add(ca, cb));
    let turnD = I.splat(3);
    if (dimensions > 3) {
      turnA = I.add(turnA, bitsOf(shape, 19, 1));
      turnB = I.add(turnB, bitsOf(shape, 20, 1));
      turnC = I.add(turnC, bitsOf(shape, 21, 1));
      turnD = I.sub(I.splat(6), I.add(I.add(turnA, turnB), turnC));
    }
    let a = bitsOf(shape, 0, 15);
    let b = bitsOf(shape, 4, 15);
    let c = bitsOf(shape, 8, 15);
    let d = bitsOf(shape, 12, 15);
    let turn = I.splat(0);
    const last = vertex + (dimensions + 1) * vertexSize(dimensions);
    do {
      keepVertex(dimensions, key, at, vertex, a, b, c, d);
      a = I.sub(a, I.equal(turnA, turn));
      b = I.sub(b, I.equal(turnB, turn));
      c = I.sub(c, I.equal(turnC, turn));
      d = I.sub(d, I.equal(turnD, turn));
      turn = I.add(turn, I.splat(1));
      vertex += vertexSize(dimensions);
    } while (vertex < last);
  } while (++number < count);
}

/** All ones, which is -1, in the lanes that have the bit. */
function hasBit(shape: Ints, bit: Int): Ints {
  return I.shiftRight(I.shiftLeft(shape, 31 - bit), 31);
}

/** Keeps a 3D simplex's vertices along one axis: the two ends of its edge, its cell's middle, and the next middle. */
function keepCubicAxis(axis: Int, at: Int, first: Int, shape: Ints, isNearest: Ints, isFarthest: Ints): void {
  const size = vertexSize(3);
  const cell = cellAt(axis, at);
  const start = hasBit(shape, axis);
  const end = I.or(start, isNearest);
  const hop = I.and(isFarthest, I.sub(I.splat(-1), I.add(start, start)));
  F.write(placeOf(first, axis), F.where(start, F.splat(1)));
  I.write(slopeOf(first, axis), I.sub(cell, start));
  F.write(placeOf(first + size, axis), F.where(end, F.splat(1)));
  I.write(slopeOf(first + size, axis), I.sub(cell, end));
  F.write(placeOf(first + 2 * size, axis), F.splat(0.5));
  I.write(slopeOf(first + 2 * size, axis), cell);
  F.write(placeOf(first + 3 * size, axis), F.add(F.fromInts(hop), F.splat(0.5)));
  I.write(slopeOf(first + 3 * size, axis), I.add(cell, hop));
}

function keepCubicVertices(octave: Int, count: Int): void {
  const size = vertexSize(3);
  const key = I.readOne(octave + KEY);
  const all = I.splat(-1);
  let number: Int = 0;
  do {
    const at = intAt(FIRST_STEPS + 4 * number);
    const first = VERTICES + 4 * size * number;
    const shape = I.read(SHAPES + STEP * number);
    const xy = hasBit(shape, 3);
    const xz = hasBit(shape, 4);
    const yz = hasBit(shape, 5);
    keepCubicAxis(0, at, first, shape, I.and(xy, xz), I.unless(I.or(xy, xz), all));
    keepCubicAxis(1, at, first, shape, I.unless(xy, yz), I.unless(yz, xy));
    keepCubicAxis(2, at, first, shape, I.unless(I.or(xz, yz), all), I.and(xz, yz));
    I.write(first, key);
    I.write(first + size, key);
    I.write(first + 2 * size, I.add(key, I.splat(2)));
    I.write(first + 3 * size, I.add(key, I.splat(2)));
  } while (++number < count);
}

/** Folds each vertex's cell along one axis into its hash. @noinline */
function hashAxis(plan: Int, octave: Int, axis: Int, size: Int, end: Int): void {
  const period = periodOf(octave, axis);
  let vertex = VERTICES;
  if (intAt(plan + TILES)) {
    do {
      I.write(vertex, absorb(I.read(vertex), wrapNear(I.read(slopeOf(vertex, axis)), period)));
      vertex += size;
    } while (vertex < end);
  } else {
    do {
      I.write(vertex, absorb(I.read(vertex), I.read(slopeOf(vertex, axis))));
      vertex += size;
    } while (vertex < end);
  }
}

function drawSlopes(dimensions: Int, plan: Int, end: Int): void {
  const amplitude = F.readOne(plan + AMPLITUDE);
  let vertex = VERTICES;
  do {
    const hash = I.read(vertex);
    const x = spread(hash, 0);
    const y = spread(hash, 1);
    const z = spread(hash, 2);
    const w = spread(hash, 3);
    // On a line the slope is the x of a direction in the plane, so that slopes vary.
    F.write(vertex, F.div(amplitude, F.sqrt(dot(dimensions > 1 ? dimensions : 2, x, y, z, w, x, y, z, w))));
    F.write(slopeOf(vertex, 0), x);
    if (dimensions > 1) F.write(slopeOf(vertex, 1), y);
    if (dimensions > 2) F.write(slopeOf(vertex, 2), z);
    if (dimensions > 3) F.write(slopeOf(vertex, 3), w);
    vertex += vertexSize(dimensions);
  } while (vertex < end);
}

/** What a vertex adds at a point: its slope, which fades out within the simplices around it. */
function shareOf(
  dimensions: Int,
  reach: Floats,
  vertex: Int,
  atX: Floats,
  atY: Floats,
  atZ: Floats,
  atW: Floats,
): Floats {
  const x = F.sub(atX, F.read(placeOf(vertex, 0)));
  const y = F.sub(atY, F.read(placeOf(vertex, 1)));
  const z = F.sub(atZ, F.read(placeOf(vertex, 2)));
  const w = F.sub(atW, F.read(placeOf(vertex, 3)));
  const rise = dot(
    dimensions,
    x,
    y,
    z,
    w,
    F.read(slopeOf(vertex, 0)),
    F.read(slopeOf(vertex, 1)),
    F.read(slopeOf(vertex, 2)),
    F.read(slopeOf(vertex, 3)),
  );
  const falloff = F.max(F.sub(reach, dot(dimensions, x, y, z, w, x, y, z, w)), F.splat(0));
  return F.mul(F.mul(falloff, falloff), F.mul(falloff, F.mul(rise, F.read(vertex))));
}

function addNoise(at: Int, share: Floats): void {
  F.write(NOISE + at, F.add(share, F.read(NOISE + at)));
}

function sumVertices(dimensions: Int, plan: Int, end: Int): void {
  const reach = F.readOne(plan + REACH);
  let at: Int = 0;
  do {
    const size = vertexSize(dimensions);
    const first = VERTICES + intAt(NUMBERS + at) * (dimensions + 1) * size;
    const x = fractionAt(0, at);
    const y = fractionAt(1, at);
    const z = fractionAt(2, at);
    const w = fractionAt(3, at);
    // Each share goes through the memory, which keeps V8 from reading all the vertices at once.
    F.write(NOISE + at, shareOf(dimensions, reach, first, x, y, z, w));
    addNoise(at, shareOf(dimensions, reach, first + size, x, y, z, w));
    if (dimensions > 1) addNoise(at, shareOf(dimensions, reach, first + 2 * size, x, y, z, w));
    if (dimensions > 2) addNoise(at, shareOf(dimensions, reach, first + 3 * size, x, y, z, w));
    if (dimensions > 3) addNoise(at, shareOf(dimensions, reach, first + 4 * size, x, y, z, w));
    at += STEP;
  } while (at < end);
}

function simplexIn(dimensions: Int, plan: Int, octave: Int, end: Int): void {
  const count = findSimplices(dimensions, end);
  const lastVertex = VERTICES + count * (dimensions + 1) * vertexSize(dimensions);
  if (dimensions === 3) keepCubicVertices(octave, count);
  else walkVertices(dimensions, octave, count);
  for (let axis = dimensions - 1; axis >= 0; axis--) hashAxis(plan, octave, axis, vertexSize(dimensions), lastVertex);
  drawSlopes(dimensions, plan, lastVertex);
  sumVertices(dimensions, plan, end);
}

/** @noinline */
export function simplexNoise(plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 1) simplexIn(1, plan, octave, end);
  else if (dimensions === 2) simplexIn(2, plan, octave, end);
  else if (dimensions === 3) simplexIn(3, plan, octave, end);
  else simplexIn(4, plan, octave, end);
}
