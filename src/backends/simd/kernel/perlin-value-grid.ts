// Perlin and value noise on a grid of points. Along a horizontal line of the lattice, the noise's height and its slope in
// y depend on x alone. So they are worked out once for each line, and a row of points only blends the two lines around it.
import { Basis, Fractal } from './choices.ts';
import { entryOf, isWorthCaching, loadFaces } from './face-cache.ts';
import { fold } from './fold.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, intAt, missingCase, putInt, STEP } from './lanes/memory.ts';
import { cellOf, fractionAt, nextCellOf } from './lattice.ts';
import {
  AMPLITUDE,
  ARRAY,
  BASIS,
  CELLS,
  CONSTANT,
  CORNER_SIZE,
  CORNERS,
  DIMENSIONS,
  EDGE_HEIGHTS,
  EDGE_SLOPES_X,
  EDGE_SLOPES_Y,
  EDGES,
  EDGES_LENGTH,
  ENTRY_BACK,
  ENTRY_FRONT,
  FACTOR,
  FADES,
  FRACTAL,
  FRACTIONS,
  LEFT_EDGES,
  LINE_SIZE,
  LINE_SLOPES,
  LINES,
  TO_RIGHT_EDGE,
  USED_WIDTH,
} from './layout.ts';
import {
  Blended,
  blendEdge,
  decodeGradients,
  faceSize,
  fade,
  hashLine,
  lineSize,
  mix,
  noiseOf,
} from './perlin-value.ts';

/**
 * Lists the left edge of each cell that the columns meet. Where those cells lie side by side, each one's right edge is the
 * next in the list. Otherwise all the right edges follow all the left ones.
 */
function listEdges(octave: Int, end: Int): void {
  let count: Int = 0;
  let last = ~intAt(CELLS);
  let right = intAt(CELLS);
  let areSideBySide = true;
  const usedEnd = 4 * intAt(USED_WIDTH);
  for (let at: Int = 0; at < end; at += 4) {
    // The padding takes the cell of the last column, so that it adds no edges.
    const cell = at < usedEnd ? intAt(CELLS + at) : last;
    if (cell !== last) {
      if (cell !== right) areSideBySide = false;
      putInt(EDGES + 4 * count++, cell);
      last = cell;
      right = nextCellOf(octave, 0, cell);
    }
    putInt(LEFT_EDGES + at, count - 1);
  }
  putInt(EDGES + 4 * count, right);
  if (!areSideBySide) {
    for (let at: Int = 0; at < 4 * count; at += 4)
      putInt(EDGES + 4 * count + at, nextCellOf(octave, 0, intAt(EDGES + at)));
  }
  putInt(TO_RIGHT_EDGE, areSideBySide ? 4 : 4 * count);
  const length = 4 * count + intAt(TO_RIGHT_EDGE);
  putInt(EDGES_LENGTH, length);
  // The lanes past the last edge are part of a cached face's tag, so they must be the same in every slice.
  I.write(EDGES + length, I.splat(0));
  I.write(EDGES + length + STEP, I.splat(0));
  for (let at: Int = 0; at < end; at += STEP) F.write(FADES + at, fade(fractionAt(0, at)));
}

/** Blends a vector of edges along z and w, and stores their heights and slopes at the byte `at` of the lists. */
function storeEdges(basis: Basis, dimensions: Int, front: Int, back: Int, at: Int): void {
  const zero = F.splat(0);
  const z = F.readOne(FRACTIONS + 2 * ARRAY);
  const w = F.readOne(FRACTIONS + 3 * ARRAY);
  F.write(EDGE_HEIGHTS + at, blendEdge(noiseOf(basis), dimensions, front, back, zero, zero, z, w));
  if (basis === Basis.value) return;
  F.write(EDGE_SLOPES_X + at, blendEdge(Blended.slopeX, dimensions, front, back, zero, zero, z, w));
  F.write(EDGE_SLOPES_Y + at, blendEdge(Blended.slopeY, dimensions, front, back, zero, zero, z, w));
}

