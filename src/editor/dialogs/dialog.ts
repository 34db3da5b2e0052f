import { el } from '../dom.ts';
import { iconButton } from '../icons.ts';
import { notify } from '../notify.ts';

/** Opens a modal dialog, which is gone once it is closed. `name` is its class. */
export function openDialog(name: string, title: string, ...content: Node[]): HTMLDialogElement {
  document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
  const close = iconButton('close', 'Close', () => dialog.close());
  const dialog = el(
    'dialog',
    { class: name, 'aria-label': title },
    el('div', { class: 'title' }, el('h2', {}, title), close),
    el('div', { class: 'content' }, ...content),
    el('div', { class: 'messages', role: 'status' }),
  );
  // Only the backdrop gives the dialog itself as the target. A stray click must not end work in progress.
  dialog.addEventListener('mousedown', ({ target }) => target === dialog && !dialog.ariaBusy && dialog.close());
  dialog.addEventListener('close', () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  return dialog;
}

/** A control under its caption. */
export function labelled(caption: string, control: HTMLElement): HTMLLabelElement {
  control.ariaLabel = caption;
  return el('label', { class: 'labelled' }, el('span', {}, caption), control);
}

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  el('a', { href, download: name }).click();
  // The browser gives no sign that it has read the file.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Copies text. Where the browser forbids that, it shows the text, selected. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`Copied ${what}.`);
  } catch {
    document.querySelector('.uncopied')?.remove();
    const box = el('textarea', { class: 'uncopied', readonly: true, 'aria-label': 'Text to copy' }, text);
    document.querySelector('dialog[open] .content')?.appendChild(box).select();
    notify('This browser does not let the page copy. The text is selected: copy it yourself.');
  }
}
