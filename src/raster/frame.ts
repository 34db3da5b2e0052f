import type { Size } from './raster.ts';

/** A value at each point of the plane, inside the frame and beyond it. */
export type PlaneField = (x: number, y: number) => number;

/** What an image node is made from, besides its recipe. Its size is in texels. */
export interface Frame extends Size {
  aspect: number;
  tile: boolean;
  /** For each property of the recipe that names another node, that node's values. */
  inputs: Record<string, PlaneField>;
}
