// Copying a node, with all that it is made from, within a graph or to another tab.

import { parseRecipe } from '../../compiler/parse.ts';
import { stringifyRecipe } from '../../recipe/read/index.ts';
import { hasNodes } from '../../recipe/traits.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { editedGraph } from '../state/fields.ts';
import { takesText } from '../state/intake.ts';
import { changeAndChoose, chosenNode } from './commands.ts';
import { extract, merge } from './edits.ts';

/** Tells copied nodes, which join a graph, from a recipe, which takes its place. As plain text they are a recipe too. */
const NODES = 'application/x-pollen-nodes';

export function watchClipboard(editor: Editor): void {
  const isElsewhere = ({ target }: Event): boolean =>
    takesText(target) || document.querySelector('dialog[open]') !== null;

  addEventListener('copy', (event) => {
    const [graph, name] = [editedGraph(editor), chosenNode(editor)];
    if (!graph || !name || isElsewhere(event) || String(getSelection())) return;
    const copied = extract(graph, name);
    for (const type of [NODES, 'text/plain']) event.clipboardData?.setData(type, stringifyRecipe(copied));
    event.preventDefault();
    notify(`Copied ${name}${Object.keys(copied.nodes).length > 1 ? ', and the nodes that it is made from' : ''}.`);
  });

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData(NODES);
    if (!text || !editedGraph(editor) || isElsewhere(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    changeAndChoose(editor, (graph) => {
      const copied = parseRecipe(text);
      return hasNodes(copied) ? merge(graph, copied) : undefined;
    });
  }
  addEventListener('paste', paste, { capture: true });
}
