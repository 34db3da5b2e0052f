import { transfer } from 'comlink';
import type { Raster, Rect } from '../../field/raster.ts';
import { createRenderer, type Renderer, type RendererName } from '../../gpu/index.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';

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
export async function read(recipe: ProgramRecipe, raster: Raster, rect: Rect): Promise<Float32Array> {
  const tried = renderer;
  try {
    const values = await tried.source(recipe).read(raster, rect);
    return transfer(values, [values.buffer]);
  } catch (error) {
    if (tried === renderer) throw error;
    return read(recipe, raster, rect);
  }
}
