// Cellular noise (Worley, A Cellular Texture Basis Function, 1996), with one feature point in each cell. It searches the
// cells up to one away, and those up to two away only where that could change the result. Distances are compared as their
// squares, in every metric.
import { Cell, Metric } from './choices.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, missingCase, STEP } from './lanes/memory.ts';
import { absorb, cellAt, cellChanges, dot, fractionAt, periodOf, randomAlong, scramble, wrapNear } from './lattice.ts';
import {
  AMPLITUDE,
  CELL,
  CELL_CENTERS,
  DIMENSIONS,
  JITTER,
  KEY,
  METRIC,
  NEAR_CELLS,
  NEAR_POINTS,
  NEAREST_POINT,
  NOISE,
  OFFSET_AXIS,
  POINT_HASH,
  POINT_POSITION,
  POINT_SIZE,
  REACH,
  TILES,
  VECTOR,
  WIDE_POINTS,
} from './layout.ts';

function positionOf(point: Int, axis: Int): Int {
  return point + POINT_POSITION + VECTOR * axis;
}

/** A search's `radius` is 1 for the near cells, and 2 for the wide ones. */
function firstPoint(radius: Int): Int {
  return radius === 1 ? NEAR_POINTS : WIDE_POINTS;
}

function endOfPoints(dimensions: Int, radius: Int): Int {
  const side = 2 * radius + 1;
  const count =
    (dimensions > 0 ? side : 1) *
    (dimensions > 1 ? side : 1) *
    (dimensions > 2 ? side : 1) *
    (dimensions > 3 ? side : 1);
  return firstPoint(radius) + POINT_SIZE * count;
}

function cellNear(plan: Int, octave: Int, axis: Int, at: Int, offset: Int): Ints {
  const cell = I.add(cellAt(axis, at), I.splat(offset));
  // Two cells away may be two periods away.
  return intAt(plan + TILES) ? wrapNear(wrapNear(cell, periodOf(octave, axis)), periodOf(octave, axis)) : cell;
}

/**
 * Hashes the rows of cells up to `radius` away, and leaves each row's hash in its first point. A hash absorbs one axis at
 * a time, from the last, so each pass turns every partial hash into one for each offset along the next axis.
 */
function hashRows(dimensions: Int, plan: Int, octave: Int, at: Int, radius: Int): void {
  const first = firstPoint(radius) + POINT_HASH;
  const end = endOfPoints(dimensions, radius);
  I.write(first, I.readOne(octave + KEY));
  for (let axis = dimensions - 1; axis > 0; axis--) {
    const stride = endOfPoints(axis, radius) - firstPoint(radius);
    // The lowest comes last, since it overwrites the hash that all of them start from.
    for (let offset = radius; offset >= -radius; offset--) {
      const cell = cellNear(plan, octave, axis, at, offset);
      let from = first;
      do {
        I.write(from + (offset + radius) * stride, absorb(I.read(from), cell));
        from += (2 * radius + 1) * stride;
      } while (from < end);
    }
  }
}

/** Turns each row's hash into the hashes of its cells. The near cells are written out, since they take the most time. */
function hashColumns(dimensions: Int, plan: Int, octave: Int, at: Int, radius: Int): void {
  const left = cellNear(plan, octave, 0, at, -1);
  const right = cellNear(plan, octave, 0, at, 1);
  let first = firstPoint(radius) + POINT_HASH;
  do {
    const hash = I.read(first);
    const middle = first + POINT_SIZE * radius;
    I.write(middle - POINT_SIZE, absorb(hash, left));
    I.write(middle, absorb(hash, cellAt(0, at)));
    I.write(middle + POINT_SIZE, absorb(hash, right));
    if (radius > 1) {
      I.write(middle - 2 * POINT_SIZE, absorb(hash, cellNear(plan, octave, 0, at, -2)));
      I.write(middle + 2 * POINT_SIZE, absorb(hash, cellNear(plan, octave, 0, at, 2)));
    }
    first += POINT_SIZE * (2 * radius + 1);
  } while (first < endOfPoints(dimensions, radius));
}

function placeAlong(axis: Int, point: Int, center: Int, jitter: Floats, hash: Ints): void {
  F.write(positionOf(point, axis), F.add(F.readOne(center + 4 * axis), F.mul(jitter, randomAlong(hash, axis))));
}

/** Places the feature points of the cells up to `radius` away, lowest first. Short loops run faster than one nest would. */
function placePoints(dimensions: Int, plan: Int, octave: Int, at: Int, radius: Int): void {
  hashRows(dimensions, plan, octave, at, radius);
  hashColumns(dimensions, plan, octave, at, radius);
  const jitter = F.mul(F.readOne(plan + JITTER), F.splat(1.0 / 16777216.0));
  let center = CELL_CENTERS + (radius === 1 ? 0 : VECTOR * NEAR_CELLS);
  let point = firstPoint(radius);
  do {
    const hash = I.read(point + POINT_HASH);
    placeAlong(0, point, center, jitter, hash);
    if (dimensions > 1) placeAlong(1, point, center, jitter, hash);
    if (dimensions > 2) placeAlong(2, point, center, jitter, hash);
    if (dimensions > 3) placeAlong(3, point, center, jitter, hash);
    center += VECTOR;
    point += POINT_SIZE;
  } while (point < endOfPoints(dimensions, radius));
}

