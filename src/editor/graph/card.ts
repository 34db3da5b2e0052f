// The elements of one card.
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { shortened } from '../format.ts';
import { iconButton } from '../icons.ts';
import { isNodeCard } from './cards.ts';
import { enter, toggleChosen, toggleLook } from './choice.ts';
import { CARD_WIDTH } from './layout.ts';
import { offerBranches, offerSources } from './offers.ts';
import type { Outline } from './outline.ts';

/** The letters that fit beside a socket. */
const SOCKET_LETTERS = 13;

/** A card's picture and the range of its values, which outlast the card when it is made anew. */
export interface Thumbnail {
  /** Not a canvas: a browser gives each of those a layer, and a hundred layers make every frame slow. */
  image: HTMLImageElement;
  range: HTMLElement;
}

export interface Card {
  outline: Outline;
  element: HTMLElement;
  /** Covers the card, and chooses it. */
  face: HTMLElement;
  thumbnail: Thumbnail;
}

function createFace(editor: Editor, { name, title, kind }: Outline): HTMLElement {
  const label = isNodeCard(name) ? `Node ${name}` : `${title} card`;
  const face = el('button', { type: 'button', class: 'face', 'aria-label': label }, el('b', {}, title));
  face.addEventListener('click', ({ shiftKey, ctrlKey, metaKey }) => {
    if (shiftKey || ctrlKey || metaKey || face.closest('.several')) toggleChosen(editor, name);
    else editor.chosen.set([name]);
  });
  if (isNodeCard(name)) face.addEventListener('dblclick', () => (kind === 'graph' ? enter : toggleLook)(editor, name));
  return face;
}

export function createCard(editor: Editor, outline: Outline, kept?: Thumbnail): Card {
  const { name, title, kind, operation, head, height } = outline;
  const thumbnail = kept ?? { image: el('img', { alt: '' }), range: el('span', { class: 'range' }) };
  const face = createFace(editor, outline);
  face.append(thumbnail.image);
  const foot = el('small', {}, el('span', { class: 'operation' }, operation), thumbnail.range);
  const eye = iconButton('eye', `Look at ${name}`, () => toggleLook(editor, name));
  eye.classList.add('eye');
  const sockets = outline.sockets.map(({ slot, label, wires, y }) =>
    button(el('span', {}, shortened(label, SOCKET_LETTERS)), () => offerSources(editor, { card: name, slot }), {
      class: wires.length > 0 ? 'socket taken' : 'socket',
      style: `top:${y}px`,
      title: label,
      'aria-label': `Input ${label} of ${title}`,
      'aria-description':
        wires.length > 0 && `Wired to ${wires.map(({ source }) => source.replace('@', '')).join(', ')}`,
      'data-slot': slot,
    }),
  );
  // A layer's one wire is fixed, so its dot is no button.
  const ports = outline.ports.map(({ value, y }) =>
    isNodeCard(name)
      ? button(value.slice(name.length + 1), () => offerBranches(editor, value), {
          class: 'port',
          style: `top:${y}px`,
          'aria-label': `Wire from ${value}`,
          'data-value': value,
        })
      : el('i', { class: 'dot', style: `top:${y}px` }),
  );
  const style = `--card-width:${CARD_WIDTH}px;--card-height:${height}px;--head:${head}px`;
  const element = el(
    'li',
    { class: 'card', style, 'data-card': name, 'data-kind': kind },
    el('div', {}, face, foot, ...(isNodeCard(name) ? [eye] : []), ...sockets, ...ports),
  );
  return { outline, element, face, thumbnail };
}

interface Marks extends Record<'chosen' | 'output' | 'shown', boolean> {
  /** Tab stops at one card only, and arrow keys lead to the others. */
  stop: boolean;
  tooltip: string;
}

export function markCard({ element, face }: Card, marks: Marks): void {
  const state = JSON.stringify(marks);
  if (element.dataset.marks === state) return;
  element.dataset.marks = state;
  element.classList.toggle('output', marks.output);
  face.title = marks.tooltip;
  face.ariaPressed = String(marks.chosen);
  face.ariaDescription = marks.output ? 'The output' : null;
  element.querySelector('.eye')?.setAttribute('aria-pressed', String(marks.shown));
  for (const control of element.querySelectorAll('button')) control.tabIndex = marks.stop ? 0 : -1;
}
