import { messageOf } from '../recipe/error.ts';
import { byId, el } from './dom.ts';
import { iconButton } from './icons.ts';

let timer: ReturnType<typeof setTimeout> | undefined;

export function dismiss(): void {
  document.querySelector('.message')?.remove();
}

/** Shows one line, for long enough to read it. An open dialog hides the page, so there it shows in the dialog. */
export function notify(message: string): void {
  const place = document.querySelector('dialog[open] .messages') ?? byId('messages');
  dismiss();
  place.append(el('p', { class: 'message' }, el('span', {}, message), iconButton('close', 'Dismiss', dismiss)));
  clearTimeout(timer);
  timer = setTimeout(dismiss, 3000 + 100 * message.length);
}

export function report(error: unknown): void {
  notify(messageOf(error));
}
