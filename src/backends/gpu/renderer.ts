// A renderer's public face, which is the same on both APIs.
import { checkProgram } from '../../compiler/check.ts';
import { readMaps } from '../../maps/bake-maps.ts';
import type { MapImage, MapName, MapOptions, MapSource, MapsRequest } from '../../maps/maps.ts';
import { checkMapOptions, checkMapsRequest } from '../../maps/options.ts';
import { channelsOf } from '../../maps/outputs.ts';
import { checkImage, readImage } from '../../raster/image.ts';
import {
  type BakeRequest,
  type FieldImage,
  type FieldSource,
  type Image,
  imageRaster,
  type Raster,
  type Rect,
} from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { ProgramInput, ProgramRecipe } from '../../recipe/graph/read.ts';
import type { JobOptions } from '../../util/jobs.ts';
import type { Backend, RendererName } from './backend.ts';
import { DrawJob } from './draw-job.ts';
import { type Encoding, FLOAT, FLOAT_BYTES, FLOAT_WORDS, TEXELS } from './encodings.ts';
import { Scheduler } from './scheduler.ts';
import { arraySink, textureSink } from './sinks.ts';

/** A recipe's maps, as a renderer draws them. */
export interface RenderedMaps extends MapSource {
  /**
   * The quick way to the screen. Each map is RGBA bytes, top row first, with straight alpha and no dither. A grey map
   * fills red, green and blue, and alpha is 255 where a map has none. The map `value` alone is floats.
   */
  readTexels(raster: Raster, rect: Rect): Promise<(Uint8Array | Float32Array)[]>;
}

/** Draws noises and graphs on a GPU. All work is asynchronous, in short tiles. */
export interface Renderer {
  readonly name: RendererName;
  /** The milliseconds that even the smallest piece of work takes to be reported done. */
  readonly latency: number;
  /** `jobOptions` stops the work, and follows that of a graph's image nodes, which the CPU makes before the first pixel. */
  source(recipe: ProgramInput, jobOptions?: JobOptions): FieldSource;
  /** Any rectangle of several maps, for which the graph is run once. */
  mapSource(recipe: ProgramInput, options: MapOptions, jobOptions?: JobOptions): RenderedMaps;
  /** What `bake` gives, to within the GPU's rounding. */
  bake(recipe: ProgramInput, image: BakeRequest): Promise<FieldImage>;
  /** What `bakeMaps` gives, to within one 8-bit code away from steps. */
  bakeMaps<Name extends MapName>(recipe: ProgramInput, request: MapsRequest<Name>): Promise<Record<Name, MapImage>>;
  /** Why the CPU would draw these maps, or by default the values, in the GPU's place. `raster` is a flat square by default. */
  whyOnCpu(recipe: ProgramInput, options?: MapOptions, raster?: Raster): string | undefined;
  destroy(): void;
}

export interface TextureRenderer<Texture> extends Renderer {
  /** A new texture with one float32 a pixel, the right way up for its API. It is the caller's to destroy. */
  texture(recipe: ProgramInput, image: Image): Promise<Texture>;
  /** A new RGBA8 texture for each map, with no mip levels, the right way up for its API. They are the caller's to destroy. */
  textures<Name extends MapName>(recipe: ProgramInput, request: MapsRequest<Name>): Promise<Record<Name, Texture>>;
}

const VALUES: MapOptions = { maps: ['value'] };

/** A renderer's `bake` and `bakeMaps`, which only read its sources. */
export function bakersOf(sources: Pick<Renderer, 'source' | 'mapSource'>): Pick<Renderer, 'bake' | 'bakeMaps'> {
  return {
    bake: async (recipe, image) => readImage(sources.source(recipe), image),
    async bakeMaps(input, request) {
      const recipe = checkProgram(input);
      const checked = checkMapsRequest(recipe, request);
      return readMaps(sources.mapSource(recipe, checked), checked);
    },
  };
}