/** The square of the distance from (x, y, z, w) to a feature point. */
function squaredDistance(
  dimensions: Int,
  metric: Metric,
  point: Int,
  x: Floats,
  y: Floats,
  z: Floats,
  w: Floats,
): Floats {
  const dx = F.sub(F.read(positionOf(point, 0)), x);
  const dy = dimensions > 1 ? F.sub(F.read(positionOf(point, 1)), y) : F.splat(0);
  const dz = dimensions > 2 ? F.sub(F.read(positionOf(point, 2)), z) : F.splat(0);
  const dw = dimensions > 3 ? F.sub(F.read(positionOf(point, 3)), w) : F.splat(0);
  if (metric !== Metric.manhattan && metric !== Metric.chebyshev)
    return dot(dimensions, dx, dy, dz, dw, dx, dy, dz, dw);
  const distance =
    metric === Metric.manhattan
      ? F.add(F.add(F.abs(dx), F.abs(dy)), F.add(F.abs(dz), F.abs(dw)))
      : F.max(F.max(F.abs(dx), F.abs(dy)), F.max(F.abs(dz), F.abs(dw)));
  return F.mul(distance, distance);
}

function keepWhere(mask: Ints, point: Int, member: Int): void {
  F.write(NEAREST_POINT + member, F.select(mask, F.read(point + member), F.read(NEAREST_POINT + member)));
}

/** Copies the nearest point to `NEAREST_POINT`, and gives its squared distance. A tie goes to the lowest cell. */
function findNearestPoint(dimensions: Int, metric: Metric, radius: Int, at: Int): Floats {
  const x = fractionAt(0, at);
  const y = fractionAt(1, at);
  const z = fractionAt(2, at);
  const w = fractionAt(3, at);
  let nearest = F.splat(4);
  let hash = I.splat(0);
  let point = firstPoint(radius);
  for (let axis: Int = 0; axis < dimensions; axis++) F.write(positionOf(NEAREST_POINT, axis), F.splat(0));
  do {
    const squared = squaredDistance(dimensions, metric, point, x, y, z, w);
    const isNearer = F.less(squared, nearest);
    nearest = F.min(nearest, squared);
    if (I.some(isNearer)) {
      hash = I.or(I.and(isNearer, I.read(point + POINT_HASH)), I.unless(isNearer, hash));
      keepWhere(isNearer, point, positionOf(0, 0));
      if (dimensions > 1) keepWhere(isNearer, point, positionOf(0, 1));
      if (dimensions > 2) keepWhere(isNearer, point, positionOf(0, 2));
      if (dimensions > 3) keepWhere(isNearer, point, positionOf(0, 3));
    }
    point += POINT_SIZE;
  } while (point < endOfPoints(dimensions, radius));
  I.write(NEAREST_POINT + POINT_HASH, hash);
  return nearest;
}

/** The distance to the nearest plane midway between the nearest point and another (Quilez, Voronoi edges, 2012). */
function borderDistance(dimensions: Int, radius: Int, at: Int, nearest: Floats): Floats {
  const x = F.read(positionOf(NEAREST_POINT, 0));
  const y = F.read(positionOf(NEAREST_POINT, 1));
  const z = F.read(positionOf(NEAREST_POINT, 2));
  const w = F.read(positionOf(NEAREST_POINT, 3));
  let least = F.splat(2);
  for (let point = firstPoint(radius); point < endOfPoints(dimensions, radius); point += POINT_SIZE) {
    const apart = squaredDistance(dimensions, Metric.euclidean, point, x, y, z, w);
    const squared = squaredDistance(
      dimensions,
      Metric.euclidean,
      point,
      fractionAt(0, at),
      fractionAt(1, at),
      fractionAt(2, at),
      fractionAt(3, at),
    );
    least = F.select(F.less(F.splat(1e-10), apart), F.min(least, F.div(F.sub(squared, nearest), F.sqrt(apart))), least);
  }
  return F.mul(least, F.splat(0.5));
}

