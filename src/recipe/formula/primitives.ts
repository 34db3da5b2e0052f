import { absorb } from '../../util/hash.ts';

/** The only arithmetic that a back end must know. Every function of formulas comes down to these. */
export const PRIMITIVES = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'negate',
  'less',
  'atMost',
  'select',
  'min',
  'max',
  'clamp',
  'mix',
  'abs',
  'floor',
  'sqrt',
  'exp',
  'log',
  'pow',
  'sin',
  'cos',
  'atan2',
  'hash',
  'finite',
] as const;
export type Primitive = (typeof PRIMITIVES)[number];

export function isPrimitive(op: string): op is Primitive {
  return PRIMITIVES.includes(op as Primitive);
}

/** `exp` and `pow` stop at this size. */
const MAX_POWER = 1e30;
/** A graph's value stops at this size, which float32 still holds. */
const MAX_FLOAT = 3e38;
/** No double is a multiple of pi / 2, so an angle within this fraction of one counts as one: `cos(pi / 2)` is 0. */
const ANGLE_TOLERANCE = 1e-15;
/** No double is 1 / 3 either, so a root within this fraction of a whole number is that number: `pow(1000, 1 / 3)` is 10. */
const ROOT_TOLERANCE = 1e-13;

function isNearlyWhole(a: number, tolerance: number): boolean {
  return Math.abs(a - Math.floor(a + 0.5)) <= Math.abs(a) * tolerance;
}

function power(a: number, b: number): number {
  const result = Math.min(Math.max(a === 0 && b < 0 ? 0 : a ** b, -MAX_POWER), MAX_POWER) || 0;
  const isProduct = b >= 0 && Number.isInteger(b);
  return !isProduct && isNearlyWhole(result, ROOT_TOLERANCE) ? Math.round(result) : result;
}

/** The sine or cosine `value` of an angle, made exact if the angle is a number of quarter turns. */
function exactAtQuarters(value: number, angle: number): number {
  return isNearlyWhole(angle * (2 / Math.PI), ANGLE_TOLERANCE) ? Math.floor(value + 0.5) : value;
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
  // Exact at both ends, and between equal values.
  else if (op === 'mix') values[to] = c === 1 ? b : a + (b - a) * c;
  else if (op === 'abs') values[to] = Math.abs(a);
  else if (op === 'floor') values[to] = Math.floor(a);
  else if (op === 'sqrt') values[to] = Math.sqrt(Math.max(a, 0));
  else if (op === 'exp') values[to] = Math.min(Math.exp(a), MAX_POWER);
  else if (op === 'log') values[to] = a > 0 ? Math.log(a) : 0;
  else if (op === 'pow') values[to] = power(a, b);
  else if (op === 'sin') values[to] = exactAtQuarters(Math.sin(a), a);
  else if (op === 'cos') values[to] = exactAtQuarters(Math.cos(a), a);
  // Adding 0 turns -0 into 0, so that its sign never shows.
  else if (op === 'atan2') values[to] = Math.atan2(a + 0, b + 0);
  // Folds the floor of b into the 24-bit hash a. Float32 holds those exactly.
  else if (op === 'hash') values[to] = absorb(a, Math.floor(b)) >>> 8;
  else if (op === 'finite') values[to] = Math.min(Math.max(a, -MAX_FLOAT), MAX_FLOAT) || 0;
  else op satisfies never;
}

const operands = /* @__PURE__ */ new Float64Array(3);

/** A primitive's value, for work that is done once. */
export function primitiveValue(op: Primitive, ...args: number[]): number {
  operands.set(args);
  applyPrimitive(op, operands, 0, 0, 1, 2);
  return operands[0];
}
