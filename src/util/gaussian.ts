import { absorb, scramble, unitOf } from './hash.ts';

/** The hash that keys one series of random draws, such as those for one level of a curve. */
export function seriesKey(seed: number, ...parts: number[]): number {
  return parts.reduce(absorb, scramble(seed + 0x6a09e667));
}

/** Draw number `index` of a series: a standard Gaussian, by the method of Box and Muller. */
export function gaussian(key: number, index: number): number {
  // The angle is hashed from a key of its own, so a draw has 64 bits and two series do not share values.
  const radius = unitOf(absorb(key, index)) + 2 ** -33;
  const angle = unitOf(scramble(scramble(index) + Math.imul(key, 0x2c1b3c6d) + 0x3c6ef372));
  return Math.sqrt(-2 * Math.log(radius)) * Math.cos(2 * Math.PI * angle);
}
