import type { MapName, MapOptions } from '../../maps/maps.ts';
import type { Bounds } from '../../raster/bounds.ts';
import type { Projection, Raster, Size } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import type { Point } from '../../recipe/world.ts';

/** What a view wants to see: the values of some fields, and for one field, any other maps beside them. */
export interface Shot extends MapOptions {
  /** One field, or the four channels of a pack. */
  fields: (FieldRecipe | undefined)[];
  /** In texture space. Without them, the frame that is exported. */
  bounds?: Bounds;
  /** Pixels to a unit of u, in the final picture. */
  scale: number;
  aspect: number;
  z: number;
  projection: Projection;
}

/** The pixels that cover a shot at one resolution. */
export interface SheetGrid extends Size {
  raster: Raster;
}

/** A shot at one resolution, top row first. All of it is of one recipe, so heights and colours change together. */
export interface Sheet extends SheetGrid {
  shot: Shot;
  /** The values of each field. */
  layers: (Float32Array | undefined)[];
  /** The shot's maps, as RGBA8. An array is the same object as in the last sheet if the map has not changed. */
  maps: { [Name in MapName]?: Uint8Array };
  whyOnCpu?: string;
}

export function frameBounds(aspect: number): Bounds {
  return { left: 0, right: 1, bottom: 0, top: 1 / aspect };
}

export function pixelsOf({ bounds, aspect, scale }: Shot): number {
  const { left, right, bottom, top } = bounds ?? frameBounds(aspect);
  return (right - left) * (top - bottom) * scale ** 2;
}

/** The grid with one pixel for `step` by `step` of the final picture. */
export function gridOf(shot: Shot, step: number): SheetGrid {
  const { aspect, z, projection } = shot;
  // A whole frame must end on a pixel's edge to repeat, or to close around a sphere.
  const scale = shot.bounds ? shot.scale / step : 2 * Math.ceil(shot.scale / step / 2);
  const bounds = shot.bounds ?? frameBounds(aspect);
  const [left, top] = [Math.floor(bounds.left * scale), Math.ceil(bounds.top * scale - 1e-6)];
  const width = Math.max(Math.ceil(bounds.right * scale) - left, 1);
  const height = Math.max(top - Math.floor(bounds.bottom * scale), 1);
  return { raster: { scale, left: left + 0.5, top: top - 0.5, z, w: 0, aspect, projection }, width, height };
}

/** The outer edges of a sheet's pixels, in texture space. */
export function sheetBounds({ raster: { left, top, scale }, width, height }: Sheet): Bounds {
  return {
    left: (left - 0.5) / scale,
    right: (left - 0.5 + width) / scale,
    bottom: (top + 0.5 - height) / scale,
    top: (top + 0.5) / scale,
  };
}

/** Each field's value in the pixel that holds `u`. None outside the sheet. */
export function valuesAt({ raster, width, height, layers }: Sheet, [x, y]: Point): number[] {
  const column = Math.round(x * raster.scale - raster.left);
  const row = Math.round(raster.top - y * raster.scale);
  if (column < 0 || column >= width || row < 0 || row >= height) return [];
  return layers.flatMap((layer) => (layer ? [layer[row * width + column]] : []));
}
