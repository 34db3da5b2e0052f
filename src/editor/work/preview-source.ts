import type { RenderedMaps, Renderer } from '../../backends/gpu/renderer.ts';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import { mapSource } from '../../maps/source.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { LruCache } from '../../util/lru-cache.ts';
import { structureKey } from '../field/keys.ts';
import { type Preview, planesOf } from './preview.ts';
import { Race } from './race.ts';

/** Image nodes that are made within this time are never cancelled, or a steady drag would show no picture at all. */
const GRACE_MS = 400;
/** The most that the CPU reads in a race. */
const PROBE = { width: 256, height: 64 };

/** A renderer, and how it has fared against the CPU. */
export interface Contender {
  renderer: Renderer;
  /** Whether the CPU may take over where it is the quicker. */
  isRacing: boolean;
  races: LruCache<Race>;
}

let abandonments = 0;
let onPreparing: ((fraction: number) => void) | undefined;

/** `listener` is told how far the image nodes of a preview have come. */
export async function watchPreparing(listener: (fraction: number) => void): Promise<void> {
  onPreparing = listener;
}

/** Cancels the previews that are waiting for image nodes. */
export async function abandon(): Promise<void> {
  abandonments++;
}

interface Attempt {
  began: number;
  /** The count of them when it began. It has been abandoned if that has risen since. */
  abandonments: number;
  hasPrepared: boolean;
}

/** One recipe's maps for the screen, from whichever of the GPU and the CPU is to make them. */
export class PreviewSource {
  private sources: { controller: AbortController; onGpu: RenderedMaps; onCpu: MapSource };
  private readonly contender: Contender;
  private readonly recipe: ProgramRecipe;
  private readonly options: MapOptions;
  private readonly structure: string;
  /** The reads under way. The picture and the histogram may share a source. */
  private readonly attempts = new Set<Attempt>();

  constructor(contender: Contender, recipe: ProgramRecipe, options: MapOptions) {
    this.recipe = recipe;
    this.contender = contender;
    this.options = options;
    this.sources = this.open();
    this.structure = structureKey([recipe, options.maps]);
  }

  async read(raster: Raster, rect: Rect): Promise<Preview> {
    if (this.sources.controller.signal.aborted) this.sources = this.open();
    const { signal } = this.sources.controller;
    const attempt = { began: performance.now(), abandonments, hasPrepared: false };
    this.attempts.add(attempt);
    try {
      return await this.timedRead(attempt, raster, rect);
    } catch (error) {
      // A read that is still wanted was cancelled only along with another. Its image nodes go on from where they were.
      if (signal.aborted && attempt.abandonments === abandonments) return this.read(raster, rect);
      throw error;
    } finally {
      this.attempts.delete(attempt);
    }
  }

  private async timedRead(attempt: Attempt, raster: Raster, rect: Rect): Promise<Preview> {
    const { renderer, races, isRacing } = this.contender;
    const { onGpu, onCpu } = this.sources;
    let isFirst = false;
    const race = races.get(this.structure + raster.projection, () => {
      isFirst = true;
      return new Race();
    });
    const isOnCpu = race.winner === 'cpu';
    const planes = await (isOnCpu ? planesOf(onCpu, this.options, raster, rect) : onGpu.readTexels(raster, rect));
    const whyOnCpu = isOnCpu ? 'the GPU is slower here' : renderer.whyOnCpu(this.recipe, this.options, raster);
    if (isFirst || attempt.hasPrepared) return { planes, whyOnCpu };

    const milliseconds = Math.max(performance.now() - attempt.began - (whyOnCpu ? 0 : renderer.latency), 0);
    if (isRacing && !whyOnCpu && race.timeGpu(rect.width * rect.height, milliseconds)) {
      const probe = { ...rect, width: Math.min(rect.width, PROBE.width), height: Math.min(rect.height, PROBE.height) };
      await race.timeCpu(probe.width * probe.height, () => planesOf(onCpu, this.options, raster, probe));
    }
    return { planes, whyOnCpu, milliseconds };
  }

  private open(): PreviewSource['sources'] {
    const [{ contender, recipe, options }, controller] = [this, new AbortController()];
    const job = { signal: controller.signal, onProgress: (fraction: number) => this.onProgress(fraction, controller) };
    const onGpu = contender.renderer.mapSource(recipe, options, job);
    return { controller, onGpu, onCpu: mapSource(recipe, options, job) };
  }

  private onProgress(fraction: number, controller: AbortController): void {
    for (const attempt of this.attempts) {
      attempt.hasPrepared = true;
      if (attempt.abandonments === abandonments) onPreparing?.(fraction);
      else if (performance.now() - attempt.began > GRACE_MS) controller.abort(new Error('Cancelled by a newer edit.'));
    }
  }
}
