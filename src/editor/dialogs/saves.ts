import { compactRecipe } from '../../recipe/read/index.ts';
import { fetchSamples, stow, unstow } from '../bitmaps/vault.ts';
import { button, el } from '../dom.ts';
import { iconButton } from '../icons.ts';
import { notify } from '../notify.ts';
import { recall, remember, warnOfStorage } from '../state/storage.ts';
import type { Store } from '../state/store.ts';

/** A list, not an object, so that no name is special. The recipe is checked when it is opened. */
type Save = [name: string, recipe: unknown];

/** A browser may hold a save with an empty name, which must still be seen to be opened. */
const captionOf = ([name]: Save): string => name || 'Untitled';

/** Read anew each time, since another tab may have saved. */
function saves(): Save[] {
  const kept = recall('saves');
  return Array.isArray(kept) ? kept.filter((save) => Array.isArray(save) && typeof save[0] === 'string') : [];
}

/** Named recipes in this browser. `open` is given the one that is chosen, which it must check. */
export function createSaves(store: Store, open: (recipe: unknown) => void): HTMLElement[] {
  const list = el('ul', { class: 'saves' });
  const name = el('input', { type: 'text', 'aria-label': 'Name', placeholder: 'Name', value: store.value.name });
  const submit = el('button', {}, 'Save');
  const form = el('form', { class: 'line' }, name, submit);

  function write(next: Save[], done: string): void {
    if (remember('saves', next)) notify(done);
    else warnOfStorage();
    show();
  }

  function remove(save: Save, item: HTMLElement): void {
    write(
      saves().filter(([other]) => other !== save[0]),
      `Deleted "${captionOf(save)}".`,
    );
    const restore = button('Restore', () => write([save, ...saves()], `Restored "${captionOf(save)}".`));
    item.replaceChildren(el('s', {}, captionOf(save)), restore);
    list.prepend(item);
    restore.focus();
  }

  function show(): void {
    const items = saves().map((save) => {
      const opener = button(captionOf(save), () => fetchSamples([save[1]]).then(() => open(unstow(save[1] ?? null))), {
        class: 'quiet',
      });
      const item = el(
        'li',
        {},
        opener,
        iconButton('close', `Delete ${captionOf(save)}`, () => remove(save, item)),
      );
      return item;
    });
    list.replaceChildren(...items);
    submit.textContent = saves().some(([other]) => other && other === name.value.trim()) ? 'Replace' : 'Save';
  }

  name.addEventListener('input', show);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const title = name.value.trim();
    if (!title) {
      name.focus();
      return notify('Give the save a name first.');
    }
    store.edit([], { name: title });
    if (store.value.name !== title) return;
    write(
      [[title, stow(compactRecipe(store.value))], ...saves().filter(([other]) => other !== title)],
      `Saved "${title}".`,
    );
  });
  show();
  return [form, list];
}
