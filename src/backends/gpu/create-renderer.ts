import { checkProgram } from '../../compiler/check.ts';
import { readImage } from '../../raster/image.ts';
import type { FieldSource } from '../../raster/raster.ts';
import { messageOf, RecipeError } from '../../recipe/error.ts';
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import type { JobOptions } from '../../util/jobs.ts';
import type { Renderer, RendererName } from './renderer.ts';
import { createWebGLRenderer } from './webgl/renderer.ts';
import { DEVICE_LOST } from './webgpu/device.ts';
import { createWebGPURenderer } from './webgpu/renderer.ts';

export interface RendererOptions {
  /** `webgl2` by default. */
  prefer?: RendererName;
  /** Hears, in a sentence, when WebGPU is missing or fails and WebGL2 takes over. */
  onFallback?: (message: string) => void;
}

/**
 * The preferred renderer, with WebGL2 behind it. Work that is under way when WebGPU fails is finished by WebGL2.
 *
 * @example
 * ```js
 * import { createRenderer } from 'pollen-noise/gpu';
 *
 * const renderer = await createRenderer({ prefer: 'webgpu' });
 * const { data } = await renderer.bake({ kind: 'noise' }, { width: 64, height: 64 });
 * console.log(data.length); // 4096
 * renderer.destroy();
 * ```
 */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  warnOfUnknown(options, ['prefer', 'onFallback']);
  const { prefer = 'webgl2', onFallback } = options;
  if (prefer !== 'webgpu') return createWebGLRenderer();
  const webgpu = await createWebGPURenderer().catch(() => undefined);
  if (!webgpu) {
    const webgl = createWebGLRenderer();
    onFallback?.('WebGPU is not available here, so WebGL2 is in use.');
    return webgl;
  }

  let current: Renderer = webgpu;
  let destroyed = false;
  function fallBack(why: string): void {
    if (destroyed || current !== webgpu) return;
    current = createWebGLRenderer();
    webgpu.destroy();
    onFallback?.(`${why}, so WebGL2 is in use.`);
  }
  // Should WebGL2 be missing as well, the next read says so.
  webgpu.device.lost.then(() => fallBack(DEVICE_LOST)).catch(() => undefined);

  function source(input: ProgramInput, jobOptions?: JobOptions): FieldSource {
    const recipe = checkProgram(input);
    return {
      async read(raster, rect, spare) {
        const tried = current;
        try {
          return await tried.source(recipe, jobOptions).read(raster, rect, spare);
        } catch (error) {
          const isBadCall = [RangeError, TypeError, RecipeError].some((type) => error instanceof type);
          if (tried !== webgpu || destroyed || isBadCall || jobOptions?.signal?.aborted) throw error;
          fallBack(messageOf(error));
          return current.source(recipe, jobOptions).read(raster, rect, spare);
        }
      },
    };
  }

  return {
    get name() {
      return current.name;
    },
    get latency() {
      return current.latency;
    },
    source,
    bake: async (recipe, image) => readImage(source(recipe), image),
    destroy() {
      destroyed = true;
      current.destroy();
    },
  };
}
