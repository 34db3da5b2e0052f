// Copying cards, with all that they are made from, within a graph or to another tab.

import { parseRecipe } from '../../compiler/parse.ts';
import { stringifyRecipe } from '../../recipe/read/index.ts';
import { hasNodes } from '../../recipe/traits.ts';
import type { Editor } from '../editor.ts';
import { both } from '../format.ts';
import { notify } from '../notify.ts';
import { editedGraph } from '../state/fields.ts';
import { takesText } from '../state/intake.ts';
import { titleOf } from './cards.ts';
import { chosenCards } from './choice.ts';
import { changeAndChoose } from './commands.ts';
import { copyOf, merge } from './copies.ts';

/** Tells copied cards, which join a graph, from a recipe, which takes its place. As plain text they are a recipe too. */
const CARDS = 'application/x-pollen-nodes';

export function watchClipboard(editor: Editor): void {
  const isElsewhere = ({ target }: Event): boolean =>
    takesText(target) || document.querySelector('dialog[open]') !== null;

  addEventListener('copy', (event) => {
    const [graph, cards] = [editedGraph(editor), chosenCards(editor)];
    if (!graph || cards.length === 0 || isElsewhere(event) || String(getSelection())) return;
    const copied = copyOf(graph, cards);
    for (const type of [CARDS, 'text/plain']) event.clipboardData?.setData(type, stringifyRecipe(copied));
    event.preventDefault();
    const hasMore = Object.keys(copied.nodes).some((name) => !cards.includes(name));
    const more = `, and the nodes that ${cards.length > 1 ? 'they are' : 'it is'} made from`;
    notify(`Copied ${both(cards.map((card) => titleOf(graph, card)))}${hasMore ? more : ''}.`);
  });

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData(CARDS);
    if (!text || !editedGraph(editor) || isElsewhere(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    changeAndChoose(editor, (graph) => {
      const copied = parseRecipe(text);
      return hasNodes(copied) ? merge(graph, copied) : [];
    });
  }
  addEventListener('paste', paste, { capture: true });
}
