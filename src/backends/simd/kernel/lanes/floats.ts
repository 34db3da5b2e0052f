// Float32 lanes.
import { type Float, type Floats, floats, type Int, type Ints } from './memory.ts';

export function read(at: Int): Floats {
  return floats[at >> 2];
}

/** One number in every lane. */
export function readOne(at: Int): Floats {
  return floats[at >> 2];
}

export function write(at: Int, lanes: Floats): void {
  floats[at >> 2] = lanes;
}

export function splat(value: Float): Floats {
  return Math.fround(value);
}

export function fromInts(a: Ints): Floats {
  return Math.fround(a);
}

/** For whole numbers below 2^22 only, which makes it two instructions. */
export function toInts(a: Floats): Ints {
  return a | 0;
}

export function add(a: Floats, b: Floats): Floats {
  return Math.fround(a + b);
}

export function sub(a: Floats, b: Floats): Floats {
  return Math.fround(a - b);
}

export function mul(a: Floats, b: Floats): Floats {
  return Math.fround(a * b);
}

export function div(a: Floats, b: Floats): Floats {
  return Math.fround(a / b);
}

export function min(a: Floats, b: Floats): Floats {
  return b < a ? b : a;
}

export function max(a: Floats, b: Floats): Floats {
  return a < b ? b : a;
}

export function abs(a: Floats): Floats {
  return Math.abs(a);
}

export function floor(a: Floats): Floats {
  return Math.floor(a);
}

export function sqrt(a: Floats): Floats {
  return Math.fround(Math.sqrt(a));
}

/** A mask: -1 where it holds, and 0 elsewhere. */
export function less(a: Floats, b: Floats): Ints {
  return a < b ? -1 : 0;
}

export function select(mask: Ints, yes: Floats, no: Floats): Floats {
  return mask ? yes : no;
}

/** The floats of a table with these indices, which lie from `first` to `first + 3`. */
export function gather(table: Int, _first: Int, indices: Ints): Floats {
  return floats[(table >> 2) + indices];
}

/** `a` where the mask holds, and 0 elsewhere. */
export function where(mask: Ints, a: Floats): Floats {
  return mask ? a : 0;
}
