import type { Rect } from '../../raster/raster.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { type Backend, CACHED_SHADERS } from './backend.ts';
import type { Occlusion } from './maps/occlusion.ts';
import { TileSizer, type Workload } from './tiles.ts';

/** Each takes under 4 MB. */
const CACHED_OCCLUSIONS = 8;

/** What the jobs of one renderer share: its back end, what it has learnt of their speed, and their occlusion grids. */
export class Scheduler<Texture> {
  readonly backend: Backend<Texture>;
  private readonly sizers = new LruCache<TileSizer>(CACHED_SHADERS);
  private readonly occlusions = new LruCache<{ measured?: Promise<Occlusion> }>(CACHED_OCCLUSIONS);
  private isDestroyed = false;

  constructor(backend: Backend<Texture>) {
    this.backend = backend;
  }

  /** Calls `draw` for short tiles that cover `rect`, one after another. */
  cover(rect: Rect, workload: Workload, draw: (tile: Rect) => Promise<void>, signal?: AbortSignal): Promise<void> {
    const sizer = this.sizers.get(workload.key, () => new TileSizer(this.backend.latency));
    return sizer.cover(rect, workload, async (tile) => {
      this.refuseIfDestroyed();
      signal?.throwIfAborted();
      await draw(tile).finally(() => this.refuseIfDestroyed());
    });
  }

  /** The occlusion under `key`, which `measure` gives if it is not kept. A failure is not kept. */
  occlusion(key: string, measure: () => Promise<Occlusion>): Promise<Occlusion> {
    const entry = this.occlusions.get(key, () => ({}));
    entry.measured ??= measure().catch((error) => {
      entry.measured = undefined;
      throw error;
    });
    return entry.measured;
  }

  destroy(): void {
    if (!this.isDestroyed) this.backend.destroy();
    this.isDestroyed = true;
  }

  private refuseIfDestroyed(): void {
    if (this.isDestroyed) throw new Error('This renderer has been destroyed');
  }
}
