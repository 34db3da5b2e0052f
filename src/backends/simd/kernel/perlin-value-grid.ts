// The grid shortcut for Perlin and value noise. Along a line of the lattice, the noise's height and its slope in y
// depend on x alone. So they are worked out once a line, and every row of pixels only blends the two lines around it.

import { fold } from './fold.ts';
import * as F from './lanes/floats.ts';
import * as I from './lanes/ints.ts';
import { type Floats, type Int, type Ints, intAt, putInt, STEP } from './lanes/memory.ts';
import { fractionAt, periodOf } from './lattice.ts';
import {
  AMPLITUDE,
  ARRAY,
  BASIS,
  BLOCK_WIDTH,
  CELLS,
  CONSTANT,
  DIMENSIONS,
  FACTOR,
  FBM,
  FRACTAL,
  FRACTIONS,
  HYBRID,
  MULTIFRACTAL,
  PERIOD,
  PERLIN,
  RIDGED,
  SHORTCUT,
  TURBULENCE,
  VALUE,
} from './layout.ts';
import { blendEdge, fade, hashLine, keepGradients, layersOf, mix, nextCell, SLOPE_X, SLOPE_Y } from './perlin-value.ts';

/** For each pixel: where its cell's left edge stands in `EDGES`, and the fade of its x. */
const LEFTS: Int = SHORTCUT;
const FADES: Int = SHORTCUT + ARRAY;
/** The lattice's columns that the pixels need, and what each holds on the line that is being drawn. */
const EDGES: Int = SHORTCUT + 2 * ARRAY;
const HEIGHTS: Int = SHORTCUT + 3 * ARRAY;
const SLOPES_X: Int = SHORTCUT + 4 * ARRAY;
const SLOPES_Y: Int = SHORTCUT + 5 * ARRAY;
/** Two lines, each with a height for each pixel and then a slope. */
const LINES: Int = SHORTCUT + 6 * ARRAY;
const SLOPES: Int = 4 * BLOCK_WIDTH;
/** In bytes: the length of `EDGES`, and how far after a cell's left edge its right one stands. */
const EDGES_END: Int = SHORTCUT + 8 * ARRAY;
const TO_RIGHT: Int = EDGES_END + 4;

/** Lists each cell's left edge once. Unless the cells are side by side, and so share edges, the right ones follow. */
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
    putInt(LEFTS + at, count - 1);
  }
  putInt(EDGES + 4 * count, right);
  if (!areSideBySide) {
    for (let at: Int = 0; at < 4 * count; at += 4)
      putInt(EDGES + 4 * count + at, intAt(EDGES + at) + 1 === period ? 0 : intAt(EDGES + at) + 1);
  }
  putInt(TO_RIGHT, areSideBySide ? 4 : 4 * count);
  putInt(EDGES_END, 4 * count + intAt(TO_RIGHT));
  for (let at: Int = 0; at < end; at += STEP) F.write(FADES + at, fade(fractionAt(0, at)));
}

function keepEdge(basis: Int, dimensions: Int, edge: Int, at: Int): void {
  const zero = F.splat(0);
  const z = F.readOne(FRACTIONS + 2 * ARRAY);
  const w = F.readOne(FRACTIONS + 3 * ARRAY);
  F.write(HEIGHTS + at, blendEdge(basis, dimensions, edge, zero, zero, z, w));
  if (basis === VALUE) return;
  F.write(SLOPES_X + at, blendEdge(SLOPE_X, dimensions, edge, zero, zero, z, w));
  F.write(SLOPES_Y + at, blendEdge(SLOPE_Y, dimensions, edge, zero, zero, z, w));
}

function hashEdges(basis: Int, dimensions: Int, octave: Int, y: Ints): void {
  const z = I.readOne(CELLS + 2 * ARRAY);
  const w = I.readOne(CELLS + 3 * ARRAY);
  let at: Int = 0;
  do {
    hashLine(basis, dimensions, octave, 0, I.read(EDGES + at), I.read(EDGES + at + STEP), y, z, w);
    if (basis === PERLIN) keepGradients(dimensions, 0, 2 * layersOf(dimensions));
    keepEdge(basis, dimensions, 0, at);
    keepEdge(basis, dimensions, 1, at + STEP);
    at += 2 * STEP;
  } while (at < intAt(EDGES_END));
}