/** Works out every edge on the line `y`. A face holds two vectors of them. */
function hashEdgesAs(isCached: boolean, basis: Basis, dimensions: Int, octave: Int, y: Int): void {
  const z = I.readOne(CELLS + 2 * ARRAY);
  const w = I.readOne(CELLS + 3 * ARRAY);
  let at: Int = 0;
  do {
    const edges = I.read(EDGES + at);
    const moreEdges = I.read(EDGES + at + STEP);
    let front = CORNERS;
    let back = CORNERS + faceSize(dimensions);
    if (isCached) {
      const entry = entryOf(dimensions, octave, intAt(EDGES + at), y);
      loadFaces(basis, dimensions, octave, entry, edges, moreEdges, y);
      front = intAt(entry + ENTRY_FRONT);
      back = intAt(entry + ENTRY_BACK);
    } else {
      hashLine(basis, dimensions, octave, CORNERS, edges, moreEdges, I.splat(y), z, w);
      decodeGradients(basis, dimensions, CORNERS, CORNERS + lineSize(dimensions));
    }
    storeEdges(basis, dimensions, front, back, at);
    storeEdges(basis, dimensions, front + CORNER_SIZE, back + CORNER_SIZE, at + STEP);
    at += 2 * STEP;
  } while (at < intAt(EDGES_LENGTH));
}

function hashEdges(basis: Basis, dimensions: Int, octave: Int, y: Int): void {
  if (dimensions > 2 && isWorthCaching(octave)) hashEdgesAs(true, basis, dimensions, octave, y);
  else hashEdgesAs(false, basis, dimensions, octave, y);
}

function drawLineAs(basis: Basis, plan: Int, octave: Int, y: Int, line: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 2) hashEdges(basis, 2, octave, y);
  else if (dimensions === 3) hashEdges(basis, 3, octave, y);
  else hashEdges(basis, 4, octave, y);
  const toRight = intAt(TO_RIGHT_EDGE);
  let at: Int = 0;
  do {
    const first = intAt(LEFT_EDGES + at);
    const edges = I.read(LEFT_EDGES + at);
    const blend = F.read(FADES + at);
    let left = F.gather(EDGE_HEIGHTS, first, edges);
    let right = F.gather(EDGE_HEIGHTS + toRight, first, edges);
    if (basis === Basis.perlin) {
      const x = fractionAt(0, at);
      left = F.add(left, F.mul(F.gather(EDGE_SLOPES_X, first, edges), x));
      right = F.add(right, F.mul(F.gather(EDGE_SLOPES_X + toRight, first, edges), F.sub(x, F.splat(1))));
      F.write(
        line + LINE_SLOPES + at,
        mix(F.gather(EDGE_SLOPES_Y, first, edges), F.gather(EDGE_SLOPES_Y + toRight, first, edges), blend),
      );
    }
    F.write(line + at, mix(left, right, blend));
    at += STEP;
  } while (at < end);
}

/** Fills `line` with the heights and the slopes along the lattice's line number `y`. @noinline */
function drawLine(plan: Int, octave: Int, y: Int, line: Int, end: Int): void {
  if (intAt(plan + BASIS) === Basis.perlin) drawLineAs(Basis.perlin, plan, octave, y, line, end);
  else drawLineAs(Basis.value, plan, octave, y, line, end);
}

function blendLines(
  basis: Basis,
  lower: Int,
  upper: Int,
  lowerWeight: Floats,
  upperWeight: Floats,
  lowerRun: Floats,
  upperRun: Floats,
): Floats {
  const heights = F.add(F.mul(lowerWeight, F.read(lower)), F.mul(upperWeight, F.read(upper)));
  if (basis === Basis.value) return heights;
  return F.add(
    heights,
    F.add(F.mul(lowerRun, F.read(lower + LINE_SLOPES)), F.mul(upperRun, F.read(upper + LINE_SLOPES))),
  );
}

