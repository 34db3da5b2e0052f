// Int32 lanes. Arithmetic wraps around, and a comparison gives a mask: -1 where it holds, and 0 elsewhere.
import { bytes, type Int, type Ints, ints } from './memory.ts';

export function read(at: Int): Ints {
  return ints[at >> 2];
}

/** One number in every lane. */
export function readOne(at: Int): Ints {
  return ints[at >> 2];
}

export function write(at: Int, lanes: Ints): void {
  ints[at >> 2] = lanes;
}

export function splat(value: Int): Ints {
  return value | 0;
}

export function add(a: Ints, b: Ints): Ints {
  return (a + b) | 0;
}

export function sub(a: Ints, b: Ints): Ints {
  return (a - b) | 0;
}

export function mul(a: Ints, b: Ints): Ints {
  return Math.imul(a, b);
}

export function and(a: Ints, b: Ints): Ints {
  return a & b;
}

export function or(a: Ints, b: Ints): Ints {
  return a | b;
}

export function xor(a: Ints, b: Ints): Ints {
  return a ^ b;
}

/** `a` where the mask is 0, and 0 elsewhere. */
export function unless(mask: Ints, a: Ints): Ints {
  return a & ~mask;
}

export function less(a: Ints, b: Ints): Ints {
  return a < b ? -1 : 0;
}

export function equal(a: Ints, b: Ints): Ints {
  return a === b ? -1 : 0;
}

export function shiftLeft(a: Ints, count: Int): Ints {
  return a << count;
}

/** Keeps the sign. */
export function shiftRight(a: Ints, count: Int): Ints {
  return a >> count;
}

/** Shifts in zeros. `count` is at least 1, so that the result is still an int32. */
export function shiftRightUnsigned(a: Ints, count: Int): Ints {
  return a >>> count;
}

export function rotateLeft(a: Ints, count: Int): Ints {
  return (a << count) | (a >>> (32 - count));
}

/** Whether any lane is not 0. */
export function some(a: Ints): boolean {
  return a !== 0;
}

/** A table of 16 signed bytes, for `lookUp`. */
export function tableAt(at: Int): Ints {
  return at;
}

/** An entry of a table, times 2^24. It is 0 for an index from -16 to -1, or from 16 to 31. */
export function lookUp(table: Ints, index: Ints): Ints {
  return index >>> 0 < 16 ? bytes[table + index] << 24 : 0;
}
