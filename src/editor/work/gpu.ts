// The renderer, and the reads that the page asks of it. This runs in a worker, where the browser has WebGL2 there.

import { transfer } from 'comlink';
import type { RendererName } from '../../backends/gpu/backend.ts';
import { createRenderer } from '../../backends/gpu/create-renderer.ts';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { contentKey } from '../state/keys.ts';
import { handOver, type Preview } from './preview.ts';
import { type Contender, PreviewSource } from './preview-source.ts';

export { abandon, watchPreparing } from './preview-source.ts';

/** `auto` is WebGL2, or the CPU for a recipe that it makes sooner. */
export type RendererChoice = RendererName | 'auto';

/** A source keeps its image nodes and its occlusion's blurs between the slices of a picture or the bands of a file. */
const CACHED_SOURCES = 4;
const CACHED_RACES = 64;

/** A renderer, and all that is known about it. */
interface Device extends Contender {
  previews: LruCache<PreviewSource>;
  exports: LruCache<MapSource>;
}

let device: Device;
/** Changes take turns, or a slow one would overrule those that were asked for after it. */
let changing: Promise<unknown> = Promise.resolve();

/** Changes the renderer, and tells which is then in use. It must have answered before any read. */
export function use(choice: RendererChoice, onFallback: (message: string) => void): Promise<RendererChoice> {
  const change = changing.then(async () => {
    const isRacing = choice === 'auto';
    const renderer = await createRenderer({ prefer: isRacing ? 'webgl2' : choice, onFallback });
    device?.renderer.destroy();
    device = {
      renderer,
      isRacing,
      races: new LruCache(CACHED_RACES),
      previews: new LruCache(CACHED_SOURCES),
      exports: new LruCache(CACHED_SOURCES),
    };
    return isRacing ? choice : renderer.name;
  });
  changing = change.catch(() => undefined);
  return change;
}

/** Work that a change of renderer cuts short is done again by the new one. */
async function onDevice<Result>(work: (device: Device) => Promise<Result>): Promise<Result> {
  const tried = device;
  try {
    return await work(tried);
  } catch (error) {
    if (tried === device) throw error;
    return onDevice(work);
  }
}

/** The floats of some maps, for a file. */
export function read(recipe: ProgramRecipe, options: MapOptions, raster: Raster, rect: Rect): Promise<Float32Array[]> {
  return onDevice(async ({ renderer, exports }) => {
    const source = exports.get(contentKey([recipe, options]), () => renderer.mapSource(recipe, options));
    const maps = await source.read(raster, rect);
    return transfer(
      maps,
      maps.map(({ buffer }) => buffer),
    );
  });
}

/** A read for the screen, which `abandon` may cut short. */
export function preview(recipe: ProgramRecipe, options: MapOptions, raster: Raster, rect: Rect): Promise<Preview> {
  return onDevice(async (current) => {
    const source = current.previews.get(
      contentKey([recipe, options]),
      () => new PreviewSource(current, recipe, options),
    );
    return handOver(await source.read(raster, rect));
  });
}
