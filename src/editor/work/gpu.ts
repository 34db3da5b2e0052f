import { transfer } from 'comlink';
import type { Raster, Rect } from '../../field/raster.ts';
import { createRenderer, type Renderer, type RendererName } from '../../gpu/index.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';

let renderer: Renderer;

/** Changes the renderer, and gives the name of the one that is then in use. It must have answered before a `read`. */
export async function use(prefer: RendererName, onFallback: (message: string) => void): Promise<RendererName> {
  const next = await createRenderer({ prefer, onFallback });
  renderer?.destroy();
  renderer = next;
  return next.name;
}

export async function read(recipe: NoiseRecipe, raster: Raster, rect: Rect): Promise<Float32Array> {
  const values = await renderer.source(recipe).read(raster, rect);
  return transfer(values, [values.buffer]);
}
