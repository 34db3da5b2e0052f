import { fileStem } from '../../export/index.ts';
import { bitmapsOf } from '../../recipe/bitmaps.ts';
import type { BitmapRecipe } from '../../recipe/kinds/bitmap.ts';
import { fitBitmaps } from '../../recipe/read/fit.ts';
import { recipeLink, stringifyRecipe } from '../../recipe/read/index.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { notify } from '../notify.ts';
import { takeIn } from '../state/intake.ts';
import { copy, download, openDialog } from './dialog.ts';
import { createSaves } from './saves.ts';

/** The recipe as text, a link and a file, and the named saves. */
export function openRecipe({ store }: Editor): void {
  // The box shows only samples that are short. Apply gives a bitmap without any those that it had.
  const json = (): string => stringifyRecipe(fitBitmaps(store.value, 'a link').recipe, { pretty: true });
  const open = async (given: File | string, samples?: Iterable<BitmapRecipe>): Promise<void> => {
    if (await takeIn(store, given, samples)) dialog.close();
  };

  const text = el('textarea', { 'aria-label': 'Recipe as JSON, or a link', rows: 14, spellcheck: 'false' }, json());
  const picker = el('input', { type: 'file', accept: '.json,.jsonc,.txt,.png', hidden: true });
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) open(picker.files[0]);
    picker.value = '';
  });
  function save(): void {
    const { recipe, loss } = fitBitmaps(store.value, 'a recipe file');
    const blob = new Blob([stringifyRecipe(recipe, { pretty: true })], { type: 'application/json' });
    download(`${fileStem(recipe.name, recipe.kind)}.json`, blob);
    if (loss) notify(`${capitalize(loss)}.`);
  }
  async function copyLink(): Promise<void> {
    const { recipe, loss } = fitBitmaps(store.value, 'a link');
    await copy(recipeLink(recipe, location.href), loss ? `the link, but ${loss}` : 'the link');
  }

  const dialog = openDialog(
    'recipe',
    'Save and share',
    el(
      'section',
      {},
      el('h3', {}, 'Share'),
      el('div', { class: 'line' }, button('Copy link', copyLink), button('Download JSON', save)),
      el('h3', {}, 'Saved in this browser'),
      ...createSaves(store, (recipe) => store.open(recipe) && dialog.close()),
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
        button('Apply', () => open(text.value, bitmapsOf(store.value).values())),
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
