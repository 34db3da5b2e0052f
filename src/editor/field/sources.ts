import { proxy, wrap } from 'comlink';
import type { RendererName } from '../../backends/gpu/index.ts';
import { programSource } from '../../backends/simd/bake.ts';
import { isSlowToStart } from '../../compiler/queries.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { isProgram } from '../../recipe/traits.ts';
import { notify } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import { pictureWorker } from '../work/lazy-worker.ts';

type Worked = typeof import('../work/gpu.ts');
type Gpu = Omit<Worked, 'watchPreparing'>;

/** A CPU read that has run this long is worth cutting short, though a new worker must then start. */
const LONG_READ_MS = 400;
const MAX_DRAFT = 180 ** 2;

/** WebGL2 in a worker or, in a browser that has it only on the page, there. */
async function startGpu(onPreparing: (fraction: number) => void): Promise<Gpu> {
  const worker = new Worker(new URL('../work/gpu-worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<Worked>(worker);
  try {
    await new Promise((resolve, reject) => {
      worker.onerror = reject;
      remote.use('webgl2', proxy(notify)).then(resolve, reject);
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
    await local.use('webgl2', notify);
    local.watchPreparing(onPreparing);
    return local;
  }
}

/** Where fields come from: noise from the renderer, whose name is the value, and the other kinds from the CPU. */
export class Sources extends Signal<RendererName> {
  /** The milliseconds of a read that no smaller one would save. */
  latency = 0;
  /** Is set while a preview waits for image nodes, to the share of them that is done. */
  readonly preparing = new Signal(0);
  private readonly gpu = startGpu((fraction) => this.preparing.set(fraction));
  private readonly worker = pictureWorker();
  private hasRead = false;

  constructor() {
    super('webgl2');
    // Each read reports it.
    this.gpu.catch(() => undefined);
  }

  /** Changes the renderer. Where WebGPU is missing, or is lost later, WebGL2 takes over and says so. */
  async use(prefer: RendererName): Promise<void> {
    const onFallback = (message: string): void => {
      notify(message);
      this.latency = 0;
      this.set('webgl2');
    };
    const { name, latency } = await (await this.gpu).use(prefer, proxy(onFallback));
    this.latency = latency;
    this.set(name);
  }

  of(recipe: FieldRecipe): FieldSource {
    if (isProgram(recipe)) return { read: (raster, rect) => this.readNoise('read', recipe, raster, rect) };
    return { read: (raster, rect) => this.worker.run((jobs) => jobs.read(recipe, raster, rect)) };
  }

  /** The same for the screen: it tells of its progress, and `abandon` cuts it short. */
  preview(recipe: FieldRecipe): FieldSource {
    return isProgram(recipe)
      ? { read: (raster, rect) => this.readNoise('preview', recipe, raster, rect) }
      : this.of(recipe);
  }

  /** Cancels slow work on the CPU, such as growing a tree, when its recipe is no longer the one wanted. */
  abandon(): void {
    if (this.worker.busyFor() > LONG_READ_MS) this.worker.stop();
    // A GPU that did not start has nothing to cancel.
    this.gpu.then((gpu) => gpu.abandon()).catch(() => undefined);
  }

  /** The page's first, small draft is made on the spot, since the CPU is done with it before a weak GPU has started. */
  private async readNoise(
    job: 'read' | 'preview',
    recipe: ProgramRecipe,
    raster: Raster,
    rect: Rect,
  ): Promise<Float32Array> {
    const isFirstDraft = !this.hasRead && rect.width * rect.height <= MAX_DRAFT && !isSlowToStart(recipe);
    this.hasRead = true;
    return isFirstDraft ? programSource(recipe).read(raster, rect) : (await this.gpu)[job](recipe, raster, rect);
  }
}
