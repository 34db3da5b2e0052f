import { checkField } from '../compiler/check.ts';
import { type Image, imageRaster } from '../raster/raster.ts';
import type { FieldInput } from '../recipe/kinds/field.ts';
import type { MapImage, MapName, MapOptions, MapSource, MapsRequest } from './maps.ts';
import { checkMapsRequest } from './options.ts';
import { mapSource } from './source.ts';

/** The whole of each map, under its name. `request` has been checked, and `source` was made with its options. */
export async function readMaps(source: MapSource, request: Image & MapOptions): Promise<Record<MapName, MapImage>> {
  const { width, height, maps } = request;
  const samples = await source.read(imageRaster(request), { x: 0, y: 0, width, height });
  const entries = maps.map((map, i) => {
    // A fast flow is the one thing that can leave the range of a PNG.
    const data = map === 'curl' ? samples[i].map((part) => Math.min(Math.max(part, 0), 1)) : samples[i];
    return [map, { width, height, channels: data.length / (width * height), data }];
  });
  return Object.fromEntries(entries);
}

/**
 * Several maps of a noise, a graph, a surface or a tree, made together on the calling thread. Each holds floats, top
 * row first, as a PNG of it does before dither and rounding. The map `value` is as `bake` gives it.
 *
 * @example
 * ```js
 * import { bakeMaps } from 'pollen-noise';
 *
 * const recipe = { kind: 'noise', ramp: 'rust' };
 * const { color, normal } = await bakeMaps(recipe, { width: 256, height: 256, maps: ['color', 'normal'] });
 * console.log(color.channels, normal.data.subarray(0, 3));
 * ```
 */
export async function bakeMaps<Name extends MapName>(
  recipe: FieldInput,
  request: MapsRequest<Name>,
): Promise<Record<Name, MapImage>> {
  const field = checkField(recipe);
  const checked = checkMapsRequest(field, request);
  return readMaps(mapSource(field, checked), checked);
}
