// The inner loops of the grid bake. This file is both TypeScript and AssemblyScript: see lanes.ts.
// Each loop runs over one row of pixels. The folds are those of ../fractal.ts.

import type { Float, Int } from './lanes.ts';
import { above, LANE_COUNT, lesser, magnitude, minus, plus, read, splat, times, write } from './lanes.ts';

/** The most pixels in a row, which is also the distance between the rows of the memory, in floats. */
export const ROW: Int = 512;
export const VALUE: Int = 0;
export const CARRY: Int = ROW;
export const NOISE: Int = 2 * ROW;
/** From here on, the memory holds lattice lines of two rows each: heights, then slopes in y. */
export const LINES: Int = 3 * ROW;

/**
 * Adds to the row at `sum` an octave's noise times `weight`, at `y` of the way from the lattice line at `lower` to the
 * one at `upper`. `blend` is the fade of `y`.
 */
export function addNoise(count: Int, sum: Int, lower: Int, upper: Int, y: Float, blend: Float, weight: Float): void {
  const upperHeight = times(splat(weight), splat(blend));
  const lowerHeight = minus(splat(weight), upperHeight);
  const lowerSlope = times(lowerHeight, splat(y));
  const upperSlope = times(upperHeight, minus(splat(y), splat(1)));
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    const fromLower = plus(times(lowerHeight, read(lower + x)), times(lowerSlope, read(lower + ROW + x)));
    const fromUpper = plus(times(upperHeight, read(upper + x)), times(upperSlope, read(upper + ROW + x)));
    write(sum + x, plus(read(sum + x), plus(fromLower, fromUpper)));
  }
}

export function fill(count: Int, row: Int, value: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) write(row + x, splat(value));
}

export function foldTurbulence(count: Int, weight: Float, rest: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(VALUE + x, plus(read(VALUE + x), plus(times(splat(weight), magnitude(read(NOISE + x))), splat(rest))));
  }
}

export function foldRidged(count: Int, weight: Float, keep: Float, rest: Float, offset: Float, gain: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    const ridge = minus(splat(offset), magnitude(read(NOISE + x)));
    const signal = times(read(CARRY + x), plus(times(splat(keep), times(ridge, ridge)), splat(rest)));
    write(VALUE + x, plus(read(VALUE + x), times(splat(weight), signal)));
    write(CARRY + x, lesser(above(times(splat(gain), signal), splat(0)), splat(1)));
  }
}

export function foldHybrid(count: Int, weight: Float, rest: Float, gain: Float, cutoff: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    const signal = times(read(CARRY + x), plus(times(splat(weight), read(NOISE + x)), splat(rest)));
    write(VALUE + x, plus(read(VALUE + x), signal));
    write(CARRY + x, lesser(above(times(splat(gain), signal), splat(cutoff)), splat(1)));
  }
}

export function foldProduct(count: Int, weight: Float, rest: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(VALUE + x, times(read(VALUE + x), plus(times(splat(weight), read(NOISE + x)), splat(rest))));
  }
}

export function finish(count: Int, scale: Float, bias: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(VALUE + x, plus(times(splat(scale), read(VALUE + x)), splat(bias)));
  }
}
