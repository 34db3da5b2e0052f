/** The powers of 1 / g, where g is the positive root of g^4 = g + 1. */
const STEPS = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/**
 * Point `index` of a low-discrepancy sequence in the unit cube: R3, by Martin Roberts (2018). Its points are spread
 * evenly, but unlike a grid's they cannot fall in step with a pattern.
 */
export function spreadPoint(index: number): number[] {
  return STEPS.map((step) => (0.5 + step * (index + 1)) % 1);
}
