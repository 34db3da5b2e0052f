// Dragging a wire from either end, a node onto a wire, and a layer onto another.
import type { Point } from '../../recipe/world.ts';
import { svg } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { type Board, wirePath } from './board.ts';
import { isNodeCard, placeOfLayer } from './cards.ts';
import { changeAndChoose, connect, moveLayer } from './commands.ts';
import { insertNode, type Socket } from './edits.ts';
import { offerBranches, offerSources } from './offers.ts';
import type { Viewport } from './viewport.ts';

type Target = HTMLElement | SVGElement;

/** A press that moves fewer pixels is a click. */
export const SLACK = 5;

interface Drag {
  /** What it can be dropped on, as selectors, best first. */
  targets: string[];
  /** In the board's coordinates. */
  move(to: Point): void;
  end(): void;
  drop(target: Target | undefined): void;
}

const cardAt = (target: Target): string => target.closest<Target>('[data-card]')?.dataset.card ?? '';
const socketAt = (target: Target): Socket => ({ card: cardAt(target), slot: Number(target.dataset.slot) });

function wireDrag(editor: Editor, board: Board, grabbed: Target, from: Point): Drag {
  const path = board.wires.appendChild(svg('path', { class: 'loose' }));
  const { value } = grabbed.dataset;
  function drop(target: Target | undefined): void {
    if (!value) {
      if (target) connect(editor, target.dataset.value ?? cardAt(target), socketAt(grabbed));
      else offerSources(editor, socketAt(grabbed));
    } else if (!target) offerBranches(editor, value);
    else {
      // On a card, a wire takes the first free socket.
      const socket = target.matches('.socket')
        ? target
        : (target.querySelector<Target>('.socket:not(.taken)') ?? target.querySelector<Target>('.socket'));
      if (socket) connect(editor, value, socketAt(socket));
      else notify(`${cardAt(target)} has no input.`);
    }
  }
  return {
    targets: value ? ['.socket', '.card'] : ['.port', '.card:has(.port)'],
    move: (to) => path.setAttribute('d', wirePath(value ? [from, to] : [to, from])),
    end: () => path.remove(),
    drop,
  };
}

function cardDrag(editor: Editor, card: Target, from: Point): Drag {
  const name = cardAt(card);
  const wires = `.wire:not(.fixed, [data-card="${name}"], [data-from="${name}"])`;
  card.classList.add('lifted');
  return {
    targets: isNodeCard(name) ? [wires] : placeOfLayer(name) ? ['.card[data-kind="layer"]:not(.lifted)'] : [],
    move([x, y]) {
      card.style.transform = `translate(${x - from[0]}px, ${y - from[1]}px)`;
    },
    end() {
      card.classList.remove('lifted');
      card.style.transform = '';
    },
    drop(target) {
      if (!target)
        return notify('Cards find their own places. Drop a node on a wire, or a layer on another, to put it there.');
      if (!isNodeCard(name)) return moveLayer(editor, name, cardAt(target));
      changeAndChoose(editor, (graph) => {
        insertNode(graph, name, socketAt(target));
        return [name];
      });
    },
  };
}

export function watchDragging(editor: Editor, board: Board, viewport: Viewport): void {
  function follow(press: PointerEvent, grabbed: Target): void {
    const listening = new AbortController();
    const from = viewport.toBoard([press.clientX, press.clientY]);
    let drag: Drag | undefined;
    let target: Target | undefined;

    function move({ clientX: x, clientY: y }: PointerEvent): void {
      if (!drag && Math.hypot(x - press.clientX, y - press.clientY) < SLACK) return;
      // With the pointer held here, letting go is no click on the card.
      if (!drag) board.element.setPointerCapture(press.pointerId);
      drag ??= grabbed.matches('.card') ? cardDrag(editor, grabbed, from) : wireDrag(editor, board, grabbed, from);
      drag.move(viewport.toBoard([x, y]));
      const under = document.elementsFromPoint(x, y);
      target?.classList.remove('target');
      [target] = drag.targets.flatMap((selector) => under.flatMap((each) => each.closest<Target>(selector) ?? []));
      target?.classList.add('target');
    }
    function finish({ type, clientX, clientY }: PointerEvent): void {
      listening.abort();
      target?.classList.remove('target');
      drag?.end();
      const isInside = document.elementsFromPoint(clientX, clientY).includes(viewport.element);
      if (type === 'pointerup' && isInside) drag?.drop(target);
    }
    addEventListener('pointermove', move, listening);
    for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, finish, listening);
  }

  board.element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    // Or the viewport would pan.
    event.stopPropagation();
    const grabbed = (event.target as Element).closest<Target>('.port, .socket, .card');
    if (grabbed && !board.element.closest('.listed')) follow(event, grabbed);
  });
  board.element.addEventListener('dblclick', (event) => event.stopPropagation());
  board.wires.addEventListener('click', ({ target }) => {
    const wire = (target as Element).closest<Target>('.wire');
    if (wire?.matches('.fixed')) editor.chosen.set([wire.dataset.from ?? '']);
    else if (wire) offerSources(editor, socketAt(wire));
  });
}
