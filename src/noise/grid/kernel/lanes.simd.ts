// AssemblyScript: lanes.ts for four float32 at a time.
import { ROW } from './layout.ts';

export type Int = i32;
export type Float = f32;
export type Lanes = v128;

export const LANE_COUNT: Int = 4;

export function read(at: Int): Lanes {
  return v128.load(at << 2);
}

export function readNextRow(at: Int): Lanes {
  return v128.load(at << 2, ROW << 2);
}

export function write(at: Int, lanes: Lanes): void {
  v128.store(at << 2, lanes);
}

export function splat(value: Float): Lanes {
  return f32x4.splat(value);
}

export function plus(a: Lanes, b: Lanes): Lanes {
  return f32x4.add(a, b);
}

export function minus(a: Lanes, b: Lanes): Lanes {
  return f32x4.sub(a, b);
}

export function times(a: Lanes, b: Lanes): Lanes {
  return f32x4.mul(a, b);
}

export function magnitude(a: Lanes): Lanes {
  return f32x4.abs(a);
}

export function lesser(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmin(a, b);
}

export function above(a: Lanes, floor: Lanes): Lanes {
  return v128.and(a, f32x4.gt(a, floor));
}

export function greater(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmax(a, b);
}

export function root(a: Lanes): Lanes {
  return f32x4.sqrt(a);
}

export function readOne(at: Int): Lanes {
  return v128.load32_splat(at << 2);
}

export function readInt(at: Int): Int {
  return load<i32>(at << 2);
}

export function readBits(at: Int): Lanes {
  return read(at);
}

export function writeBits(at: Int, lanes: Lanes): void {
  write(at, lanes);
}

export function splatBits(value: Int): Lanes {
  return i32x4.splat(value);
}

export function plusBits(a: Lanes, b: Lanes): Lanes {
  return i32x4.add(a, b);
}

export function remix(a: Lanes, b: Lanes, c: Lanes, shift: Int): Lanes {
  return i32x4.shr_u(i32x4.mul(v128.xor(a, b), c), shift);
}

export function stir(a: Lanes, b: Lanes, count: Int): Lanes {
  return i32x4.sub(v128.xor(a, b), v128.or(i32x4.shl(b, count), i32x4.shr_u(b, 32 - count)));
}