/** Writes the noise among the points up to `radius` away. Gives the square of how far the search must have reached. */
function search(dimensions: Int, metric: Metric, plan: Int, radius: Int, at: Int): Floats {
  const x = fractionAt(0, at);
  const y = fractionAt(1, at);
  const z = fractionAt(2, at);
  const w = fractionAt(3, at);
  let nearest = F.splat(4);
  let second = F.splat(4);
  const cell: Cell = intAt(plan + CELL);
  const end = endOfPoints(dimensions, radius);
  if (cell !== Cell.nearest && cell !== Cell.second && cell !== Cell.edge) {
    nearest = findNearestPoint(dimensions, metric, radius, at);
  } else if (cell !== Cell.nearest || radius > 1) {
    for (let point = firstPoint(radius); point < end; point += POINT_SIZE) {
      const squared = squaredDistance(dimensions, metric, point, x, y, z, w);
      second = F.min(second, F.max(nearest, squared));
      nearest = F.min(nearest, squared);
    }
  } else {
    // A row of three at a time, so that each does not wait for the one before.
    for (let point = firstPoint(radius); point < end; point += 3 * POINT_SIZE) {
      const left = squaredDistance(dimensions, metric, point, x, y, z, w);
      const middle = squaredDistance(dimensions, metric, point + POINT_SIZE, x, y, z, w);
      nearest = F.min(
        nearest,
        F.min(F.min(left, middle), squaredDistance(dimensions, metric, point + 2 * POINT_SIZE, x, y, z, w)),
      );
    }
  }

  if (cell === Cell.value) {
    F.write(NOISE + at, F.mul(randomAlong(scramble(I.read(NEAREST_POINT + POINT_HASH)), 0), F.splat(1.0 / 8388608.0)));
    return nearest;
  }
  if (cell === Cell.offset) {
    const axis = intAt(plan + OFFSET_AXIS);
    F.write(NOISE + at, F.sub(F.read(positionOf(NEAREST_POINT, axis)), fractionAt(axis, at)));
    return nearest;
  }

  const isSquared = intAt(plan + METRIC) === Metric.squared;
  let needed = cell === Cell.nearest ? nearest : second;
  let distance = isSquared ? needed : F.sqrt(needed);
  if (cell === Cell.edge) {
    distance = F.sub(distance, isSquared ? nearest : F.sqrt(nearest));
  } else if (cell === Cell.border) {
    distance = borderDistance(dimensions, radius, at, nearest);
    const furthest = F.add(F.sqrt(nearest), F.add(distance, distance));
    needed = F.mul(furthest, furthest);
  } else if (cell === Cell.nearest || cell === Cell.second) {
    needed = F.min(needed, F.readOne(plan + REACH));
  } else {
    missingCase(cell);
  }
  F.write(NOISE + at, F.sub(F.min(F.mul(distance, F.readOne(plan + AMPLITUDE)), F.splat(2)), F.splat(1)));
  return needed;
}

function fromCenter(dimensions: Int, axis: Int, at: Int): Floats {
  return axis < dimensions ? F.abs(F.sub(fractionAt(axis, at), F.splat(0.5))) : F.splat(0);
}

/** The wide search is rare, so one copy of its code serves every case. @noinline */
function searchWide(plan: Int, octave: Int, at: Int, isPlaced: boolean): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (!isPlaced) placePoints(dimensions, plan, octave, at, 2);
  search(dimensions, intAt(plan + METRIC), plan, 2, at);
}

function searchCells(dimensions: Int, metric: Metric, plan: Int, octave: Int, end: Int): void {
  let isWidePlaced = false;
  // A point lies within half the jitter of its cell's centre, so those two cells away are this far from the centre here.
  const beyond = F.sub(F.splat(2), F.mul(F.readOne(plan + JITTER), F.splat(0.5)));
  for (let at: Int = 0; at < end; at += STEP) {
    if (at === 0 || I.some(cellChanges(dimensions, at))) {
      placePoints(dimensions, plan, octave, at, 1);
      isWidePlaced = false;
    }
    const needed = search(dimensions, metric, plan, 1, at);
    // No point beyond the neighbouring cells is nearer than this.
    const inPlane = F.max(fromCenter(dimensions, 0, at), fromCenter(dimensions, 1, at));
    const searched = F.sub(beyond, F.max(inPlane, F.max(fromCenter(dimensions, 2, at), fromCenter(dimensions, 3, at))));
    if (I.some(F.less(F.mul(searched, searched), needed))) {
      searchWide(plan, octave, at, isWidePlaced);
      isWidePlaced = true;
    }
  }
}

/** @noinline */
export function cellularNoise(plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  const metric: Metric = intAt(plan + METRIC);
  if (dimensions === 1 || metric === Metric.manhattan || metric === Metric.chebyshev)
    searchCells(dimensions, metric, plan, octave, end);
  else if (metric !== Metric.euclidean && metric !== Metric.squared) missingCase(metric);
  else if (dimensions === 2) searchCells(2, Metric.euclidean, plan, octave, end);
  else if (dimensions === 3) searchCells(3, Metric.euclidean, plan, octave, end);
  else searchCells(4, Metric.euclidean, plan, octave, end);
}
