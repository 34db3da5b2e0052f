import type { BladeApi, FolderApi } from 'tweakpane';
import { el } from '../dom.ts';

/** One line of the panel. Rows hold no state: they show what `get` gives, and hand what the user does to `set`. */
export interface PanelRow<Value> {
  label: string;
  help: string;
  get(): Value;
  set(value: unknown, dragging?: boolean): void;
}

/** A folder of the panel, and the list of what to call when the recipe has changed. */
export interface PanelFolder {
  folder: FolderApi;
  syncs: (() => void)[];
}

/** Names a row's controls for screen readers, which tweakpane does not, and gives the element that holds them. */
export function nameRow(
  { element }: BladeApi,
  { label, help }: Pick<PanelRow<unknown>, 'label' | 'help'>,
): HTMLElement {
  element.dataset.help = help;
  for (const control of element.querySelectorAll('input, select, [tabindex]')) {
    if (!control.hasAttribute('aria-label')) control.setAttribute('aria-label', label);
    control.setAttribute('aria-description', help);
  }
  return element.querySelector('.tp-lblv_v') as HTMLElement;
}

/** A labelled row with our own elements in it. */
export function customRow(
  { folder }: PanelFolder,
  row: Pick<PanelRow<unknown>, 'label' | 'help'>,
  ...content: Node[]
): HTMLElement {
  const blade = folder.addBlade({ view: 'text', label: row.label || undefined, value: '', parse: String });
  nameRow(blade, row).replaceChildren(el('div', { class: 'cells' }, ...content));
  return nameRow(blade, row);
}

/** Shows `get()` in a text box, and hands over typed text as it is: the recipe's reader judges it, not the control. */
export function bindText(
  { syncs }: Pick<PanelFolder, 'syncs'>,
  input: HTMLInputElement,
  row: Pick<PanelRow<string>, 'get' | 'set'>,
): void {
  const markTyping = (typing: boolean): boolean => input.toggleAttribute('data-typing', typing);
  input.addEventListener('input', () => markTyping(true));
  input.addEventListener('blur', () => markTyping(false));
  const commit = (event: Event): void => {
    event.stopImmediatePropagation();
    markTyping(false);
    row.set(input.value.trim() || undefined);
    // Text that was refused gives way to the value that holds.
    input.value = row.get();
  };
  input.addEventListener('change', commit, { capture: true });
  syncs.push(() => {
    if (!input.hasAttribute('data-typing')) input.value = row.get();
  });
}

export function textBox(place: PanelFolder, row: Omit<PanelRow<string>, 'help'>, placeholder = ''): HTMLInputElement {
  const input = el('input', { type: 'text', 'aria-label': row.label, placeholder, spellcheck: 'false' });
  bindText(place, input, row);
  return input;
}

/** A checkbox or, with `options`, a list. */
export function bindingRow<Value>(place: PanelFolder, row: PanelRow<Value>, options?: readonly Value[]): HTMLElement {
  const shown = { value: row.get() };
  const binding = place.folder.addBinding(shown, 'value', {
    label: row.label,
    options: options?.map((value) => ({ text: String(value), value })),
  });
  // Later, since tweakpane is still using the row that this change may remove.
  binding.on('change', ({ value }) => value !== row.get() && queueMicrotask(() => row.set(value)));
  place.syncs.push(() => {
    shown.value = row.get();
    binding.refresh();
  });
  return nameRow(binding, row);
}
