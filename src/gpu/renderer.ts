import { checkImage, readImage } from '../field/image.ts';
import {
  type BakeRequest,
  type FieldImage,
  type FieldSource,
  type Image,
  imageRaster,
  type Raster,
  type Rect,
} from '../field/raster.ts';
import { planPixels } from '../noise/antialias.ts';
import { RecipeError } from '../recipe/error.ts';
import { checkNoise, type NoiseInput, type NoiseRecipe } from '../recipe/kinds/noise.ts';
import { tableOctaves } from '../shader/choices.ts';
import type { Choices, Values } from '../shader/link.ts';
import { programOf, type TileCorner, uniformsOf } from './program.ts';
import { Pace, pasteTile } from './tiles.ts';

export type RendererName = 'webgl2' | 'webgpu';

/** Draws noise recipes on a GPU. All work is asynchronous, in short tiles. */
export interface Renderer {
  readonly name: RendererName;
  /** The milliseconds that even the smallest piece of work takes to be reported done. */
  readonly latency: number;
  source(recipe: NoiseInput): FieldSource;
  /** What `bake` gives, to within the GPU's rounding. */
  bake(recipe: NoiseInput, image: BakeRequest): Promise<FieldImage>;
  destroy(): void;
}

export interface TextureRenderer<Texture> extends Renderer {
  /** A new texture with one float32 a pixel, the right way up for its API. It is the caller's to destroy. */
  texture(recipe: NoiseInput, image: Image): Promise<Texture>;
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
  draw(program: Choices, uniforms: Values, texture: Texture, area: Rect): Promise<void>;
  /** Draws `width` x `height` pixels from (0, 0) and returns them. Rows may be padded to an equal length. */
  read(program: Choices, uniforms: Values, width: number, height: number): Promise<Float32Array>;
  destroy(): void;
}

type DrawTile = (program: Choices, uniforms: (at: TileCorner) => Values, tile: Rect) => Promise<void>;

export function rendererOn<Texture>(backend: Backend<Texture>): TextureRenderer<Texture> {
  const paces = new Map<string, Pace>();
  let destroyed = false;

  function refuseIfDestroyed(): void {
    if (destroyed) throw new Error('This renderer has been destroyed');
  }

  function cover(recipe: NoiseRecipe, raster: Raster, rect: Rect, draw: DrawTile): Promise<void> {
    const plan = planPixels(recipe, raster);
    const program = programOf(plan, recipe.antialias, raster);
    const key = JSON.stringify(program);
    const pace = paces.get(key) ?? new Pace(backend.latency);
    paces.set(key, pace);
    return pace.cover(rect, tableOctaves(plan).length, async (tile) => {
      refuseIfDestroyed();
      await draw(program, (at) => uniformsOf(plan, raster, tile, at), tile).finally(refuseIfDestroyed);
    });
  }

  function source(input: NoiseInput): FieldSource {
    const recipe = checkNoise(input);
    return {
      async read(raster, rect, data = new Float32Array(rect.width * rect.height)) {
        await cover(recipe, raster, rect, async (program, uniforms, tile) => {
          const values = await backend.read(program, uniforms({ x: 0, y: 0, down: 1 }), tile.width, tile.height);
          pasteTile(data, rect, values, tile, values.length / tile.height);
        });
        return data;
      },
    };
  }

  async function texture(input: NoiseInput, request: Image): Promise<Texture> {
    const recipe = checkNoise(input);
    const image = checkImage(request);
    const { width, height } = image;
    const largest = backend.largestTexture();
    if (Math.max(width, height) > largest) {
      throw new RecipeError(`the size is ${width} x ${height}, but this GPU's textures are at most ${largest} a side`);
    }
    const target = await backend.createTexture(width, height);
    try {
      await cover(recipe, imageRaster(image), { x: 0, y: 0, width, height }, (program, uniforms, tile) => {
        if (backend.topFirst) return backend.draw(program, uniforms({ ...tile, down: 1 }), target, tile);
        const y = height - 1 - tile.y;
        return backend.draw(program, uniforms({ x: tile.x, y, down: -1 }), target, { ...tile, y: y + 1 - tile.height });
      });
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
