// Worley's noise, with one point in each cell. It searches the cells up to one away, and those up to two away only
// where that could change the result. Distances are compared as their squares, in every metric.
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, STEP } from './lanes/memory.ts';
import { absorb, cellAt, dot, fractionAt, moves, periodOf, scramble, spread, wrapNear } from './lattice.ts';
import {
  AMPLITUDE,
  BORDER,
  CELL,
  CELL_VALUE,
  CHEBYSHEV,
  DIMENSIONS,
  EDGE,
  EUCLIDEAN,
  JITTER,
  KEPT,
  KEY,
  MANHATTAN,
  METRIC,
  MIDDLES,
  NEAREST,
  NOISE,
  REACH,
  SECOND,
  SQUARED,
  TILES,
  TO_POINT,
} from './layout.ts';

/** A kept point is its place from the corner of the middle cell, 16 bytes an axis, and then its hash. */
const POINT_SIZE: Int = 80;
const HASH: Int = 64;

function firstPoint(hops: Int): Int {
  return hops === 1 ? KEPT : KEPT + 81 * POINT_SIZE;
}

function endOfPoints(dimensions: Int, hops: Int): Int {
  const side = 2 * hops + 1;
  const count =
    (dimensions > 0 ? side : 1) *
    (dimensions > 1 ? side : 1) *
    (dimensions > 2 ? side : 1) *
    (dimensions > 3 ? side : 1);
  return firstPoint(hops) + POINT_SIZE * count;
}

function cellNear(plan: Int, octave: Int, axis: Int, at: Int, hop: Int): Ints {
  const cell = I.add(cellAt(axis, at), I.splat(hop));
  // Two cells away may be two periods away.
  return intAt(plan + TILES) ? wrapNear(wrapNear(cell, periodOf(octave, axis)), periodOf(octave, axis)) : cell;
}

/**
 * Hashes the cells up to `hops` away, lowest first. Each axis in turn, from the last, multiplies the cells that are
 * listed. Short loops over that list run far faster than one nest of loops would.
 */
function hashCells(dimensions: Int, plan: Int, octave: Int, at: Int, hops: Int): void {
  const first = firstPoint(hops) + HASH;
  const end = endOfPoints(dimensions, hops);
  I.write(first, I.readOne(octave + KEY));
  for (let axis = dimensions - 1; axis >= 0; axis--) {
    const stride = endOfPoints(axis, hops) - firstPoint(hops);
    // The lowest comes last, since it overwrites the hash that all of them start from.
    for (let hop = hops; hop >= -hops; hop--) {
      const cell = cellNear(plan, octave, axis, at, hop);
      let from = first;
      do {
        I.write(from + (hop + hops) * stride, absorb(I.read(from), cell));
        from += (2 * hops + 1) * stride;
      } while (from < end);
    }
  }
}

/** Keeps the points of the cells up to `hops` away. */
function keepPoints(dimensions: Int, plan: Int, octave: Int, at: Int, hops: Int): void {
  hashCells(dimensions, plan, octave, at, hops);
  const stray = F.mul(F.readOne(plan + JITTER), F.splat(1.0 / 16777216.0));
  let middle = MIDDLES + (hops === 1 ? 0 : 16 * 81);
  let point = firstPoint(hops);
  do {
    const hash = I.read(point + HASH);
    F.write(point, F.add(F.readOne(middle), F.mul(stray, spread(hash, 0))));
    if (dimensions > 1) F.write(point + 16, F.add(F.readOne(middle + 4), F.mul(stray, spread(hash, 1))));
    if (dimensions > 2) F.write(point + 32, F.add(F.readOne(middle + 8), F.mul(stray, spread(hash, 2))));
    if (dimensions > 3) F.write(point + 48, F.add(F.readOne(middle + 12), F.mul(stray, spread(hash, 3))));
    middle += 16;
    point += POINT_SIZE;
  } while (point < endOfPoints(dimensions, hops));
}

/** The square of the distance from (x, y, z, w) to a kept point. */
function measure(dimensions: Int, metric: Int, point: Int, x: Floats, y: Floats, z: Floats, w: Floats): Floats {
  const dx = F.sub(F.read(point), x);
  const dy = dimensions > 1 ? F.sub(F.read(point + 16), y) : F.splat(0);
  const dz = dimensions > 2 ? F.sub(F.read(point + 32), z) : F.splat(0);
  const dw = dimensions > 3 ? F.sub(F.read(point + 48), w) : F.splat(0);
  if (metric !== MANHATTAN && metric !== CHEBYSHEV) return dot(dimensions, dx, dy, dz, dw, dx, dy, dz, dw);
  const distance =
    metric === MANHATTAN
      ? F.add(F.add(F.abs(dx), F.abs(dy)), F.add(F.abs(dz), F.abs(dw)))
      : F.max(F.max(F.abs(dx), F.abs(dy)), F.max(F.abs(dz), F.abs(dw)));
  return F.mul(distance, distance);
}

/** Where a search leaves the nearest point, laid out as a kept one. */
const OWNER: Int = KEPT + (81 + 625) * POINT_SIZE;

/** Copies the nearest point to `OWNER`. A tie goes to the lowest cell. */
function findOwner(dimensions: Int, metric: Int, hops: Int, at: Int): void {
  const x = fractionAt(0, at);
  const y = fractionAt(1, at);
  const z = fractionAt(2, at);
  const w = fractionAt(3, at);
  let nearest = F.splat(4);
  for (let part: Int = 0; part < POINT_SIZE; part += 16) I.write(OWNER + part, I.splat(0));
  for (let point = firstPoint(hops); point < endOfPoints(dimensions, hops); point += POINT_SIZE) {
    const squared = measure(dimensions, metric, point, x, y, z, w);
    const isNearer = F.less(squared, nearest);
    nearest = F.min(nearest, squared);
    if (!I.some(isNearer)) continue;
    for (let part: Int = 0; part < POINT_SIZE; part += 16) {
      I.write(OWNER + part, I.or(I.and(isNearer, I.read(point + part)), I.unless(isNearer, I.read(OWNER + part))));
    }
  }
}

