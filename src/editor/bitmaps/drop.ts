// What becomes of an image that is dropped or pasted on the page.
import { isImageFile } from '../../bitmap/read-bitmap.ts';
import { parseRecipe } from '../../compiler/parse.ts';
import { MAX_RECIPE_BYTES } from '../../recipe/read/index.ts';
import { openDialog } from '../dialogs/dialog.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { addNext } from '../graph/commands.ts';
import { editedGraph, replaceEdited } from '../state/fields.ts';
import { bitmapAddition } from './addition.ts';
import { missingBitmaps, withSamplesFrom } from './missing.ts';
import { bitmapOf } from './pick.ts';

function holdsRecipe(start: Uint8Array): boolean {
  try {
    return Boolean(parseRecipe(start));
  } catch {
    return false;
  }
}

/** It fills the bitmaps that lack a file of its name, or else becomes a node of the graph, or else the recipe. */
async function useImage(editor: Editor, file: File): Promise<void> {
  const { store } = editor;
  const wanted = missingBitmaps(store.value).find((bitmap) => bitmap.file === file.name);
  const bitmap = await bitmapOf(file, wanted?.size);
  if (!bitmap) return;
  document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
  if (wanted) store.open(withSamplesFrom(store.value, [bitmap]));
  else if (editedGraph(editor)) addNext(editor, bitmapAddition(bitmap));
  else replaceEdited(editor, bitmap);
}

/** Takes a file if it is an image, and otherwise calls `openRecipe`. For a PNG that holds a recipe, the user chooses. */
export async function takeFile(editor: Editor, file: File, openRecipe: () => void): Promise<void> {
  const start = new Uint8Array(await file.slice(0, MAX_RECIPE_BYTES).arrayBuffer());
  if (!isImageFile(start, file.name)) return openRecipe();
  const isWanted = missingBitmaps(editor.store.value).some((bitmap) => bitmap.file === file.name);
  if (isWanted || !holdsRecipe(start)) return useImage(editor, file);
  openDialog(
    'question',
    'Recipe or image?',
    el('p', {}, `${file.name} holds the recipe that made it.`),
    el(
      'div',
      { class: 'line' },
      button('Open its recipe', openRecipe),
      button('Use the image', () => useImage(editor, file)),
    ),
  );
}
