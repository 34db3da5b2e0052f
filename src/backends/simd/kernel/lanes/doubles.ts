// Float64 lanes. A comparison gives a mask, which only `select`, `where`, `some` and `every` take.
import { type Double, type Doubles, doubles, type Floats, floats, type Int, type Ints, ints } from './memory.ts';

/** One double, and its low and high words. */
const scratch = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(scratch.buffer);

export function read(at: Int): Doubles {
  return doubles[at >> 3];
}

/** One number in every lane. */
export function readOne(at: Int): Doubles {
  return doubles[at >> 3];
}

export function write(at: Int, lanes: Doubles): void {
  doubles[at >> 3] = lanes;
}

export function readFloats(at: Int): Doubles {
  return floats[at >> 2];
}

export function splat(value: Double): Doubles {
  return value;
}

export function fromInts(a: Ints): Doubles {
  return a;
}

export function add(a: Doubles, b: Doubles): Doubles {
  return a + b;
}

export function sub(a: Doubles, b: Doubles): Doubles {
  return a - b;
}

export function mul(a: Doubles, b: Doubles): Doubles {
  return a * b;
}

export function div(a: Doubles, b: Doubles): Doubles {
  return a / b;
}

export function min(a: Doubles, b: Doubles): Doubles {
  return b < a ? b : a;
}

export function max(a: Doubles, b: Doubles): Doubles {
  return a < b ? b : a;
}

export function abs(a: Doubles): Doubles {
  return Math.abs(a);
}

export function floor(a: Doubles): Doubles {
  return Math.floor(a);
}

export function sqrt(a: Doubles): Doubles {
  return Math.sqrt(a);
}

export function less(a: Doubles, b: Doubles): Doubles {
  return a < b ? 1 : 0;
}

export function atMost(a: Doubles, b: Doubles): Doubles {
  return a <= b ? 1 : 0;
}

export function equal(a: Doubles, b: Doubles): Doubles {
  return a === b ? 1 : 0;
}

export function select(mask: Doubles, yes: Doubles, no: Doubles): Doubles {
  return mask ? yes : no;
}

/** `a` where the mask holds, and 0 elsewhere. */
export function where(mask: Doubles, a: Doubles): Doubles {
  return mask ? a : 0;
}

export function some(mask: Doubles): boolean {
  return mask !== 0;
}

export function every(mask: Doubles): boolean {
  return mask !== 0;
}

/** For each lane, the double at a byte offset from `table`. The offsets are the ints that lie from `offsets` on. */
export function gather(table: Int, offsets: Int): Doubles {
  return doubles[(table + ints[offsets >> 2]) >> 3];
}

/** The nearest numbers that float32 holds. */
export function roundToFloats(a: Doubles): Doubles {
  return Math.fround(a);
}

/** The floor of the binary logarithm of a positive number. */
export function exponentOf(a: Doubles): Doubles {
  scratch[0] = a;
  return (words[1] >>> 20) - 1023;
}

/** 2 to a whole power from -1022 to 1023. */
export function powerOfTwo(a: Doubles): Doubles {
  words[0] = 0;
  words[1] = (a + 1023) << 20;
  return scratch[0];
}

/** Whole numbers modulo 2^32, exact below 2^51. Ints have twice the lanes in SIMD, and `more` fills the rest. */
export function toInts(a: Doubles, _more: Doubles): Ints {
  scratch[0] = a + 1.5 * 2 ** 52;
  return words[0];
}

/** Floats have twice the lanes in SIMD, and `more` fills the rest. */
export function toFloats(a: Doubles, _more: Doubles): Floats {
  return Math.fround(a);
}
