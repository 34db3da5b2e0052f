// The fractals of ../../fractal.ts, each folding the row of noise into the row of values.
import {
  above,
  type Float,
  type Int,
  LANE_COUNT,
  lesser,
  magnitude,
  minus,
  plus,
  read,
  splat,
  times,
  write,
} from './lanes.ts';
import { CARRY, NOISE, VALUE } from './layout.ts';

export function fill(count: Int, row: Int, value: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) write(row + x, splat(value));
}

export function foldSum(count: Int, weight: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(VALUE + x, plus(read(VALUE + x), times(splat(weight), read(NOISE + x))));
  }
}

export function foldTurbulence(count: Int, weight: Float): void {
  for (let x: Int = 0; x < count; x += LANE_COUNT) {
    write(VALUE + x, plus(read(VALUE + x), times(splat(weight), magnitude(read(NOISE + x)))));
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
