import type { Int, Ints } from './memory.ts';

export function read(at: Int): Ints {
  return v128.load(at);
}

export function readOne(at: Int): Ints {
  return v128.load32_splat(at);
}

export function write(at: Int, lanes: Ints): void {
  v128.store(at, lanes);
}

export function splat(value: Int): Ints {
  return i32x4.splat(value);
}

export function add(a: Ints, b: Ints): Ints {
  return i32x4.add(a, b);
}

export function sub(a: Ints, b: Ints): Ints {
  return i32x4.sub(a, b);
}

export function mul(a: Ints, b: Ints): Ints {
  return i32x4.mul(a, b);
}

export function and(a: Ints, b: Ints): Ints {
  return v128.and(a, b);
}

export function or(a: Ints, b: Ints): Ints {
  return v128.or(a, b);
}

export function xor(a: Ints, b: Ints): Ints {
  return v128.xor(a, b);
}

export function unless(mask: Ints, a: Ints): Ints {
  return v128.andnot(a, mask);
}

export function less(a: Ints, b: Ints): Ints {
  return i32x4.lt_s(a, b);
}

export function equal(a: Ints, b: Ints): Ints {
  return i32x4.eq(a, b);
}

export function shiftLeft(a: Ints, count: Int): Ints {
  return i32x4.shl(a, count);
}

export function shiftRight(a: Ints, count: Int): Ints {
  return i32x4.shr_s(a, count);
}

export function shiftRightUnsigned(a: Ints, count: Int): Ints {
  return i32x4.shr_u(a, count);
}

export function rotateLeft(a: Ints, count: Int): Ints {
  // By whole bytes, it is one instruction and not three.
  if (count === 8) return i8x16.shuffle(a, a, 3, 0, 1, 2, 7, 4, 5, 6, 11, 8, 9, 10, 15, 12, 13, 14);
  if (count === 16) return i8x16.shuffle(a, a, 2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13);
  if (count === 24) return i8x16.shuffle(a, a, 1, 2, 3, 0, 5, 6, 7, 4, 9, 10, 11, 8, 13, 14, 15, 12);
  return v128.or(i32x4.shl(a, count), i32x4.shr_u(a, 32 - count));
}

export function some(a: Ints): boolean {
  return v128.any_true(a);
}

export function tableAt(at: Int): Ints {
  return v128.load(at);
}

export function lookUp(table: Ints, index: Ints): Ints {
  return i8x16.swizzle(table, v128.or(i32x4.shl(index, 24), i32x4.splat(0x808080)));
}
