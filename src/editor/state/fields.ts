import { CHANNELS, type Channel, type FieldRecipe } from '../../recipe/kinds/pack.ts';
import { fieldsOf, hasChannels } from '../../recipe/traits.ts';
import type { Signal } from './signal.ts';
import type { Path, Store } from './store.ts';

/** What is being edited. */
export interface Subject {
  store: Store;
  /** The channel of a pack that the panel edits. */
  channel: Signal<Channel>;
}

/** The field that is being edited: the recipe, or the chosen channel of a pack. */
export function activeField({ store, channel }: Subject): FieldRecipe | undefined {
  return fieldsOf(store.value)[hasChannels(store.value) ? CHANNELS.indexOf(channel.value) : 0];
}

/** Where that field lies in the recipe. */
export function activePath({ store, channel }: Subject): Path {
  return hasChannels(store.value) ? ['channels', channel.value] : [];
}
