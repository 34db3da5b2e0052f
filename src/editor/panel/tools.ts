import type { Recipe } from '../../recipe/schema.ts';
import { hasChannels, hasNodes } from '../../recipe/traits.ts';
import type { Actions } from '../actions.ts';
import { button, byId, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { chosenCards } from '../graph/choice.ts';
import { type Combinable, combined } from '../graph/edits.ts';
import { icon } from '../icons.ts';
import { activePath, replaceEdited } from '../state/fields.ts';
import { valueAt } from '../state/store.ts';

/** The two ways on from a recipe: into a graph, or to others like it. */
export function createTools(editor: Editor, actions: Actions): { element: HTMLElement; update(): void } {
  function combinable(): Combinable | undefined {
    const recipe = valueAt(editor.store.value, activePath(editor)) as Recipe | undefined;
    return !recipe || hasNodes(recipe) || hasChannels(recipe) ? undefined : recipe;
  }
  const combine = button('Combine', () => {
    const recipe = combinable();
    // Each kind has a view of its own, and the picture is to stay as it is.
    const view = byId('views').querySelector('[aria-pressed=true]')?.textContent;
    if (!recipe || !replaceEdited(editor, combined(recipe))) return;
    actions.view(view ?? 0);
    byId('nodes').focus();
  });
  combine.dataset.help = 'Turns this into a graph, to mask, blend, warp or terrace it.';
  const variations = button('Variations', actions.variations);
  variations.dataset.help = 'Nine others like this one, to pick from.';
  combine.prepend(icon('nodes'));
  variations.prepend(icon('dice'));
  const element = el('div', { class: 'tools' }, combine, variations);
  return {
    element,
    update() {
      element.hidden = chosenCards(editor).length > 0;
      combine.hidden = !combinable();
    },
  };
}
