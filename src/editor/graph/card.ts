// One node in the node view. Its measures are fixed here, so that wires are placed without asking the browser.
import { type GraphRecipe, valueNames } from '../../recipe/graph/nodes.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { iconButton } from '../icons.ts';
import { offerBranches, offerSources, toggleLook } from './commands.ts';
import { slotsOf } from './slots.ts';

export const CARD_WIDTH = 148;
const [TITLE, PICTURE, ROW] = [26, 66, 16];
/** Arguments after so many have a socket only once they have a wire. */
const BARE_SOCKETS = 4;

/** All that a card shows, but for its picture and its marks. */
export interface Outline {
  name: string;
  /** That of its recipe, or `formula`. */
  kind: string;
  height: number;
  sockets: { slot: number; label: string; source?: string; y: number }[];
  /** Its value, and then its masks. */
  ports: { value: string; y: number }[];
}

export function outlinesOf(graph: GraphRecipe): Outline[] {
  return Object.entries(graph.nodes).map(([name, node]) => {
    const sockets = slotsOf(graph, name)
      .flatMap(({ label, source, isArgument }, slot) =>
        source || (isArgument && slot < BARE_SOCKETS) ? { slot, label, source } : [],
      )
      .map((socket, row) => ({ ...socket, y: TITLE + (row + 0.5) * ROW }));
    const body = Math.max(PICTURE, sockets.length * ROW + 2);
    const ports = valueNames({ [name]: node }).map((value, row) => ({
      value,
      y: TITLE + (row === 0 ? PICTURE / 2 - 3 : body + (row - 0.5) * ROW),
    }));
    const kind = typeof node === 'object' ? node.kind : 'formula';
    return { name, kind, sockets, ports, height: TITLE + body + (ports.length - 1) * ROW };
  });
}

export interface Card {
  outline: Outline;
  element: HTMLElement;
  /** Covers the card, and chooses it. */
  face: HTMLElement;
  /** Not a canvas: a browser gives each of those a layer, and a hundred layers make every frame slow. */
  picture: HTMLImageElement;
}

/** `picture` is that of the card which this one replaces, so that it stays in sight. */
export function createCard(editor: Editor, outline: Outline, picture = el('img', { alt: '' })): Card {
  const { name, kind, height } = outline;
  const face = button(el('b', {}, name), () => editor.chosen.set(name), {
    class: 'face',
    'aria-label': `Node ${name}`,
  });
  face.append(picture);
  const caption = el('small', {}, kind === 'formula' ? '' : kind);
  face.addEventListener('dblclick', () => toggleLook(editor, name));
  const eye = iconButton('eye', `Look at ${name}`, () => toggleLook(editor, name));
  eye.classList.add('eye');
  const sockets = outline.sockets.map(({ slot, label, source, y }) =>
    button(el('span', {}, label), () => offerSources(editor, { node: name, slot }), {
      class: source ? 'socket taken' : 'socket',
      style: `top:${y}px`,
      'aria-label': `Input ${label} of ${name}`,
      'aria-description': source && `Wired to ${source}`,
      'data-slot': slot,
    }),
  );
  const ports = outline.ports.map(({ value, y }) =>
    button(value.slice(name.length + 1), () => offerBranches(editor, value), {
      class: 'port',
      style: `top:${y}px`,
      'aria-label': `Wire from ${value}`,
      'data-value': value,
    }),
  );
  const style = `--card-width:${CARD_WIDTH}px;--card-height:${height}px`;
  const element = el(
    'li',
    { class: 'card', style, 'data-node': name, 'data-kind': kind },
    el('div', {}, face, caption, eye, ...sockets, ...ports),
  );
  return { outline, element, face, picture };
}

/** Tab stops at one card only, and arrow keys lead to the others. */
export function markCard(
  { element, face }: Card,
  marks: Record<'chosen' | 'output' | 'shown' | 'stop', boolean>,
): void {
  const state = JSON.stringify(marks);
  if (element.dataset.marks === state) return;
  element.dataset.marks = state;
  element.classList.toggle('output', marks.output);
  face.ariaPressed = String(marks.chosen);
  face.ariaDescription = marks.output ? 'The output' : null;
  element.querySelector('.eye')?.setAttribute('aria-pressed', String(marks.shown));
  for (const control of element.querySelectorAll('button')) control.tabIndex = marks.stop ? 0 : -1;
}
