import { type GraphRecipe, nodeOf, valueNames } from '../../recipe/graph/nodes.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { both } from '../format.ts';
import { MATERIAL, titleOf } from '../graph/cards.ts';
import { chosenCards, chosenNode, enter, isInnerGraph, toggleLook } from '../graph/choice.ts';
import { addBranch, duplicate, makeOutput, remove, renameNode } from '../graph/commands.ts';
import { companionsOf, tiedTo } from '../graph/companions.ts';
import { iconButton } from '../icons.ts';
import { editedGraph } from '../state/fields.ts';
import { createFormulaBox } from './formula-box.ts';
import { bindText } from './rows.ts';

/** Fills a row with a button for each of `items`, unless it has just those, which may have the focus. */
function showChips<Item>(row: HTMLElement, key: string, items: Item[], chip: (item: Item) => HTMLElement): void {
  row.hidden = items.length === 0;
  if (row.dataset.key !== key) row.replaceChildren(...items.map(chip));
  row.dataset.key = key;
}

/** What only a node has in its heading: the ways to look at it, its formula and its companions. */
function createNodeTools(editor: Editor, name: () => string) {
  const look = button('Look', () => toggleLook(editor, name()), { title: 'Show it in the preview (L)' });
  const output = button('Output', () => makeOutput(editor, name()), { title: "Make it the graph's output (O)" });
  const inside = button('Enter', () => enter(editor, name()), { title: 'Edit the nodes within it (I)' });
  const masks = el('div', { class: 'chips', role: 'group', 'aria-label': 'Look at a mask' });
  const companions = el('div', { class: 'chips companions', role: 'group', 'aria-label': 'Add a companion' });
  companions.dataset.help = 'Adds another view of the same cells. It is tied to this node, and follows its settings.';
  const ties = el('p', { class: 'note' });
  const formula = createFormulaBox(editor, 'Formula', () => name() && `nodes.${name()}`);
  const chips = el('div', { class: 'chips' }, look, output, inside);
  const element = el('div', { class: 'node-tools' }, chips, masks, formula.element, companions, ties);

  function update(graph: GraphRecipe | undefined): void {
    element.hidden = !name();
    formula.update();
    if (!graph || !name()) return;
    const shown = editor.viewed.value ?? graph.output;
    look.ariaPressed = String(shown === name());
    output.ariaPressed = String(graph.output === name());
    inside.hidden = !isInnerGraph(editor, name());
    const own = valueNames(graph.nodes).filter((value) => value !== name() && nodeOf(value) === name());
    showChips(masks, String(own), own, (mask) => button(mask, () => toggleLook(editor, mask)));
    for (const chip of masks.children) chip.ariaPressed = String(chip.textContent === shown);
    const offered = companionsOf(graph, name());
    showChips(companions, String([name(), offered.map(({ title }) => title)]), offered, (addition) =>
      button(addition.title, () => addBranch(editor, addition, name()), {
        title: addition.help,
        'aria-label': `Add ${addition.title}`,
      }),
    );
    const tied = tiedTo(graph, name());
    ties.hidden = tied.length === 0;
    ties.textContent = `Its cells are those of ${both(tied)} too, since one parameter is their seed.`;
  }
  return { element, update };
}

/** What stands above the controls of the chosen cards: their name, and what can be done with them. */
export function createNodeHeading(editor: Editor): { element: HTMLElement; update(): void } {
  const name = (): string => chosenNode(editor) ?? '';
  const syncs: (() => void)[] = [];
  const input = el('input', { id: 'node-name', type: 'text', 'aria-label': 'Node name', spellcheck: 'false' });
  bindText({ syncs }, input, { get: name, set: (text) => renameNode(editor, name(), String(text ?? '')) });
  const title = el('b');
  const copy = iconButton('duplicate', 'Duplicate', () => duplicate(editor, chosenCards(editor)));
  const tools = createNodeTools(editor, name);
  const element = el(
    'div',
    { class: 'node-heading' },
    el(
      'div',
      { class: 'cells' },
      iconButton('back', 'Back to the graph', () => editor.chosen.set([])),
      input,
      title,
      copy,
      iconButton('trash', 'Delete', () => remove(editor, chosenCards(editor))),
    ),
    tools.element,
  );

  function update(): void {
    const [graph, cards] = [editedGraph(editor), chosenCards(editor)];
    element.hidden = cards.length === 0;
    tools.update(graph);
    if (!graph || element.hidden) return;
    for (const sync of syncs) sync();
    input.hidden = !name();
    title.hidden = !input.hidden;
    title.textContent = cards.length > 1 ? `${cards.length} cards` : titleOf(graph, cards[0]);
    copy.hidden = String(cards) === MATERIAL;
  }
  return { element, update };
}
