import { transfer } from 'comlink';
import { createRenderer, type Renderer, type RendererName } from '../../backends/gpu/index.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { JobOptions } from '../../util/jobs.ts';

type Status = Pick<Renderer, 'name' | 'latency'>;

let renderer: Renderer;
/** Changes take turns, or a slow one would overrule those that were asked for after it. */
let changing: Promise<unknown> = Promise.resolve();

/** Changes the renderer, and tells of the one that is then in use. It must have answered before a `read`. */
export function use(prefer: RendererName, onFallback: (message: string) => void): Promise<Status> {
  const change = changing.then(async () => {
    const next = await createRenderer({ prefer, onFallback });
    renderer?.destroy();
    renderer = next;
    return { name: next.name, latency: next.latency };
  });
  changing = change.catch(() => undefined);
  return change;
}

/** A read that a change of renderer cuts short is finished by the new one. */
export async function read(
  recipe: ProgramRecipe,
  raster: Raster,
  rect: Rect,
  jobOptions?: JobOptions,
): Promise<Float32Array> {
  const tried = renderer;
  try {
    const values = await tried.source(recipe, jobOptions).read(raster, rect);
    return transfer(values, [values.buffer]);
  } catch (error) {
    if (tried === renderer) throw error;
    return read(recipe, raster, rect, jobOptions);
  }
}

/** Image nodes that are made within this time are never cancelled, or a steady drag would show no picture at all. */
const GRACE_MS = 400;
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

/** A read for the screen, which `abandon` may cut short. */
export function preview(recipe: ProgramRecipe, raster: Raster, rect: Rect): Promise<Float32Array> {
  const [began, before, controller] = [performance.now(), abandonments, new AbortController()];
  function onProgress(fraction: number): void {
    if (abandonments === before) onPreparing?.(fraction);
    else if (performance.now() - began > GRACE_MS) controller.abort(new Error('Cancelled by a newer edit.'));
  }
  return read(recipe, raster, rect, { signal: controller.signal, onProgress });
}
