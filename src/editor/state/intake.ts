import { parseRecipe } from '../../compiler/parse.ts';
import { messageOf } from '../../recipe/error.ts';
import type { BitmapRecipe } from '../../recipe/kinds/bitmap.ts';
import { idleProperties, MAX_RECIPE_BYTES } from '../../recipe/read/index.ts';
import { isLink } from '../../recipe/read/link.ts';
import { withSamplesFrom } from '../bitmaps/missing.ts';
import type { Editor } from '../editor.ts';
import { notify, report } from '../notify.ts';
import type { Store } from './store.ts';

/**
 * Opens a file, or the text of a recipe or a link. Anything wrong is a message, and leaves the work untouched.
 * `samples` fill the bitmaps that come without their own.
 */
export async function takeIn(
  store: Store,
  given: File | string,
  samples: Iterable<BitmapRecipe> = [],
): Promise<boolean> {
  const isText = typeof given === 'string';
  try {
    // One byte more than the limit shows that a file is past it. A PNG has its recipe before its pixels.
    const read = parseRecipe(isText ? given : await given.slice(0, MAX_RECIPE_BYTES + 1).arrayBuffer());
    const recipe = withSamplesFrom(read, samples);
    if (isText && isLink(given.trim())) store.takeLinked(recipe);
    else store.take(recipe);
    const idle = idleProperties(store.value);
    // After the dialog that it may have come through has closed.
    if (idle.length > 0) setTimeout(() => notify(idle.join('. ')));
    return true;
  } catch (error) {
    notify(`Could not open ${isText ? 'the text' : given.name}: ${messageOf(error)}`);
    return false;
  }
}

/** Whether keys and pasted text that go to `target` are meant for it. */
export function takesText(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches('textarea, input[type=text]');
}

/** Opens what is dropped or pasted anywhere on the page. */
export function watchIntake(editor: Editor): void {
  const open = async (given: File | string): Promise<void> => {
    const dialog = document.querySelector<HTMLDialogElement>('dialog[open]');
    if (await takeIn(editor.store, given)) dialog?.close();
  };
  const receive = async (event: Event, data: DataTransfer | null): Promise<void> => {
    if (!data || (data.files.length === 0 && takesText(event.target))) return;
    event.preventDefault();
    if (data.files.length > 1) return notify(`Open one file at a time; these are ${data.files.length}.`);
    const [file] = data.files;
    if (!file) return open(data.getData('text/plain'));
    await import('../bitmaps/drop.ts').then(({ takeFile }) => takeFile(editor, file, () => open(file))).catch(report);
  };
  const showTarget = (shown: boolean): boolean => document.body.classList.toggle('dropping', shown);
  addEventListener('paste', (event) => receive(event, event.clipboardData));
  addEventListener('dragover', (event) => {
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', () => showTarget(false));
  addEventListener('drop', (event) => {
    showTarget(false);
    receive(event, event.dataTransfer);
  });
}
