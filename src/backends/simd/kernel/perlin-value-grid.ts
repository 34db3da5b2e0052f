// Perlin and value noise on a grid of points. Along a horizontal line of the lattice, the noise's height and its slope in
// y depend on x alone. So they are worked out once for each line, and a row of points only blends the two lines around it.
import { Basis, Fractal } from './choices.ts';
import { fold } from './fold.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, missingCase, putInt, STEP } from './lanes/memory.ts';
import { fractionAt, periodOf } from './lattice.ts';
import {
  AMPLITUDE,
  ARRAY,
  BASIS,
  CELLS,
  CONSTANT,
  DIMENSIONS,
  EDGE_HEIGHTS,
  EDGE_SLOPES_X,
  EDGE_SLOPES_Y,
  EDGES,
  EDGES_LENGTH,
  FACTOR,
  FADES,
  FRACTAL,
  FRACTIONS,
  LEFT_EDGES,
  LINE_SIZE,
  LINE_SLOPES,
  LINES,
  PERIOD,
  TO_RIGHT_EDGE,
} from './layout.ts';
import {
  Blended,
  blendEdge,
  decodeGradients,
  fade,
  hashLine,
  layersOf,
  mix,
  nextCell,
  noiseOf,
} from './perlin-value.ts';

/**
 * Lists the left edge of each cell that the columns meet. Where those cells lie side by side, each one's right edge is the
 * next in the list. Otherwise all the right edges follow all the left ones.
 */
function listEdges(octave: Int, end: Int): void {
  const period = intAt(octave + PERIOD);
  let count: Int = 0;
  let last = ~intAt(CELLS);
  let right = intAt(CELLS);
  let areSideBySide = true;
  for (let at: Int = 0; at < end; at += 4) {
    const cell = intAt(CELLS + at);
    if (cell !== last) {
      if (cell !== right) areSideBySide = false;
      putInt(EDGES + 4 * count++, cell);
      last = cell;
      right = cell + 1 === period ? 0 : (cell + 1) | 0;
    }
    putInt(LEFT_EDGES + at, count - 1);
  }
  putInt(EDGES + 4 * count, right);
  if (!areSideBySide) {
    for (let at: Int = 0; at < 4 * count; at += 4)
      putInt(EDGES + 4 * count + at, intAt(EDGES + at) + 1 === period ? 0 : intAt(EDGES + at) + 1);
  }
  putInt(TO_RIGHT_EDGE, areSideBySide ? 4 : 4 * count);
  putInt(EDGES_LENGTH, 4 * count + intAt(TO_RIGHT_EDGE));
  for (let at: Int = 0; at < end; at += STEP) F.write(FADES + at, fade(fractionAt(0, at)));
}

function storeEdge(basis: Basis, dimensions: Int, edge: Int, at: Int): void {
  const zero = F.splat(0);
  const z = F.readOne(FRACTIONS + 2 * ARRAY);
  const w = F.readOne(FRACTIONS + 3 * ARRAY);
  F.write(EDGE_HEIGHTS + at, blendEdge(noiseOf(basis), dimensions, edge, zero, zero, z, w));
  if (basis === Basis.value) return;
  F.write(EDGE_SLOPES_X + at, blendEdge(Blended.slopeX, dimensions, edge, zero, zero, z, w));
  F.write(EDGE_SLOPES_Y + at, blendEdge(Blended.slopeY, dimensions, edge, zero, zero, z, w));
}

function hashEdges(basis: Basis, dimensions: Int, octave: Int, y: Ints): void {
  const z = I.readOne(CELLS + 2 * ARRAY);
  const w = I.readOne(CELLS + 3 * ARRAY);
  let at: Int = 0;
  do {
    hashLine(basis, dimensions, octave, 0, I.read(EDGES + at), I.read(EDGES + at + STEP), y, z, w);
    if (basis === Basis.perlin) decodeGradients(dimensions, 0, 2 * layersOf(dimensions));
    storeEdge(basis, dimensions, 0, at);
    storeEdge(basis, dimensions, 1, at + STEP);
    at += 2 * STEP;
  } while (at < intAt(EDGES_LENGTH));
}

function drawLineAs(basis: Basis, plan: Int, octave: Int, y: Ints, line: Int, end: Int): void {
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
function drawLine(plan: Int, octave: Int, y: Ints, line: Int, end: Int): void {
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

/** Folds in the rows of pixels from `first` up to `last`, which lie between the lines `lower` and `upper`. @noinline */
function foldRows(plan: Int, octave: Int, first: Int, last: Int, lower: Int, upper: Int, end: Int): void {
  if (intAt(plan + BASIS) === Basis.perlin) foldRowsOf(Basis.perlin, plan, octave, first, last, lower, upper, end);
  else foldRowsOf(Basis.value, plan, octave, first, last, lower, upper, end);
}

function cellOfRow(row: Int): Int {
  return intAt(CELLS + ARRAY + 4 * row);
}

/** Folds an octave into a block. Its columns' x, its rows' y, and its one z and w have been located. @noinline */
export function foldGrid(plan: Int, octave: Int, width: Int, height: Int): void {
  const end = 4 * width;
  listEdges(octave, end);
  let lower = LINES;
  let upper = LINES + LINE_SIZE;
  for (let first: Int = 0, last: Int = 0; first < height; first = last) {
    while (last < height && cellOfRow(last) === cellOfRow(first)) last++;
    const y = I.splat(cellOfRow(first));
    const above = nextCell(y, periodOf(octave, 1));
    // Rows run downwards, so the last lower line is often the next upper one.
    const drawn = lower;
    lower = upper;
    upper = drawn;
    if (first === 0 || I.some(I.xor(above, I.splat(cellOfRow(first - 1))))) drawLine(plan, octave, above, upper, end);
    drawLine(plan, octave, y, lower, end);
    foldRows(plan, octave, first, last, lower, upper, end);
  }
}
