import type { Primitive } from '../../compiler/program.ts';
import { absorb } from '../../util/hash.ts';

/** `exp` and `pow` stop at this size, and a graph's value at the other, which float32 still holds. */
const [MAX_POWER, MAX_FLOAT] = [1e30, 3e38];

function power(a: number, b: number): number {
  const result = a === 0 && b < 0 ? 0 : a ** b;
  return Math.min(Math.max(result, -MAX_POWER), MAX_POWER) || 0;
}

/**
 * The reference for every primitive: sets `values[to]` from the values at `first`, `second` and `third`. What has no
 * answer is 0, as in Blender's Math node. It works on an array, since V8 would box a fraction that a call returns.
 */
export function applyPrimitive(
  op: Primitive,
  values: Float64Array,
  to: number,
  first: number,
  second: number,
  third: number,
): void {
  const a = values[first];
  const b = values[second];
  const c = values[third];
  if (op === 'add') values[to] = a + b;
  else if (op === 'subtract') values[to] = a - b;
  else if (op === 'multiply') values[to] = a * b;
  else if (op === 'divide') values[to] = b === 0 ? 0 : a / b;
  else if (op === 'negate') values[to] = 0 - a;
  else if (op === 'less') values[to] = +(a < b);
  else if (op === 'atMost') values[to] = +(a <= b);
  else if (op === 'select') values[to] = a === 0 ? c : b;
  else if (op === 'min') values[to] = Math.min(a, b);
  else if (op === 'max') values[to] = Math.max(a, b);
  else if (op === 'clamp') values[to] = Math.min(Math.max(a, b), c);
  else if (op === 'mix') values[to] = a * (1 - c) + b * c;
  else if (op === 'abs') values[to] = Math.abs(a);
  else if (op === 'floor') values[to] = Math.floor(a);
  else if (op === 'sqrt') values[to] = Math.sqrt(Math.max(a, 0));
  else if (op === 'exp') values[to] = Math.min(Math.exp(a), MAX_POWER);
  else if (op === 'log') values[to] = a > 0 ? Math.log(a) : 0;
  else if (op === 'pow') values[to] = power(a, b);
  else if (op === 'sin') values[to] = Math.sin(a);
  else if (op === 'cos') values[to] = Math.cos(a);
  // Adding 0 turns -0 into 0, so that its sign never shows.
  else if (op === 'atan2') values[to] = Math.atan2(a + 0, b + 0);
  // Folds the floor of b into the 24-bit hash a. Float32 holds those exactly.
  else if (op === 'hash') values[to] = absorb(a, Math.floor(b)) >>> 8;
  else if (op === 'finite') values[to] = Math.min(Math.max(a, -MAX_FLOAT), MAX_FLOAT) || 0;
}
