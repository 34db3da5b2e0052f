// Choosing cards from the background: a click lets go of them, and a drag with Shift takes in all that it touches.
import type { Point } from '../../recipe/world.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import type { Board } from './board.ts';
import { chosenCards } from './choice.ts';
import { SLACK } from './dragging.ts';
import type { Viewport } from './viewport.ts';

export function watchMarquee(editor: Editor, board: Board, viewport: Viewport): void {
  const { element } = viewport;

  function sweep(press: PointerEvent): void {
    const [from, already] = [viewport.toBoard([press.clientX, press.clientY]), chosenCards(editor)];
    const frame = board.element.appendChild(el('div', { class: 'marquee' }));
    const listening = new AbortController();
    let touched: string[] = [];
    function move({ clientX, clientY }: PointerEvent): void {
      const to = viewport.toBoard([clientX, clientY]);
      const [[left, right], [top, bottom]] = [0, 1].map((axis) => [from[axis], to[axis]].sort((a, b) => a - b));
      frame.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
      touched = [...board.cards.keys()].filter((name) => {
        const area = board.areaOf([name]);
        return area.left < right && area.right > left && area.top < bottom && area.bottom > top;
      });
    }
    function finish(): void {
      listening.abort();
      frame.remove();
      editor.chosen.set([...new Set([...already, ...touched])]);
    }
    addEventListener('pointermove', move, listening);
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, finish, listening);
  }

  let pressedAt: Point | undefined;
  function press(event: PointerEvent): void {
    if (event.target !== element) return;
    if (event.shiftKey || element.closest('.several')) {
      // Or the viewport would pan.
      event.stopImmediatePropagation();
      sweep(event);
    } else pressedAt = [event.clientX, event.clientY];
  }
  element.addEventListener('pointerdown', press, { capture: true });
  element.addEventListener('pointerup', ({ clientX, clientY }) => {
    if (pressedAt && Math.hypot(clientX - pressedAt[0], clientY - pressedAt[1]) < SLACK) editor.chosen.set([]);
    pressedAt = undefined;
  });
}