/** The distance to the nearest of the planes that lie midway between the owner and another point. */
function borderDistance(dimensions: Int, hops: Int, at: Int, nearest: Floats): Floats {
  const x = F.read(OWNER);
  const y = F.read(OWNER + 16);
  const z = F.read(OWNER + 32);
  const w = F.read(OWNER + 48);
  let least = F.splat(2);
  for (let point = firstPoint(hops); point < endOfPoints(dimensions, hops); point += POINT_SIZE) {
    const apart = measure(dimensions, EUCLIDEAN, point, x, y, z, w);
    const squared = measure(
      dimensions,
      EUCLIDEAN,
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

/** Writes the noise among the points up to `hops` away. Gives the square of how far the search must have reached. */
function search(dimensions: Int, metric: Int, plan: Int, hops: Int, at: Int): Floats {
  const x = fractionAt(0, at);
  const y = fractionAt(1, at);
  const z = fractionAt(2, at);
  const w = fractionAt(3, at);
  let nearest = F.splat(4);
  let second = F.splat(4);
  const cell = intAt(plan + CELL);
  const end = endOfPoints(dimensions, hops);
  if (cell === SECOND || cell === EDGE || hops > 1) {
    for (let point = firstPoint(hops); point < end; point += POINT_SIZE) {
      const squared = measure(dimensions, metric, point, x, y, z, w);
      second = F.min(second, F.max(nearest, squared));
      nearest = F.min(nearest, squared);
    }
  } else {
    // A row of three at a time, so that each does not wait for the one before.
    for (let point = firstPoint(hops); point < end; point += 3 * POINT_SIZE) {
      const left = measure(dimensions, metric, point, x, y, z, w);
      const middle = measure(dimensions, metric, point + POINT_SIZE, x, y, z, w);
      nearest = F.min(
        nearest,
        F.min(F.min(left, middle), measure(dimensions, metric, point + 2 * POINT_SIZE, x, y, z, w)),
      );
    }
  }

  if (cell !== NEAREST && cell !== SECOND && cell !== EDGE) findOwner(dimensions, metric, hops, at);
  if (cell === CELL_VALUE) {
    F.write(NOISE + at, F.mul(spread(scramble(I.read(OWNER + HASH)), 0), F.splat(1.0 / 8388608.0)));
    return nearest;
  }
  if (cell >= TO_POINT) {
    F.write(NOISE + at, F.sub(F.read(OWNER + 16 * (cell - TO_POINT)), fractionAt(cell - TO_POINT, at)));
    return nearest;
  }

  const isSquared = intAt(plan + METRIC) === SQUARED;
  let needed = cell === NEAREST ? nearest : second;
  let distance = isSquared ? needed : F.sqrt(needed);
  if (cell === EDGE) {
    distance = F.sub(distance, isSquared ? nearest : F.sqrt(nearest));
  } else if (cell === BORDER) {
    distance = borderDistance(dimensions, hops, at, nearest);
    const furthest = F.add(F.sqrt(nearest), F.add(distance, distance));
    needed = F.mul(furthest, furthest);
  } else {
    needed = F.min(needed, F.readOne(plan + REACH));
  }
  F.write(NOISE + at, F.sub(F.min(F.mul(distance, F.readOne(plan + AMPLITUDE)), F.splat(2)), F.splat(1)));
  return needed;
}

function offMiddle(dimensions: Int, axis: Int, at: Int): Floats {
  return axis < dimensions ? F.abs(F.sub(fractionAt(axis, at), F.splat(0.5))) : F.splat(0);
}

/** The wide search is rare, so one copy of its code serves every case. @noinline */
function searchWide(plan: Int, octave: Int, at: Int, isKept: boolean): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (!isKept) keepPoints(dimensions, plan, octave, at, 2);
  search(dimensions, intAt(plan + METRIC), plan, 2, at);
}

function searchCells(dimensions: Int, metric: Int, plan: Int, octave: Int, end: Int): void {
  let isWideKept = false;
  for (let at: Int = 0; at < end; at += STEP) {
    if (at === 0 || I.some(moves(dimensions, at))) {
      keepPoints(dimensions, plan, octave, at, 1);
      isWideKept = false;
    }
    const needed = search(dimensions, metric, plan, 1, at);
    // No point beyond the neighbouring cells is nearer than this.
    const inPlane = F.max(offMiddle(dimensions, 0, at), offMiddle(dimensions, 1, at));
    const searched = F.sub(
      F.splat(1.5),
      F.max(inPlane, F.max(offMiddle(dimensions, 2, at), offMiddle(dimensions, 3, at))),
    );
    if (I.some(F.less(F.mul(searched, searched), needed))) {
      searchWide(plan, octave, at, isWideKept);
      isWideKept = true;
    }
  }
}

/** @noinline */
export function cellularNoise(plan: Int, octave: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  const metric = intAt(plan + METRIC);
  if (dimensions === 1 || metric === MANHATTAN || metric === CHEBYSHEV)
    searchCells(dimensions, metric, plan, octave, end);
  else if (dimensions === 2) searchCells(2, EUCLIDEAN, plan, octave, end);
  else if (dimensions === 3) searchCells(3, EUCLIDEAN, plan, octave, end);
  else searchCells(4, EUCLIDEAN, plan, octave, end);
}
