import { checkRecipe } from '../../compiler/check.ts';
import { NODE_PROPERTIES, type NodeRecipe, type Parameter, parameterValue } from '../../recipe/graph/nodes.ts';
import type { Properties, Slider } from '../../recipe/property.ts';
import { PROPERTIES, type Recipe } from '../../recipe/schema.ts';
import { hasChannels, hasNodes } from '../../recipe/traits.ts';
import { button, el, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { clamp, tidy } from '../format.ts';
import { sliderOf } from '../panel/parameters.ts';
import { setParameter } from '../state/bindings.ts';
import { randomSeed } from '../state/store.ts';
import { openDialog } from './dialog.ts';
import { stopThumbnails, thumbnail } from './thumbnails.ts';

const COUNT = 9;
/** How far a number may move, as a fraction of its slider. */
const REACH = 0.2;

function nudge(value: number, { min, max, step }: Slider): number {
  const by = REACH * (2 * Math.random() - 1);
  // Over a wide span, such as a frequency's, equal moves multiply.
  const moved = min > 0 && max / min > 20 ? value * 8 ** by : value + by * (max - min);
  return tidy(clamp(Math.round(moved / step) * step, Math.min(min, value), Math.max(max, value)));
}

function mapValues<Value>(record: Record<string, Value>, change: (value: Value) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

/** Whole numbers stay, since they are sizes and counts that set the cost. So does the moment in time. */
function nudgeProperties(recipe: object, properties: Properties): object {
  const entries = Object.entries(recipe).map(([name, value]) => {
    const { control } = properties[name];
    const slider = control.type === 'number' && name !== 'time' ? control.slider : undefined;
    const move = (each: unknown): unknown =>
      slider && slider.step < 1 && typeof each === 'number' ? nudge(each, slider) : each;
    return [name, Array.isArray(value) ? value.map(move) : move(value)];
  });
  return Object.fromEntries(entries);
}

/** A graph's parameters or, if it has none, the numbers of its recipes. */
function nudged(recipe: Recipe): object {
  if (hasChannels(recipe)) return { ...recipe, channels: mapValues<Recipe>(recipe.channels, nudged) };
  if (!hasNodes(recipe)) return nudgeProperties(recipe, PROPERTIES[recipe.kind]);
  const params: Record<string, Parameter> = { ...recipe.params };
  for (const [name, old] of Object.entries(params))
    setParameter({ params }, name, nudge(parameterValue(old), sliderOf(old)));
  if (Object.keys(params).length > 0) return { ...recipe, params };
  const nodes = mapValues(recipe.nodes, (node) =>
    typeof node === 'object' ? nudgeProperties(node, NODE_PROPERTIES[node.kind as NodeRecipe['kind']]) : node,
  );
  return { ...recipe, nodes };
}

/** Where nudging changes nothing, or gives what cannot be made, another seed stands in. */
function variationOf(recipe: Recipe, varied: 'seed' | 'settings'): Recipe {
  const reseeded = { ...recipe, seed: randomSeed() };
  try {
    const other = varied === 'seed' ? reseeded : checkRecipe(nudged(recipe));
    return JSON.stringify(other) === JSON.stringify(recipe) ? reseeded : other;
  } catch {
    return reseeded;
  }
}

export function openVariations({ store }: Editor): void {
  const cards = el('div', { class: 'cards' });
  let varied: 'seed' | 'settings' = 'seed';
  function deal(): void {
    const dealt = Array.from({ length: COUNT }, (_, i) => {
      const recipe = variationOf(store.value, varied);
      const pick = (): void => {
        store.open(recipe);
        dialog.close();
      };
      const picture = el('span', { class: 'thumbnail' }, thumbnail(recipe, undefined, true));
      return button(picture, pick, { 'aria-label': `Variation ${i + 1}` });
    });
    cards.replaceChildren(...dealt);
  }
  const choice = segmented('Vary', { seed: 'Seeds', settings: 'Settings' }, varied as 'seed' | 'settings', (chosen) => {
    varied = chosen;
    deal();
  });
  deal();
  const line = el('div', { class: 'line end' }, choice, button('Nine more', deal));
  const dialog = openDialog('variations', 'Variations', line, cards);
  dialog.addEventListener('close', stopThumbnails);
}