export function rendererOn<Texture>(backend: Backend<Texture>): TextureRenderer<Texture> {
  const scheduler = new Scheduler(backend);
  const jobOf = (recipe: ProgramRecipe, options: MapOptions, jobOptions?: JobOptions): DrawJob<Texture> =>
    new DrawJob(scheduler, recipe, checkMapOptions(recipe, options), jobOptions);

  function source(input: ProgramInput, jobOptions?: JobOptions): FieldSource {
    const job = jobOf(checkProgram(input), VALUES, jobOptions);
    return {
      async read(raster, rect, data = new Float32Array(rect.width * rect.height)) {
        await job.draw(raster, rect, [arraySink('value', FLOAT_BYTES, data, rect)]);
        return data;
      },
    };
  }

  function mapSource(input: ProgramInput, given: MapOptions, jobOptions?: JobOptions): RenderedMaps {
    const recipe = checkProgram(input);
    const options = checkMapOptions(recipe, given);
    const job = jobOf(recipe, options, jobOptions);

    async function read<Data extends Float32Array | Uint8Array>(
      raster: Raster,
      rect: Rect,
      allocate: (map: MapName, pixels: number, spare?: Float32Array) => [Encoding, Data],
      spares: Float32Array[] = [],
    ): Promise<Data[]> {
      const arrays = options.maps.map((map, i) => allocate(map, rect.width * rect.height, spares[i]));
      const sinks = arrays.map(([encoding, data], i) => arraySink<Texture>(options.maps[i], encoding, data, rect));
      await job.draw(raster, rect, sinks);
      return arrays.map(([, data]) => data);
    }
    function floats(map: MapName, pixels: number, spare?: Float32Array): [Encoding, Float32Array] {
      const channels = channelsOf(recipe, map);
      const data = spare?.length === channels * pixels ? spare : new Float32Array(channels * pixels);
      return [channels === 1 ? FLOAT_BYTES : FLOAT_WORDS, data];
    }
    const texels = (map: MapName, pixels: number): [Encoding, Float32Array | Uint8Array] =>
      map === 'value' ? floats(map, pixels) : [TEXELS, new Uint8Array(4 * pixels)];
    return {
      read: (raster, rect, spares) => read(raster, rect, floats, spares),
      readTexels: (raster, rect) => read(raster, rect, texels),
    };
  }

  /** A new texture for each map. If any fails, all are freed. */
  async function drawTextures(recipe: ProgramRecipe, request: Image & MapOptions, encoding: Encoding) {
    const { width, height, maps } = request;
    const largest = backend.largestTexture();
    if (Math.max(width, height) > largest) {
      throw new RecipeError(`the size is ${width} x ${height}, but this GPU's textures are at most ${largest} a side`);
    }
    const made: Texture[] = [];
    try {
      for (const _ of maps) made.push(await backend.createTexture(encoding.formats(1)[0], request));
      const sinks = maps.map((map, i) => textureSink(map, encoding, made[i], height, backend));
      await jobOf(recipe, request).draw(imageRaster(request), { x: 0, y: 0, width, height }, sinks);
    } catch (error) {
      for (const texture of made) backend.destroyTexture(texture);
      throw error;
    }
    return made;
  }

  return {
    name: backend.name,
    latency: backend.latency,
    source,
    mapSource,
    ...bakersOf({ source, mapSource }),
    whyOnCpu: (recipe, options = VALUES, raster = imageRaster({ width: 1, height: 1 })) =>
      jobOf(checkProgram(recipe), options).whyOnCpu(raster),
    texture: async (recipe, image) =>
      (await drawTextures(checkProgram(recipe), { ...checkImage(image), ...VALUES }, FLOAT))[0],
    async textures<Name extends MapName>(input: ProgramInput, request: MapsRequest<Name>) {
      const recipe = checkProgram(input);
      const checked = checkMapsRequest(recipe, request);
      const made = await drawTextures(recipe, checked, TEXELS);
      return Object.fromEntries(checked.maps.map((map, i) => [map, made[i]])) as Record<Name, Texture>;
    },
    destroy: () => scheduler.destroy(),
  };
}
