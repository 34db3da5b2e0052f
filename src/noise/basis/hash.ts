import { absorb } from '../../field/random.ts';

/** The hash of a lattice cell for every basis but Perlin. It takes x last, so that a row of cells shares the rest. */
export function hashCell(dimensions: number, key: number, x: number, y: number, z: number, w: number): number {
  return absorb(hashRow(dimensions, key, y, z, w), x);
}

export function hashRow(dimensions: number, key: number, y: number, z: number, w: number): number {
  let hash = key;
  if (dimensions > 3) hash = absorb(hash, w);
  if (dimensions > 2) hash = absorb(hash, z);
  return dimensions > 1 ? absorb(hash, y) : hash;
}

/** Multipliers that draw one number for each axis from a single hash. */
export const SPREAD_X = 1;
export const SPREAD_Y = 0x2c1b3c6d;
export const SPREAD_Z = 0x297a2d39;
export const SPREAD_W = 0x5bd1e995;

/** A number in (-1, 1), never 0, that float32 holds exactly. */
export function spread(hash: number, multiplier: number): number {
  return ((Math.imul(hash, multiplier) >> 8) | 1) * 2 ** -23;
}

/** The quintic that blends across a cell with no jump in slope or curvature. */
export function fade(t: number): number {
  return t * t * t * (t * (t * 6 - 15) + 10);
}
