import type { FieldSource } from '../../field/raster.ts';
import { createRenderer, type Renderer, type RendererName } from '../../gpu/index.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import { notify } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import { Workshop } from '../work/workshop.ts';

/** A CPU read that has run this long is worth cutting short, though a new worker must then start. */
const LONG_READ_MS = 400;

/** Where fields come from: noise from the renderer, which is the value, and the other kinds from a worker. */
export class Sources extends Signal<Renderer> {
  private readonly workshop = new Workshop();

  static async start(): Promise<Sources> {
    return new Sources(await createRenderer({ prefer: 'webgl2' }));
  }

  /** Changes the renderer. Where WebGPU is missing, or is lost later, WebGL2 takes over and says so. */
  async use(prefer: RendererName): Promise<void> {
    const onFallback = (message: string): void => {
      notify(message);
      setTimeout(() => this.set(this.value));
    };
    const renderer = await createRenderer({ prefer, onFallback });
    const old = this.value;
    this.set(renderer);
    old.destroy();
  }

  of(recipe: FieldRecipe): FieldSource {
    if (recipe.kind === 'noise') return this.value.source(recipe);
    return { read: (raster, rect) => this.workshop.run((jobs) => jobs.read(recipe, raster, rect)) };
  }

  /** Cancels slow work on the CPU, such as growing a tree, when its recipe is no longer the one wanted. */
  abandon(): void {
    if (this.workshop.busyFor() > LONG_READ_MS) this.workshop.stop();
  }
}
