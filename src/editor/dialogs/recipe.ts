import { fileStem } from '../../export/index.ts';
import { recipeLink, stringifyRecipe } from '../../recipe/read/index.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { takeIn } from '../state/intake.ts';
import { copy, download, openDialog } from './dialog.ts';
import { createSaves } from './saves.ts';

/** The recipe as text, a link and a file, and the named saves. */
export function openRecipe({ store }: Editor): void {
  const json = (): string => stringifyRecipe(store.value, { pretty: true });
  const open = async (given: File | string): Promise<void> => {
    if (await takeIn(store, given)) dialog.close();
  };

  const text = el('textarea', { 'aria-label': 'Recipe as JSON, or a link', rows: 14, spellcheck: 'false' }, json());
  const picker = el('input', { type: 'file', accept: '.json,.jsonc,.txt,.png', hidden: true });
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) open(picker.files[0]);
    picker.value = '';
  });
  const save = (): void =>
    download(`${fileStem(store.value.name, store.value.kind)}.json`, new Blob([json()], { type: 'application/json' }));

  const dialog = openDialog(
    'recipe',
    'Save and share',
    el(
      'section',
      {},
      el('h3', {}, 'Share'),
      el(
        'div',
        { class: 'line' },
        button('Copy link', () => copy(recipeLink(store.value, location.href), 'the link')),
        button('Download JSON', save),
      ),
      el('h3', {}, 'Saved in this browser'),
      ...createSaves(store, open),
    ),
    el(
      'section',
      {},
      el('h3', {}, 'Recipe: edit it, or paste another'),
      text,
      el(
        'div',
        { class: 'line' },
        button('Open a file…', () => picker.click()),
        button('Apply', () => open(text.value)),
        picker,
      ),
    ),
  );
  // Only text that the user has not touched follows the store.
  dialog.addEventListener(
    'close',
    store.watch(() => text.replaceChildren(json())),
  );
}
