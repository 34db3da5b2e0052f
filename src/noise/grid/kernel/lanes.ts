// The kernel's arithmetic, one float32 at a time. Its WebAssembly build takes lanes.simd.ts instead, four at a time.
// Each step rounds as WebAssembly does, so the two give the same bits.
import { ROW } from './layout.ts';

export type Int = number;
export type Float = number;
export type Lanes = number;

export const LANE_COUNT: Int = 1;

let memory: Float32Array;
let integers: Int32Array;

export function useMemory(buffer: ArrayBuffer): void {
  memory = new Float32Array(buffer);
  integers = new Int32Array(buffer);
}

export function read(at: Int): Lanes {
  return memory[at];
}

/** `read(at + ROW)`, which in WebAssembly then costs no arithmetic. */
export function readNextRow(at: Int): Lanes {
  return memory[at + ROW];
}

export function write(at: Int, lanes: Lanes): void {
  memory[at] = lanes;
}

export function splat(value: Float): Lanes {
  return Math.fround(value);
}

export function plus(a: Lanes, b: Lanes): Lanes {
  return Math.fround(a + b);
}

export function minus(a: Lanes, b: Lanes): Lanes {
  return Math.fround(a - b);
}

export function times(a: Lanes, b: Lanes): Lanes {
  return Math.fround(a * b);
}

export function magnitude(a: Lanes): Lanes {
  return Math.abs(a);
}

export function lesser(a: Lanes, b: Lanes): Lanes {
  return b < a ? b : a;
}

/** `a` where it is above `floor`, and else 0. */
export function above(a: Lanes, floor: Lanes): Lanes {
  return a > floor ? a : 0;
}

export function greater(a: Lanes, b: Lanes): Lanes {
  return a < b ? b : a;
}

export function root(a: Lanes): Lanes {
  return Math.fround(Math.sqrt(a));
}

/** One number in every lane. */
export function readOne(at: Int): Lanes {
  return memory[at];
}

export function readInt(at: Int): Int {
  return integers[at];
}

// The same lanes as 32-bit integers.

export function readBits(at: Int): Lanes {
  return integers[at];
}

export function writeBits(at: Int, lanes: Lanes): void {
  integers[at] = lanes;
}

export function splatBits(value: Int): Lanes {
  return value | 0;
}

export function plusBits(a: Lanes, b: Lanes): Lanes {
  return (a + b) | 0;
}

/** (a xor b) * c, shifted right by `shift`. */
export function remix(a: Lanes, b: Lanes, c: Lanes, shift: Int): Lanes {
  return Math.imul(a ^ b, c) >>> shift;
}

/** A round of lookup3: (a xor b), less b rotated left by `count`. */
export function stir(a: Lanes, b: Lanes, count: Int): Lanes {
  return ((a ^ b) - ((b << count) | (b >>> (32 - count)))) | 0;
}
