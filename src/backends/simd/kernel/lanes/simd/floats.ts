import type { Float, Floats, Int, Ints } from './memory.ts';

export function read(at: Int): Floats {
  return v128.load(at);
}

export function readOne(at: Int): Floats {
  return v128.load32_splat(at);
}

export function write(at: Int, lanes: Floats): void {
  v128.store(at, lanes);
}

export function splat(value: Float): Floats {
  return f32x4.splat(value);
}

export function fromInts(a: Ints): Floats {
  return f32x4.convert_i32x4_s(a);
}

export function toInts(a: Floats): Ints {
  return i32x4.sub(f32x4.add(a, f32x4.splat(12582912)), f32x4.splat(12582912));
}

export function add(a: Floats, b: Floats): Floats {
  return f32x4.add(a, b);
}

export function sub(a: Floats, b: Floats): Floats {
  return f32x4.sub(a, b);
}

export function mul(a: Floats, b: Floats): Floats {
  return f32x4.mul(a, b);
}

export function div(a: Floats, b: Floats): Floats {
  return f32x4.div(a, b);
}

export function min(a: Floats, b: Floats): Floats {
  return f32x4.pmin(a, b);
}

export function max(a: Floats, b: Floats): Floats {
  return f32x4.pmax(a, b);
}

export function abs(a: Floats): Floats {
  return f32x4.abs(a);
}

export function floor(a: Floats): Floats {
  return f32x4.floor(a);
}

export function sqrt(a: Floats): Floats {
  return f32x4.sqrt(a);
}

export function less(a: Floats, b: Floats): Ints {
  return f32x4.lt(a, b);
}

export function select(mask: Ints, yes: Floats, no: Floats): Floats {
  return v128.bitselect(yes, no, mask);
}

export function gather(table: Int, first: Int, indices: Ints): Floats {
  const bytes = i32x4.add(
    i32x4.mul(i32x4.sub(indices, i32x4.splat(first)), i32x4.splat(0x04040404)),
    i32x4.splat(0x03020100),
  );
  return i8x16.swizzle(v128.load(table + 4 * first), bytes);
}

export function where(mask: Ints, a: Floats): Floats {
  return v128.and(mask, a);
}
