import type { Note } from '../../notes/note.ts';
import { trapNotes } from '../../notes/traps.ts';
import { applySettings } from '../../recipe/read/index.ts';
import { byId, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { noteElement } from '../note.ts';
import { aspectOf } from '../state/output.ts';
import { deferred } from '../work/latest.ts';
import './traps.css';

/** Lists the recipe's traps as it is edited. The list lies below the controls, so that none moves under the pointer. */
export function watchTraps({ store, output }: Editor): void {
  const list = el('div', { id: 'traps', role: 'group', 'aria-label': 'Notes on the recipe', 'aria-live': 'polite' });
  byId('help').before(list);
  let shown = '[]';

  function itemOf(note: Note): HTMLElement {
    const { settings } = note;
    return noteElement(note, settings && (() => store.open(applySettings(store.value, settings))));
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
