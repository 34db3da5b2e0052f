import type { Note } from '../../notes/note.ts';
import { trapNotes } from '../../notes/traps.ts';
import { applySettings } from '../../recipe/read/index.ts';
import { button, byId, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { aspectOf } from '../state/output.ts';
import { deferred } from '../work/latest.ts';
import './traps.css';

/** Lists the recipe's traps as it is edited. The list lies below the controls, so that none moves under the pointer. */
export function watchTraps({ store, output }: Editor): void {
  const list = el('div', { id: 'traps', role: 'group', 'aria-label': 'Notes on the recipe', 'aria-live': 'polite' });
  byId('help').before(list);
  let shown = '[]';

  function itemOf({ finding, advice = '', settings }: Note): HTMLElement {
    const words = el('p', {}, `${finding}. ${capitalize(advice)}.`);
    const apply =
      settings && button('Apply', () => store.open(applySettings(store.value, settings)), { title: advice });
    return el('div', {}, words, ...(apply ? [apply] : []));
  }

  const update = deferred(() => {
    const notes = trapNotes(store.value, { aspect: aspectOf(output.value) });
    if (JSON.stringify(notes) === shown) return;
    shown = JSON.stringify(notes);
    list.replaceChildren(...notes.map(itemOf));
  });
  for (const signal of [store, output]) signal.watch(update);
  update();
}
