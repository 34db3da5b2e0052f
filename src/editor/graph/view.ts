// The node view: a graph as cards and wires by the preview or, on a small screen, as a list in the panel.
import { nodeOf } from '../../recipe/graph/nodes.ts';
import { button, byId, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { icon, iconButton } from '../icons.ts';
import { editedGraph, viewedNode } from '../state/fields.ts';
import { deferred } from '../work/latest.ts';
import { Board } from './board.ts';
import { isEmpty, MATERIAL } from './cards.ts';
import { chosenCards } from './choice.ts';
import { watchClipboard } from './clipboard.ts';
import { createDivider } from './divider.ts';
import { watchDragging } from './dragging.ts';
import { watchKeys } from './keys.ts';
import { watchMarquee } from './marquee.ts';
import { createThumbnails } from './thumbnails.ts';
import { createToolbar } from './toolbar.ts';
import { Viewport } from './viewport.ts';
import './nodes.css';
import './card.css';

const EMPTY_HINT = 'No nodes yet. Press Add a node, and pick a noise, a shape or a pattern.';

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
  editor.chosen.watch(() => small.matches && !section.matches('.several') && byId('settings').scrollTo(0, 0));
}

export function createNodeView(editor: Editor): void {
  const section = byId('nodes');
  const board = new Board(editor);
  const viewport = new Viewport(board);
  const drawThumbnails = createThumbnails(editor, board);
  const { edge, buttons } = createDivider(section);
  const fit = iconButton('fit', 'Fit the nodes', () => viewport.fit());
  const several = iconButton('several', 'Choose several', () => {
    several.ariaPressed = String(section.classList.toggle('several'));
  });
  several.ariaPressed = 'false';
  const toolbar = createToolbar(editor, [several, fit, ...buttons]);
  const hint = viewport.element.appendChild(el('p', { class: 'hint' }, EMPTY_HINT));
  section.append(edge, toolbar.element, viewport.element);
  const lookedAt = el('span');
  const looking = button(lookedAt, () => editor.viewed.set(undefined), {
    class: 'looking',
    title: 'Back to the output',
  });
  byId('stage').appendChild(looking).append(icon('close'));

  /** Keeps the last chosen card in sight, and the whole graph too if that is readable. */
  function follow(isNew: boolean): void {
    const graph = editedGraph(editor);
    const end = graph?.material ? MATERIAL : graph && nodeOf(graph.output);
    viewport.follow(chosenCards(editor).at(-1) ?? (isNew ? end : undefined), isNew);
  }

  /** The focus goes with the choice. An edit may remove what has it, and the keys must go on working. */
  function keepFocus(hadFocus: boolean): void {
    const card = board.cards.get(chosenCards(editor).at(-1) ?? '');
    const { activeElement } = document;
    const isLeftBehind = board.element.contains(activeElement) && card && !card.element.contains(activeElement);
    if (isLeftBehind || (hadFocus && activeElement === document.body))
      (card?.face ?? section).focus({ preventScroll: true });
  }

  let lastChosen = '';
  function update(): void {
    const [graph, viewed, chosen] = [editedGraph(editor), viewedNode(editor), String(editor.chosen.value)];
    looking.hidden = !viewed;
    lookedAt.textContent = `Looking at ${viewed}`;
    if (!graph) return;
    const hadFocus = section.contains(document.activeElement);
    const outcome = board.show(graph);
    hint.hidden = !isEmpty(graph);
    toolbar.update();
    drawThumbnails();
    if (outcome !== 'same' || chosen !== lastChosen) {
      follow(outcome === 'new');
      keepFocus(hadFocus);
    }
    lastChosen = chosen;
    section.ariaBusy = 'false';
  }

  const updateLater = deferred(update);
  for (const signal of [editor.store, editor.channel, editor.entered, editor.output, editor.chosen, editor.viewed])
    signal.watch(updateLater);
  new ResizeObserver(() => follow(true)).observe(viewport.element);
  listWhenSmall(editor, section);
  watchDragging(editor, board, viewport);
  watchMarquee(editor, board, viewport);
  watchKeys(editor, board, viewport);
  watchClipboard(editor);
  updateLater();
}