function foldRowsAs(
  basis: Basis,
  fractal: Fractal,
  plan: Int,
  octave: Int,
  first: Int,
  last: Int,
  lower: Int,
  upper: Int,
  end: Int,
): void {
  const amplitude = F.mul(F.readOne(plan + AMPLITUDE), F.readOne(octave + FACTOR));
  const constant = F.readOne(octave + CONSTANT);
  for (let row = first; row < last; row++) {
    const y = F.readOne(FRACTIONS + ARRAY + 4 * row);
    const upperWeight = F.mul(amplitude, fade(y));
    const lowerWeight = F.sub(amplitude, upperWeight);
    const lowerRun = F.mul(lowerWeight, y);
    const upperRun = F.mul(upperWeight, F.sub(y, F.splat(1)));
    const values = row * end;
    let at: Int = 0;
    do {
      // Unrolled twice, since the loop is so short that its own overhead counts.
      const noise = blendLines(basis, lower + at, upper + at, lowerWeight, upperWeight, lowerRun, upperRun);
      const next = blendLines(
        basis,
        lower + at + STEP,
        upper + at + STEP,
        lowerWeight,
        upperWeight,
        lowerRun,
        upperRun,
      );
      fold(fractal, plan, octave, values + at, noise, constant);
      fold(fractal, plan, octave, values + at + STEP, next, constant);
      at += 2 * STEP;
    } while (at < end);
  }
}

function foldRowsOf(
  basis: Basis,
  plan: Int,
  octave: Int,
  first: Int,
  last: Int,
  lower: Int,
  upper: Int,
  end: Int,
): void {
  const fractal: Fractal = intAt(plan + FRACTAL);
  if (fractal === Fractal.fbm) foldRowsAs(basis, Fractal.fbm, plan, octave, first, last, lower, upper, end);
  else if (fractal === Fractal.turbulence)
    foldRowsAs(basis, Fractal.turbulence, plan, octave, first, last, lower, upper, end);
  else if (fractal === Fractal.ridged) foldRowsAs(basis, Fractal.ridged, plan, octave, first, last, lower, upper, end);
  else if (fractal === Fractal.hybrid) foldRowsAs(basis, Fractal.hybrid, plan, octave, first, last, lower, upper, end);
  else if (fractal === Fractal.multifractal || fractal === Fractal.hetero)
    foldRowsAs(basis, Fractal.multifractal, plan, octave, first, last, lower, upper, end);
  else missingCase(fractal);
}

/** Folds in the rows of points from `first` up to `last`, which lie between the lines `lower` and `upper`. @noinline */
function foldRows(plan: Int, octave: Int, first: Int, last: Int, lower: Int, upper: Int, end: Int): void {
  if (intAt(plan + BASIS) === Basis.perlin) foldRowsOf(Basis.perlin, plan, octave, first, last, lower, upper, end);
  else foldRowsOf(Basis.value, plan, octave, first, last, lower, upper, end);
}

/** Folds an octave into a block. Its columns' x, its rows' y, and its one z and w have been located. @noinline */
export function foldGrid(plan: Int, octave: Int, width: Int, height: Int): void {
  const end = 4 * width;
  listEdges(octave, end);
  let lower = LINES;
  let upper = LINES + LINE_SIZE;
  for (let first: Int = 0, last: Int = 0; first < height; first = last) {
    const y = cellOf(1, first);
    while (last < height && cellOf(1, last) === y) last++;
    const above = nextCellOf(octave, 1, y);
    // Where the rows have moved on by one cell, up or down, one of the last two lines serves again in the other's place.
    const hasLower = first > 0 && y === nextCellOf(octave, 1, cellOf(1, first - 1));
    const hasUpper = first > 0 && above === cellOf(1, first - 1);
    const lastLower = lower;
    lower = upper;
    upper = lastLower;
    if (!hasLower) drawLine(plan, octave, y, lower, end);
    if (!hasUpper) drawLine(plan, octave, above, upper, end);
    foldRows(plan, octave, first, last, lower, upper, end);
  }
}
