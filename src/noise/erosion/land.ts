import type { Grid } from './grid.ts';

/** A landscape on one grid. Heights are in the source's units, and lengths are shares of the frame's width. */
export interface Land {
  grid: Grid;
  /** The heights before erosion. */
  source: Float32Array;
  heights: Float32Array;
  /** How deep the loose sediment lies on the rock. */
  soil: Float32Array;
  /** From 0 to 1. Without it, 0 everywhere. */
  hardness?: Float32Array;
  /** Without it, 1 everywhere. */
  rain?: Float32Array;
  /** The sea's level, or -Infinity. */
  sea: number;
  /** The lowest that a gorge is cut: the sea's level, or the source's lowest ground if that is higher. */
  baseLevel: number;
  /** A typical slope of the source. Rivers and sediment go by it, so that they suit land of any height. */
  steepness: number;
}

/** Moves the ground at a cell. What is added is sediment, and that is the first to be taken away. */
export function setHeight({ heights, soil }: Land, i: number, height: number): void {
  soil[i] = Math.max(soil[i] + height - heights[i], 0);
  heights[i] = height;
}
