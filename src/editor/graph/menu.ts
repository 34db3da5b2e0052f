import { openDialog } from '../dialogs/dialog.ts';
import { el } from '../dom.ts';
import { type Searchable, search } from '../search.ts';
import { type Choice, Options } from './options.ts';

export type MenuItem = Choice & Searchable;

/** A list to search and to pick one thing from. */
export function openMenu(title: string, items: MenuItem[]): void {
  const attributes = { type: 'text', role: 'combobox', 'aria-label': 'Search', placeholder: 'Search', autofocus: true };
  const box = el('input', { ...attributes, spellcheck: 'false', autocomplete: 'off' });
  const options = new Options('menu-options', title, box);
  const nothing = el('p', { class: 'note', role: 'status' });
  const closing = items.map((item) => ({
    ...item,
    pick(): void {
      dialog.close();
      item.pick();
    },
  }));
  function update(): void {
    const found = search(closing, box.value);
    options.show(found);
    box.ariaExpanded = String(found.length > 0);
    nothing.textContent = found.length > 0 ? '' : 'Nothing has those words.';
  }
  box.addEventListener('input', update);
  box.addEventListener('keydown', (event) => options.takeKey(event));
  update();
  const dialog = openDialog('menu', title, box, options.element, nothing);
}
