import type { MapName } from '../../export/index.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { el } from '../dom.ts';
import { Workshop } from '../work/workshop.ts';

/** Twice the size that it is shown at, for dense screens. */
const SIDE = 256;

/** Trees take longest, so they have a worker to themselves and hold nothing else up. */
const workshops = { tree: new Workshop(), other: new Workshop() };
const queues = { tree: Promise.resolve(), other: Promise.resolve() };
const made = new Map<string, string>();

/** A small export of the recipe, which fills in when its turn comes. One that cannot be made stays empty. */
export function thumbnail(recipe: RecipeInput, map?: MapName): HTMLImageElement {
  const key = JSON.stringify([recipe, map]);
  const image = el('img', { alt: '', src: made.get(key) });
  const lane = recipe.kind === 'tree' ? 'tree' : 'other';
  // A pack's alpha is data, and would hide the rest.
  const shown = recipe.kind === 'pack' ? { ...recipe, channels: { ...recipe.channels, a: undefined } } : recipe;
  const width = devicePixelRatio > 1 ? SIDE : SIDE / 2;

  async function render(): Promise<void> {
    if (image.src || !image.isConnected) return;
    const options = { file: 'thumbnail.png', width, height: width, map };
    const { blob } = await workshops[lane].run((jobs) => jobs.write(shown, options));
    image.src = URL.createObjectURL(blob);
    made.set(key, image.src);
  }
  queues[lane] = queues[lane].then(render).catch(() => undefined);
  return image;
}

/** Gives the cores back, once nobody is looking. */
export function stopThumbnails(): void {
  for (const workshop of Object.values(workshops)) workshop.stop();
}
