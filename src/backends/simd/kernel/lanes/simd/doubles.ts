import type { Double, Doubles, Floats, Int, Ints } from './memory.ts';

export function read(at: Int): Doubles {
  return v128.load(at);
}

export function readOne(at: Int): Doubles {
  return v128.load64_splat(at);
}

export function write(at: Int, lanes: Doubles): void {
  v128.store(at, lanes);
}

export function readFloats(at: Int): Doubles {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

export function splat(value: Double): Doubles {
  return f64x2.splat(value);
}

export function fromInts(a: Ints): Doubles {
  return f64x2.convert_low_i32x4_s(a);
}

export function add(a: Doubles, b: Doubles): Doubles {
  return f64x2.add(a, b);
}

export function sub(a: Doubles, b: Doubles): Doubles {
  return f64x2.sub(a, b);
}

export function mul(a: Doubles, b: Doubles): Doubles {
  return f64x2.mul(a, b);
}

export function div(a: Doubles, b: Doubles): Doubles {
  return f64x2.div(a, b);
}

export function min(a: Doubles, b: Doubles): Doubles {
  return f64x2.pmin(a, b);
}

export function max(a: Doubles, b: Doubles): Doubles {
  return f64x2.pmax(a, b);
}

export function abs(a: Doubles): Doubles {
  return f64x2.abs(a);
}

export function floor(a: Doubles): Doubles {
  return f64x2.floor(a);
}

export function sqrt(a: Doubles): Doubles {
  return f64x2.sqrt(a);
}

export function less(a: Doubles, b: Doubles): Doubles {
  return f64x2.lt(a, b);
}

export function atMost(a: Doubles, b: Doubles): Doubles {
  return f64x2.le(a, b);
}

export function equal(a: Doubles, b: Doubles): Doubles {
  return f64x2.eq(a, b);
}

export function select(mask: Doubles, yes: Doubles, no: Doubles): Doubles {
  return v128.bitselect(yes, no, mask);
}

export function where(mask: Doubles, a: Doubles): Doubles {
  return v128.and(mask, a);
}

export function some(mask: Doubles): boolean {
  return v128.any_true(mask);
}

export function every(mask: Doubles): boolean {
  return i64x2.all_true(mask);
}

export function gather(table: Int, offsets: Int): Doubles {
  return v128.load64_lane(table + load<i32>(offsets, 4), v128.load64_zero(table + load<i32>(offsets)), 1);
}

export function roundToFloats(a: Doubles): Doubles {
  return f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(a));
}

// The next three move whole numbers into or out of a double's low bits, by way of 2^52 (plus the exponent's bias of
// 1023, or plus 2^51 to make room for a sign).

export function exponentOf(a: Doubles): Doubles {
  return f64x2.sub(v128.or(i64x2.shr_u(a, 52), f64x2.splat(4503599627370496)), f64x2.splat(4503599627371519));
}

export function powerOfTwo(a: Doubles): Doubles {
  return i64x2.shl(f64x2.add(a, f64x2.splat(4503599627371519)), 52);
}

export function toInts(a: Doubles, more: Doubles): Ints {
  const shift = f64x2.splat(6755399441055744);
  return i32x4.shuffle(f64x2.add(a, shift), f64x2.add(more, shift), 0, 2, 4, 6);
}

export function toFloats(a: Doubles, more: Doubles): Floats {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(more), 0, 2);
}
