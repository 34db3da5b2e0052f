import { checkRecipe } from '../../compiler/check.ts';
import { isSlowToStart } from '../../compiler/queries.ts';
import type { MapName } from '../../export/index.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { hasChannels } from '../../recipe/traits.ts';
import { el } from '../dom.ts';
import { coarsened } from '../field/stand-ins.ts';
import { contentKey } from '../state/keys.ts';
import { LazyWorker } from '../work/lazy-worker.ts';

/** Twice the size that it is shown at, for dense screens. */
const SIDE = 256;

/** Trees and image nodes take longest, so they have a worker to themselves and hold nothing else up. */
const workers = { slow: new LazyWorker(), quick: new LazyWorker() };
const queues = { slow: Promise.resolve(), quick: Promise.resolve() };
const made = new Map<string, string>();

/** A small export of the recipe, which fills in when its turn comes. One that cannot be made stays empty. */
export function thumbnail(recipe: RecipeInput, map?: MapName, isLarge = devicePixelRatio > 1): HTMLImageElement {
  const key = contentKey([recipe, map, isLarge]);
  const image = el('img', { alt: '', src: made.get(key) });
  // A pack's alpha is data, and would hide the rest.
  const shown = hasChannels(recipe) ? { ...recipe, channels: { ...recipe.channels, a: undefined } } : recipe;
  const width = isLarge ? SIDE : SIDE / 2;

  async function render(worker: LazyWorker): Promise<void> {
    if (image.src || !image.isConnected) return;
    const options = { file: 'thumbnail.png', width, height: width, map };
    const { blob } = await worker.run((jobs) => jobs.write(coarsened(checkRecipe(shown), width), options));
    image.src = URL.createObjectURL(blob);
    made.set(key, image.src);
  }
  // In a task of its own, since it takes lowering a graph to tell its lane.
  setTimeout(() => {
    const lane = isSlowToStart(checkRecipe(shown)) ? 'slow' : 'quick';
    queues[lane] = queues[lane].then(() => render(workers[lane])).catch(() => undefined);
  });
  return image;
}

/** Gives the cores back, once nobody is looking. */
export function stopThumbnails(): void {
  for (const worker of Object.values(workers)) worker.stop();
}
