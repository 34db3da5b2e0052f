import { proxy, wrap } from 'comlink';
import { programSource } from '../../backends/simd/bake.ts';
import { isSlowToStart } from '../../compiler/queries.ts';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { isProgram } from '../../recipe/traits.ts';
import { notify } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import type { RendererChoice } from '../work/gpu.ts';
import { pictureWorker } from '../work/lazy-worker.ts';
import type { Preview } from '../work/preview.ts';

type Worked = typeof import('../work/gpu.ts');
type Gpu = Omit<Worked, 'watchPreparing'>;

export type ReadPreview = (recipe: FieldRecipe, options: MapOptions, raster: Raster, rect: Rect) => Promise<Preview>;

/** A CPU read that has run this long is worth cutting short, though a new worker must then start. */
const LONG_READ_MS = 400;
/** Image nodes tell of their progress more often than this. */
const SILENCE_MS = 100;
const MAX_FIRST_DRAFT = 180 ** 2;
const NOT_READY = 'the GPU is not ready yet';

/** WebGL2 in a worker or, in a browser that has it only on the page, there. */
async function startGpu(onPreparing: (fraction: number) => void): Promise<Gpu> {
  const worker = new Worker(new URL('../work/gpu-worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<Worked>(worker);
  try {
    await new Promise((resolve, reject) => {
      worker.onerror = reject;
      remote.use('auto', proxy(notify)).then(resolve, reject);
    });
    remote.watchPreparing(proxy(onPreparing));
    return {
      use: (...given) => remote.use(...given),
      read: (...given) => remote.read(...given),
      preview: (...given) => remote.preview(...given),
      abandon: () => remote.abandon(),
    };
  } catch {
    worker.terminate();
    const local = await import('../work/gpu.ts');
    await local.use('auto', notify);
    local.watchPreparing(onPreparing);
    return local;
  }
}

/** Where pixels come from: those of noises and graphs from the renderer, which is the value, and the rest from the CPU. */
export class Sources extends Signal<RendererChoice> {
  /** Is set while a preview waits for image nodes, to the fraction of them that is done. */
  readonly preparing = new Signal(0);
  private preparedAt = -Infinity;
  private readonly gpu = startGpu((fraction) => {
    this.preparedAt = performance.now();
    this.preparing.set(fraction);
  });
  private readonly worker = pictureWorker();
  private hasRead = false;

  constructor() {
    super('auto');
    // Each read reports it.
    this.gpu.catch(() => undefined);
  }

  /** Changes the renderer. Where WebGPU is missing, or is lost later, WebGL2 takes over and says so. */
  async use(choice: RendererChoice): Promise<void> {
    const onFallback = (message: string): void => {
      notify(message);
      this.set('webgl2');
    };
    this.set(await (await this.gpu).use(choice, proxy(onFallback)));
  }

  /** The renderer's maps as floats, for a file. */
  mapsOf(recipe: ProgramRecipe, options: MapOptions): MapSource {
    return { read: async (raster, rect) => (await this.gpu).read(recipe, options, raster, rect) };
  }

  /** A field's values for the screen. */
  of(recipe: FieldRecipe): FieldSource {
    return {
      read: async (raster, rect) =>
        (await this.preview(recipe, { maps: ['value'] }, raster, rect)).planes[0] as Float32Array,
    };
  }

  /** Maps for the screen. It tells of its progress, and `abandon` cuts it short. */
  readonly preview: ReadPreview = async (recipe, options, raster, rect) => {
    if (!isProgram(recipe)) return this.previewOnCpu(recipe, options, raster, rect);
    const isFirstDraft = !this.hasRead && rect.width * rect.height <= MAX_FIRST_DRAFT && !isSlowToStart(recipe);
    this.hasRead = true;
    if (!isFirstDraft) return (await this.gpu).preview(recipe, options, raster, rect);
    // The CPU is done with this before a weak GPU has started, and plain values before a worker has.
    if (String(options.maps) === 'value')
      return { planes: [await programSource(recipe).read(raster, rect)], whyOnCpu: NOT_READY };
    const [{ mapSource }, { planesOf }] = await Promise.all([
      import('../../maps/source.ts'),
      import('../work/preview.ts'),
    ]);
    return { planes: await planesOf(mapSource(recipe, options), options, raster, rect), whyOnCpu: NOT_READY };
  };

  readonly previewOnCpu: ReadPreview = async (recipe, options, raster, rect) => {
    const { planes, milliseconds } = await this.worker.run((jobs) => jobs.preview(recipe, options, raster, rect));
    return isProgram(recipe)
      ? { planes, whyOnCpu: NOT_READY }
      : { planes, milliseconds, whyOnCpu: 'this kind has no shader' };
  };

  /** Whether image nodes are being made for a preview. */
  isPreparing(): boolean {
    return performance.now() - this.preparedAt < SILENCE_MS;
  }

  /** Cancels slow work on the CPU, such as growing a tree, when its recipe is no longer the one wanted. */
  abandon(): void {
    if (this.worker.busyFor() > LONG_READ_MS) this.worker.stop();
    // A GPU that did not start has nothing to cancel.
    this.gpu.then((gpu) => gpu.abandon()).catch(() => undefined);
  }
}
