// The maps that a recipe can give, and the seam through which they all come, from the CPU or from a renderer.
import type { Image, Raster, Rect, Size } from '../raster/raster.ts';

/** The channels of each map. A colour map gains alpha where the recipe has any. */
export const MAP_CHANNELS = {
  value: 1,
  color: 3,
  normal: 3,
  flow: 3,
  curl: 3,
  roughness: 1,
  metallic: 1,
  occlusion: 1,
  emission: 3,
  orm: 3,
  mask: 4,
} as const;

export type MapName = keyof typeof MAP_CHANNELS;
export const MAPS = Object.keys(MAP_CHANNELS) as readonly MapName[];

/** The maps that are made from the heights' slopes, those that hold occlusion, and those whose green is a direction. */
export const SLOPED_MAPS: readonly MapName[] = ['normal', 'curl'];
export const OCCLUDED_MAPS: readonly MapName[] = ['occlusion', 'orm', 'mask'];
export const VECTOR_MAPS: readonly MapName[] = ['normal', 'flow', 'curl'];
/** The maps that hold sRGB colour. */
export const COLOR_MAPS: readonly MapName[] = ['color', 'emission'];

export interface MapOptions<Name extends MapName = MapName> {
  maps: readonly Name[];
  /** Each pixel is the mean of this many points along each of its sides, from 1, the default, to 8. */
  samples?: number;
  /** How high a value of 1 stands, as a fraction of the image's width. By default, the material's `relief`. */
  normalStrength?: number;
  /** Where green points in a normal, a flow or a curl map: `up` (OpenGL), the default, or `down` (DirectX). */
  normalY?: 'up' | 'down';
}

export interface MapsRequest<Name extends MapName = MapName> extends Image, MapOptions<Name> {}

/** Floats, top row first and with channels interleaved, as a PNG of the map holds them before dither and rounding. */
export interface MapImage extends Size {
  channels: number;
  data: Float32Array;
}

/** The maps of one recipe, all made together. A pixel does not depend on the rect that it is read in. */
export interface MapSource {
  /**
   * The samples of `rect` for each of the options' `maps`, in their order, laid out as in a `MapImage`. They are the
   * caller's to change. `spares` is an earlier result that it is done with, which the source may fill again.
   */
  read(raster: Raster, rect: Rect, spares?: Float32Array[]): Promise<Float32Array[]>;
}
