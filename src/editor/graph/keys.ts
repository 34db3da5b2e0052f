import type { Point } from '../../recipe/world.ts';
import { byId } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { chordOf } from '../shortcuts.ts';
import type { Board } from './board.ts';
import { chosenNode, duplicate, makeOutput, offerNodes, remove, toggleLook } from './commands.ts';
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
    ESCAPE: () => editor.chosen.set(undefined),
  };
  const onNode: Record<string, (editor: Editor, name: string) => void> = {
    DELETE: remove,
    BACKSPACE: remove,
    'Ctrl D': duplicate,
    L: toggleLook,
    O: makeOutput,
    F2: (_, name) => {
      editor.chosen.set(name);
      byId('node-name').focus();
      byId<HTMLInputElement>('node-name').select();
    },
  };

  function actionOf(chord: string, target: HTMLElement): (() => void) | undefined {
    const focused = target.closest<HTMLElement>('.card')?.dataset.node;
    const name = chosenNode(editor) ?? focused;
    if (!name) return onView[chord];
    if (ARROWS[chord] && focused) return () => editor.chosen.set(neighbour(board, focused, ARROWS[chord]) ?? focused);
    return onNode[chord] ? () => onNode[chord](editor, name) : onView[chord];
  }

  function press(event: KeyboardEvent): void {
    const action = event.altKey ? undefined : actionOf(chordOf(event), event.target as HTMLElement);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  byId('nodes').addEventListener('keydown', press, { capture: true });
}
