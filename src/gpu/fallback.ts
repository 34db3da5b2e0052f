import { readImage } from '../field/image.ts';
import type { FieldSource } from '../field/raster.ts';
import { checkNoise, type NoiseInput } from '../recipe/kinds/noise.ts';
import type { Renderer, RendererName } from './renderer.ts';
import { createWebGLRenderer } from './webgl/renderer.ts';
import { createWebGPURenderer } from './webgpu/renderer.ts';

export interface RendererOptions {
  /** `webgl2` by default. */
  prefer?: RendererName;
  /** Hears, in a sentence, when WebGPU is missing or fails and WebGL2 takes over. */
  onFallback?: (message: string) => void;
}

/** The preferred renderer, with WebGL2 behind it. Work that is under way when WebGPU fails is finished by WebGL2. */
export async function createRenderer({ prefer = 'webgl2', onFallback }: RendererOptions = {}): Promise<Renderer> {
  if (prefer !== 'webgpu') return createWebGLRenderer();
  const webgpu = await createWebGPURenderer().catch(() => undefined);
  if (!webgpu) {
    const webgl = createWebGLRenderer();
    onFallback?.('WebGPU is not available here, so WebGL2 is in use.');
    return webgl;
  }

  let current: Renderer = webgpu;
  let destroyed = false;
  function fallBack(): void {
    if (destroyed || current !== webgpu) return;
    current = createWebGLRenderer();
    webgpu.destroy();
    onFallback?.('The WebGPU device was lost, so WebGL2 is in use.');
  }
  // Should WebGL2 be missing as well, the next read says so.
  webgpu.device.lost.then(fallBack).catch(() => undefined);

  function source(input: NoiseInput): FieldSource {
    const recipe = checkNoise(input);
    return {
      async read(raster, rect) {
        const tried = current;
        try {
          return await tried.source(recipe).read(raster, rect);
        } catch (error) {
          if (tried !== webgpu || destroyed) throw error;
          fallBack();
          return current.source(recipe).read(raster, rect);
        }
      },
    };
  }

  return {
    get name() {
      return current.name;
    },
    source,
    bake: async (recipe, image) => readImage(source(recipe), image),
    destroy() {
      destroyed = true;
      current.destroy();
    },
  };
}
