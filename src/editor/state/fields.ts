import { CHANNELS, type Channel, channelRecipe, type FieldRecipe } from '../../recipe/kinds/pack.ts';
import type { Recipe } from '../../recipe/schema.ts';
import type { Signal } from './signal.ts';
import type { Path, Store } from './store.ts';

/** What is being edited. */
export interface Subject {
  store: Store;
  /** The channel of a pack that the panel edits. */
  channel: Signal<Channel>;
}

/** The fields that a recipe is made of: itself, or a pack's four channels. */
export function fieldsOf(recipe: Recipe): (FieldRecipe | undefined)[] {
  if (recipe.kind === 'pack') return CHANNELS.map((channel) => channelRecipe(recipe, channel));
  return recipe.kind === 'curve' ? [] : [recipe];
}

/** The field that is being edited: the recipe, or the chosen channel of a pack. */
export function activeField({ store, channel }: Subject): FieldRecipe | undefined {
  return fieldsOf(store.value)[store.value.kind === 'pack' ? CHANNELS.indexOf(channel.value) : 0];
}

/** Where that field lies in the recipe. */
export function activePath({ store, channel }: Subject): Path {
  return store.value.kind === 'pack' ? ['channels', channel.value] : [];
}
