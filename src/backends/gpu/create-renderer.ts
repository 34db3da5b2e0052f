import { checkProgram } from '../../compiler/check.ts';
import { checkMapOptions } from '../../maps/options.ts';
import { messageOf, RecipeError } from '../../recipe/error.ts';
import { warnOfUnknown } from '../../recipe/options.ts';
import type { RendererName } from './backend.ts';
import { bakersOf, type Renderer } from './renderer.ts';
import { createWebGLRenderer } from './webgl/renderer.ts';
import { DEVICE_LOST } from './webgpu/device.ts';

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
 * const renderer = await createRenderer({ prefer: 'webgpu', onFallback: console.warn });
 * const { color, normal } = await renderer.bakeMaps({ ramp: 'rust' }, { width: 64, height: 64, maps: ['color', 'normal'] });
 * console.log(renderer.name, color.channels, normal.data.subarray(0, 3));
 * renderer.destroy();
 * ```
 */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  warnOfUnknown(options, ['prefer', 'onFallback']);
  const { prefer = 'webgl2', onFallback } = options;
  if (prefer !== 'webgpu') return createWebGLRenderer();
  const webgpu = await import('./webgpu/renderer.ts')
    .then(({ createWebGPURenderer }) => createWebGPURenderer())
    .catch(() => undefined);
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

  /** A function that reads from what `open` makes of the renderer in use, and reads again if WebGPU fails meanwhile. */
  function reader<Source>(open: (renderer: Renderer) => Source, signal?: AbortSignal) {
    let [opener, opened] = [current, open(current)];
    function source(): Source {
      if (opener !== current) [opener, opened] = [current, open(current)];
      return opened;
    }
    return async <Result>(read: (source: Source) => Promise<Result>): Promise<Result> => {
      const tried = current;
      try {
        return await read(source());
      } catch (error) {
        const isBadCall = [RangeError, TypeError, RecipeError].some((type) => error instanceof type);
        if (tried !== webgpu || destroyed || isBadCall || signal?.aborted) throw error;
        fallBack(messageOf(error));
        return read(source());
      }
    };
  }

  const sources: Pick<Renderer, 'source' | 'mapSource'> = {
    source(input, jobOptions) {
      const recipe = checkProgram(input);
      const reading = reader((renderer) => renderer.source(recipe, jobOptions), jobOptions?.signal);
      return { read: (...request) => reading((source) => source.read(...request)) };
    },
    mapSource(input, given, jobOptions) {
      const recipe = checkProgram(input);
      const mapOptions = checkMapOptions(recipe, given);
      const reading = reader((renderer) => renderer.mapSource(recipe, mapOptions, jobOptions), jobOptions?.signal);
      return {
        read: (...request) => reading((source) => source.read(...request)),
        readTexels: (...request) => reading((source) => source.readTexels(...request)),
      };
    },
  };

  return {
    get name() {
      return current.name;
    },
    get latency() {
      return current.latency;
    },
    ...sources,
    ...bakersOf(sources),
    whyOnCpu: (...question) => current.whyOnCpu(...question),
    destroy() {
      destroyed = true;
      current.destroy();
    },
  };
}
