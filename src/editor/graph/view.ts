// The node view: a graph as cards and wires under the preview or, on a small screen, as a list in the panel.
import { nodeOf } from '../../recipe/graph/nodes.ts';
import { button, byId, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { icon, iconButton } from '../icons.ts';
import { editedGraph, viewedNode } from '../state/fields.ts';
import { deferred } from '../work/latest.ts';
import { Board } from './board.ts';
import { NEXT_STEPS } from './catalog.ts';
import { watchClipboard } from './clipboard.ts';
import { addNext, chosenNode, offerNodes } from './commands.ts';
import { createDivider } from './divider.ts';
import { watchDragging } from './dragging.ts';
import { watchKeys } from './keys.ts';
import { createThumbnails } from './thumbnails.ts';
import { Viewport } from './viewport.ts';
import './nodes.css';

/** As in `narrow.css`. */
const SMALL_SCREEN = '(max-width: 760px), (max-height: 480px)';

function listWhenSmall(editor: Editor, section: HTMLElement): void {
  const small = matchMedia(SMALL_SCREEN);
  function place(): void {
    section.classList.toggle('listed', small.matches);
    if (small.matches) byId('controls').after(section);
    else byId('panel').before(section);
  }
  small.addEventListener('change', place);
  place();
  // The wheel scrolls the list, and must not reach the viewport, which would zoom.
  section.addEventListener('wheel', (event) => small.matches && event.stopPropagation(), {
    capture: true,
    passive: true,
  });
  // The chosen node's controls lie above the list.
  editor.chosen.watch(() => small.matches && byId('settings').scrollTo(0, 0));
}

export function createNodeView(editor: Editor): void {
  const section = byId('nodes');
  const board = new Board(editor);
  const viewport = new Viewport(board);
  const drawThumbnails = createThumbnails(editor, board);
  const { edge, fold } = createDivider(section);
  const add = button('Add a node', () => offerNodes(editor));
  add.prepend(icon('plus'));
  const subject = el('span', { class: 'subject' });
  const steps = NEXT_STEPS.map((step) =>
    button(step.title, () => addNext(editor, step), { class: 'quiet', title: step.help }),
  );
  const fit = iconButton('fit', 'Fit the nodes', () => viewport.fit());
  const viewing = el('div', { class: 'viewing' }, fit, fold);
  section.append(edge, el('div', { class: 'steps' }, add, subject, ...steps, viewing), viewport.element);
  const lookedAt = el('span');
  const looking = button(lookedAt, () => editor.viewed.set(undefined), {
    class: 'looking',
    title: 'Back to the output',
  });
  byId('stage').appendChild(looking).append(icon('close'));

  /** An edit may remove the card that has the focus, and the keys must go on working. */
  let hadFocus = false;
  /** The nodes that the viewport last followed. */
  let followed: string[] = [];
  let lastChosen: string | undefined;

  function follow(isResized = false): void {
    const graph = editedGraph(editor);
    if (!graph || !board.isSettled.value) return;
    const [chosen, names] = [chosenNode(editor), [...board.cards.keys()]];
    const isNew = followed.filter((name) => board.cards.has(name)).length < Math.max(followed.length - 1, 1);
    followed = names;
    viewport.follow(chosen ?? (isNew ? nodeOf(graph.output) : undefined), isNew || isResized);
    const isOnCards = board.element.contains(document.activeElement);
    const isLost = hadFocus && document.activeElement === document.body;
    const card = board.cards.get(chosen ?? '');
    if (isLost || (isOnCards && card && !card.element.contains(document.activeElement)))
      (card?.face ?? section).focus({ preventScroll: true });
  }

  function update(): void {
    const [graph, viewed] = [editedGraph(editor), viewedNode(editor)];
    looking.hidden = !viewed;
    lookedAt.textContent = `Looking at ${viewed}`;
    hadFocus = section.contains(document.activeElement);
    if (graph) board.show(graph);
    subject.textContent = `After ${chosenNode(editor) ?? graph?.output}:`;
    if (board.isSettled.value) drawThumbnails(graph);
    if (editor.chosen.value !== lastChosen) follow();
    lastChosen = editor.chosen.value;
  }

  board.isSettled.watch(() => {
    section.ariaBusy = String(!board.isSettled.value);
    if (board.isSettled.value) drawThumbnails(editedGraph(editor));
    follow();
  });
  const updateLater = deferred(update);
  for (const signal of [editor.store, editor.channel, editor.output, editor.chosen, editor.viewed])
    signal.watch(updateLater);
  new ResizeObserver(() => follow(true)).observe(viewport.element);
  listWhenSmall(editor, section);
  watchDragging(editor, board, viewport);
  watchKeys(editor, board, viewport);
  watchClipboard(editor);
  updateLater();
}