function drawLineAs(basis: Int, plan: Int, octave: Int, y: Ints, line: Int, end: Int): void {
  const dimensions = intAt(plan + DIMENSIONS);
  if (dimensions === 2) hashEdges(basis, 2, octave, y);
  else if (dimensions === 3) hashEdges(basis, 3, octave, y);
  else hashEdges(basis, 4, octave, y);
  const toRight = intAt(TO_RIGHT);
  let at: Int = 0;
  do {
    const first = intAt(LEFTS + at);
    const edges = I.read(LEFTS + at);
    const blend = F.read(FADES + at);
    let left = F.gather(HEIGHTS, first, edges);
    let right = F.gather(HEIGHTS + toRight, first, edges);
    if (basis === PERLIN) {
      const x = fractionAt(0, at);
      left = F.add(left, F.mul(F.gather(SLOPES_X, first, edges), x));
      right = F.add(right, F.mul(F.gather(SLOPES_X + toRight, first, edges), F.sub(x, F.splat(1))));
      F.write(
        line + SLOPES + at,
        mix(F.gather(SLOPES_Y, first, edges), F.gather(SLOPES_Y + toRight, first, edges), blend),
      );
    }
    F.write(line + at, mix(left, right, blend));
    at += STEP;
  } while (at < end);
}

/** Fills `line` with the heights and the slopes along the lattice's line number `y`. @noinline */
function drawLine(plan: Int, octave: Int, y: Ints, line: Int, end: Int): void {
  if (intAt(plan + BASIS) === PERLIN) drawLineAs(PERLIN, plan, octave, y, line, end);
  else drawLineAs(VALUE, plan, octave, y, line, end);
}

function between(
  basis: Int,
  lower: Int,
  upper: Int,
  lowerShare: Floats,
  upperShare: Floats,
  lowerRun: Floats,
  upperRun: Floats,
): Floats {
  const heights = F.add(F.mul(lowerShare, F.read(lower)), F.mul(upperShare, F.read(upper)));
  if (basis === VALUE) return heights;
  return F.add(heights, F.add(F.mul(lowerRun, F.read(lower + SLOPES)), F.mul(upperRun, F.read(upper + SLOPES))));
}

function foldRowsAs(
  basis: Int,
  fractal: Int,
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
    const upperShare = F.mul(amplitude, fade(y));
    const lowerShare = F.sub(amplitude, upperShare);
    const lowerRun = F.mul(lowerShare, y);
    const upperRun = F.mul(upperShare, F.sub(y, F.splat(1)));
    const values = row * end;
    let at: Int = 0;
    do {
      // Two steps a turn, since the loop is so short that its own upkeep counts.
      const noise = between(basis, lower + at, upper + at, lowerShare, upperShare, lowerRun, upperRun);
      const next = between(basis, lower + at + STEP, upper + at + STEP, lowerShare, upperShare, lowerRun, upperRun);
      fold(fractal, plan, octave, values + at, noise, constant);
      fold(fractal, plan, octave, values + at + STEP, next, constant);
      at += 2 * STEP;
    } while (at < end);
  }
}

function foldRowsOf(basis: Int, plan: Int, octave: Int, first: Int, last: Int, lower: Int, upper: Int, end: Int): void {
  const fractal = intAt(plan + FRACTAL);
  if (fractal === FBM) foldRowsAs(basis, FBM, plan, octave, first, last, lower, upper, end);
  else if (fractal === TURBULENCE) foldRowsAs(basis, TURBULENCE, plan, octave, first, last, lower, upper, end);
  else if (fractal === RIDGED) foldRowsAs(basis, RIDGED, plan, octave, first, last, lower, upper, end);
  else if (fractal === HYBRID) foldRowsAs(basis, HYBRID, plan, octave, first, last, lower, upper, end);
  else foldRowsAs(basis, MULTIFRACTAL, plan, octave, first, last, lower, upper, end);
}

/** Folds in the rows of pixels from `first` up to `last`, which lie between the lines `lower` and `upper`. @noinline */
function foldRows(plan: Int, octave: Int, first: Int, last: Int, lower: Int, upper: Int, end: Int): void {
  if (intAt(plan + BASIS) === PERLIN) foldRowsOf(PERLIN, plan, octave, first, last, lower, upper, end);
  else foldRowsOf(VALUE, plan, octave, first, last, lower, upper, end);
}

function cellOfRow(row: Int): Int {
  return intAt(CELLS + ARRAY + 4 * row);
}

/** Folds an octave into a block. Its columns' x, its rows' y, and its one z and w have been located. @noinline */
export function foldGrid(plan: Int, octave: Int, width: Int, height: Int): void {
  const end = 4 * width;
  listEdges(octave, end);
  let lower = LINES;
  let upper = LINES + ARRAY;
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
