import { absorb } from '../../util/hash.ts';

/** For every basis but Perlin, a cell's hash is its row's with its x absorbed, so the row's can be reused. */
export function hashRow(dimensions: number, key: number, y: number, z: number, w: number): number {
  let hash = key;
  if (dimensions > 3) hash = absorb(hash, w);
  if (dimensions > 2) hash = absorb(hash, z);
  return dimensions > 1 ? absorb(hash, y) : hash;
}

/** Multipliers that draw a number for each axis from a single hash. That of x is 1. */
export const SPREAD_Y = 0x2c1b3c6d;
export const SPREAD_Z = 0x297a2d39;
export const SPREAD_W = 0x5bd1e995;

/** The unit of the random numbers that a hash gives, which float32 holds exactly from -1 to 1. */
export const RANDOM_STEP = 2 ** -23;

/** A hash as an odd number of `RANDOM_STEP`s between -1 and 1: never 0, and exact in float32. */
export function stepsOf(hash: number): number {
  return (hash >> 8) | 1;
}

/** A hash as a number between -1 and 1. Each axis's multiplier gives another. */
export function spread(hash: number, multiplier = 1): number {
  return RANDOM_STEP * stepsOf(Math.imul(hash, multiplier));
}

/** The quintic of Perlin's Improving Noise (2002), which blends across a cell with no jump in slope or curvature. */
export function fade(t: number): number {
  return t * t * t * (t * (t * 6 - 15) + 10);
}

/** max(value, 0), without a branch to mispredict. */
export function positive(value: number): number {
  return (value + Math.abs(value)) * 0.5;
}
