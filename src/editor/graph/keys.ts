import type { Point } from '../../recipe/world.ts';
import { byId } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { chordOf } from '../shortcuts.ts';
import type { Board } from './board.ts';
import { isNodeCard } from './cards.ts';
import { chosenCards, enter, leave, toggleLook } from './choice.ts';
import { duplicate, makeOutput, remove } from './commands.ts';
import { offerNodes } from './offers.ts';
import type { Viewport } from './viewport.ts';

const ARROWS: Record<string, Point> = { ARROWLEFT: [-1, 0], ARROWRIGHT: [1, 0], ARROWUP: [0, -1], ARROWDOWN: [0, 1] };

/** The nearest card in a direction, on the screen. One that lies straight ahead counts as nearer. */
function neighbour({ cards }: Board, name: string, [dx, dy]: Point): string | undefined {
  const from = cards.get(name)?.element.getBoundingClientRect();
  const ahead = [...cards].flatMap(([other, { element }]) => {
    const to = element.getBoundingClientRect();
    const [x, y] = [to.x - (from?.x ?? 0), to.y - (from?.y ?? 0)];
    const along = x * dx + y * dy;
    return along > 1 ? { other, distance: along + 3 * Math.abs(x * dy - y * dx) } : [];
  });
  return ahead.sort((a, b) => a.distance - b.distance)[0]?.other;
}

/** The keys that work while the focus is in the node view. */
export function watchKeys(editor: Editor, board: Board, viewport: Viewport): void {
  const onView: Record<string, () => void> = {
    A: () => offerNodes(editor),
    F: () => viewport.fit(),
    '+': () => viewport.zoom(1.25),
    '=': () => viewport.zoom(1.25),
    '-': () => viewport.zoom(0.8),
    'Ctrl A': () => editor.chosen.set([...board.cards.keys()]),
    ESCAPE: () => (chosenCards(editor).length > 0 ? editor.chosen.set([]) : leave(editor)),
  };
  const onCards: Record<string, (editor: Editor, cards: string[]) => void> = {
    DELETE: remove,
    BACKSPACE: remove,
    'Ctrl D': duplicate,
  };
  const onNode: Record<string, (editor: Editor, name: string) => void> = {
    I: enter,
    L: toggleLook,
    O: makeOutput,
    F2: (_, name) => {
      editor.chosen.set([name]);
      byId('node-name').focus();
      byId<HTMLInputElement>('node-name').select();
    },
  };

  /** Chooses the next card in a direction or, with Shift, adds it to those that are chosen. */
  function step(from: string, direction: Point, isAdding: boolean): void {
    const to = neighbour(board, from, direction) ?? from;
    const kept = isAdding ? [...new Set([...chosenCards(editor), from])].filter((card) => card !== to) : [];
    editor.chosen.set([...kept, to]);
  }

  function actionOf(event: KeyboardEvent): (() => void) | undefined {
    const [chord, chosen] = [chordOf(event), chosenCards(editor)];
    const focused = (event.target as Element).closest<HTMLElement>('.card')?.dataset.card;
    const cards = chosen.length > 0 || !focused ? chosen : [focused];
    if (ARROWS[chord] && focused) return () => step(focused, ARROWS[chord], event.shiftKey);
    if (onCards[chord] && cards.length > 0) return () => onCards[chord](editor, cards);
    if (onNode[chord] && cards.length === 1 && isNodeCard(cards[0])) return () => onNode[chord](editor, cards[0]);
    return onView[chord];
  }

  function press(event: KeyboardEvent): void {
    const action = event.altKey ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  byId('nodes').addEventListener('keydown', press, { capture: true });
}
