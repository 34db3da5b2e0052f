import type { RecipeInput } from '../../recipe/schema.ts';
import { el } from '../dom.ts';
import { Workshop } from '../work/workshop.ts';

const SIDE = 144;

/** Trees take longest, so they have a worker to themselves and hold nothing else up. */
const workshops = { tree: new Workshop(), other: new Workshop() };
const queues = { tree: Promise.resolve(''), other: Promise.resolve('') };
const made = new Map<string, Promise<string>>();

/** A small export of the recipe, made once. */
function render(recipe: RecipeInput): Promise<string> {
  const lane = recipe.kind === 'tree' ? 'tree' : 'other';
  const width = Math.round(SIDE * Math.min(Math.max(devicePixelRatio, 1.5), 2));
  // A pack's alpha is data, and would hide the rest.
  const shown = recipe.kind === 'pack' ? { ...recipe, channels: { ...recipe.channels, a: undefined } } : recipe;
  const write = async (): Promise<string> => {
    const { blob } = await workshops[lane].run((jobs) =>
      jobs.write(shown, { file: 'thumbnail.png', width, height: width }),
    );
    return URL.createObjectURL(blob);
  };
  queues[lane] = queues[lane].then(write, write);
  return queues[lane];
}

/** A picture of the recipe that fills in when it is ready. One that cannot be made stays empty. */
export function thumbnail(recipe: RecipeInput): HTMLElement {
  const key = JSON.stringify(recipe);
  const address = made.get(key) ?? render(recipe);
  made.set(key, address);
  const frame = el('span', { class: 'thumbnail' });
  address.then(
    (src) => frame.append(el('img', { src, alt: '' })),
    () => made.delete(key),
  );
  return frame;
}
