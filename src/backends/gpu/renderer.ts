import { checkProgram } from '../../compiler/check.ts';
import { programsOf } from '../../compiler/compile.ts';
import { imagesOf, type Program } from '../../compiler/program.ts';
import { planPixels } from '../../noise/antialias.ts';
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
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { type JobOptions, nextTask } from '../../util/jobs.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { createImageHolder } from '../sampler/images.ts';
import { bakeRect } from '../simd/bake.ts';
import { bestMachine } from '../simd/machine.ts';
import { GpuProgram, MAX_TEXTURES } from './gpu-program.ts';
import { type Tables, type TileCorner, tablesOf } from './tables.ts';
import { pasteTile, TileSizer } from './tiles.ts';

export type RendererName = 'webgl2' | 'webgpu';

/** Draws noises and graphs on a GPU. All work is asynchronous, in short tiles. */
export interface Renderer {
  readonly name: RendererName;
  /** The milliseconds that even the smallest piece of work takes to be reported done. */
  readonly latency: number;
  /** `jobOptions` is for a graph's image nodes, which the CPU makes before the first pixel. */
  source(recipe: ProgramInput, jobOptions?: JobOptions): FieldSource;
  /** What `bake` gives, to within the GPU's rounding. */
  bake(recipe: ProgramInput, image: BakeRequest): Promise<FieldImage>;
  destroy(): void;
}

export interface TextureRenderer<Texture> extends Renderer {
  /** A new texture with one float32 a pixel, the right way up for its API. It is the caller's to destroy. */
  texture(recipe: ProgramInput, image: Image): Promise<Texture>;
}

/** What differs from one API to the other. A draw resolves once the GPU has done it, and rejects if that is lost. */
export interface Backend<Texture> {
  name: RendererName;
  /** Whether a texture's first row is the top of the image. */
  topFirst: boolean;
  latency: number;
  largestTexture(): number;
  createTexture(width: number, height: number): Promise<Texture>;
  destroyTexture(texture: Texture): void;
  /** Draws into the pixels of `area` in `texture`. */
  draw(drawing: GpuProgram, tables: Tables, texture: Texture, area: Rect): Promise<void>;
  /** Copies values into the pixels of `area` in `texture`, in the order of its rows. */
  write(texture: Texture, area: Rect, values: Float32Array): void;
  /** Draws `width` x `height` pixels from (0, 0) and returns them. Rows may be padded to an equal length. */
  read(drawing: GpuProgram, tables: Tables, width: number, height: number): Promise<Float32Array>;
  destroy(): void;
}

/** The shaders that a renderer keeps compiled, and the images that it keeps uploaded. */
export const [CACHED_SHADERS, CACHED_TEXTURES] = [64, MAX_TEXTURES];

async function onCpu({ program, images }: GpuProgram, raster: Raster, tile: Rect): Promise<Float32Array> {
  const values = new Float32Array(tile.width * tile.height);
  await nextTask();
  bakeRect(await bestMachine(), program, images, raster, tile, values);
  return values;
}

function upsideDown(values: Float32Array, { width, height }: Rect): Float32Array {
  return values.map((_, at) => values[(height - 1 - Math.floor(at / width)) * width + (at % width)]);
}

export function rendererOn<Texture>(backend: Backend<Texture>): TextureRenderer<Texture> {
  const paces = new LruCache<TileSizer>(CACHED_SHADERS);
  let destroyed = false;

  function refuseIfDestroyed(): void {
    if (destroyed) throw new Error('This renderer has been destroyed');
  }

  /** Calls `draw` for each tile of `rect`. `isOnGpu` is false where the program is too large, and the CPU must draw. */
  async function cover(
    program: Program,
    raster: Raster,
    rect: Rect,
    imagesFor: ReturnType<typeof createImageHolder>,
    draw: (drawing: GpuProgram, tile: Rect, isOnGpu: boolean) => Promise<void>,
  ): Promise<void> {
    // Without images there is nothing to wait for, and the first tile is under way when the call returns.
    const images = imagesOf(program).length > 0 ? await imagesFor(program, raster) : undefined;
    const drawing = new GpuProgram(program, (fractal) => planPixels(fractal, raster), images);
    const isOnGpu = drawing.fitsGpu(images ? backend.largestTexture() : 0);
    const pace = paces.get(drawing.key, () => new TileSizer(backend.latency));
    // An octave costs about as much as fifty other steps.
    return pace.cover(rect, drawing.octaves + program.steps.length / 50, async (tile) => {
      refuseIfDestroyed();
      await draw(drawing, tile, isOnGpu).finally(refuseIfDestroyed);
    });
  }

  function source(input: ProgramInput, jobOptions?: JobOptions): FieldSource {
    const programOn = programsOf(checkProgram(input), { keepsNumbers: true });
    const imagesFor = createImageHolder(jobOptions);
    return {
      async read(raster, rect, data = new Float32Array(rect.width * rect.height)) {
        await cover(programOn(raster), raster, rect, imagesFor, async (drawing, tile, isOnGpu) => {
          const values = await (isOnGpu
            ? backend.read(drawing, tablesOf(drawing, raster, tile, { x: 0, y: 0, down: 1 }), tile.width, tile.height)
            : onCpu(drawing, raster, tile));
          pasteTile(data, rect, values, tile, values.length / tile.height);
        });
        return data;
      },
    };
  }

  async function texture(input: ProgramInput, request: Image): Promise<Texture> {
    const recipe = checkProgram(input);
    const image = checkImage(request);
    const { width, height } = image;
    const largest = backend.largestTexture();
    if (Math.max(width, height) > largest) {
      throw new RecipeError(`the size is ${width} x ${height}, but this GPU's textures are at most ${largest} a side`);
    }
    const target = await backend.createTexture(width, height);
    try {
      const raster = imageRaster(image);
      await cover(
        programsOf(recipe, { keepsNumbers: true })(raster),
        raster,
        { x: 0, y: 0, width, height },
        createImageHolder(),
        async (drawing, tile, isOnGpu) => {
          const { topFirst } = backend;
          const area = topFirst ? tile : { ...tile, y: height - tile.y - tile.height };
          if (!isOnGpu) {
            const values = await onCpu(drawing, raster, tile);
            return backend.write(target, area, topFirst ? values : upsideDown(values, tile));
          }
          const corner: TileCorner = topFirst ? { ...tile, down: 1 } : { x: tile.x, y: height - 1 - tile.y, down: -1 };
          return backend.draw(drawing, tablesOf(drawing, raster, tile, corner), target, area);
        },
      );
    } catch (error) {
      backend.destroyTexture(target);
      throw error;
    }
    return target;
  }

  return {
    name: backend.name,
    latency: backend.latency,
    source,
    texture,
    bake: async (recipe, image) => readImage(source(recipe), image),
    destroy() {
      if (!destroyed) backend.destroy();
      destroyed = true;
    },
  };
}
