import { CHANNELS, channelRecipe, type FieldRecipe } from '../../recipe/kinds/pack.ts';
import type { Recipe } from '../../recipe/schema.ts';
import type { Editor } from '../editor.ts';
import type { Path } from './store.ts';

/** The fields that a recipe is made of: itself, or a pack's four channels. */
export function fieldsOf(recipe: Recipe): (FieldRecipe | undefined)[] {
  if (recipe.kind === 'pack') return CHANNELS.map((channel) => channelRecipe(recipe, channel));
  return recipe.kind === 'curve' ? [] : [recipe];
}

/** The field that is being edited: the recipe, or the chosen channel of a pack. */
export function activeField({ store, channel }: Editor): FieldRecipe | undefined {
  return fieldsOf(store.value)[store.value.kind === 'pack' ? CHANNELS.indexOf(channel.value) : 0];
}

/** Where that field lies in the recipe. */
export function activePath({ store, channel }: Editor): Path {
  return store.value.kind === 'pack' ? ['channels', channel.value] : [];
}
