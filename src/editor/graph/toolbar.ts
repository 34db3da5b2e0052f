// The row of buttons above the cards.
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { icon } from '../icons.ts';
import { editedGraph, enteredNames } from '../state/fields.ts';
import { isEmpty } from './cards.ts';
import { NEXT_STEPS } from './catalog.ts';
import { chosenNode, leave } from './choice.ts';
import { addLayer, addMaterial, addNext, canHaveMaterial } from './commands.ts';
import { offerNodes } from './offers.ts';

/** `viewing` are the buttons at its far end, which change how the cards are shown. */
export function createToolbar(editor: Editor, viewing: HTMLElement[]): { element: HTMLElement; update(): void } {
  const add = button('Add a node', () => offerNodes(editor));
  const material = button('Add a material', () => addMaterial(editor));
  const layer = button('Add a layer', () => addLayer(editor, 'color', chosenNode(editor)), {
    title: 'A layer of colour on top, which the chosen node drives',
  });
  add.prepend(icon('plus'));
  const subject = el('span', { class: 'subject' });
  const steps = NEXT_STEPS.map((step) =>
    button(step.title, () => addNext(editor, step), { class: 'quiet', title: step.help }),
  );
  const trail = el('nav', { class: 'trail', 'aria-label': 'Graphs entered' });
  const next = el('div', { class: 'next' }, subject, ...steps);
  const element = el(
    'div',
    { class: 'steps' },
    add,
    material,
    layer,
    next,
    el('div', { class: 'viewing' }, ...viewing),
    trail,
  );
  let shownTrail = '';

  function update(): void {
    const [graph, names] = [editedGraph(editor), enteredNames(editor)];
    if (!graph) return;
    const hadFocus = document.activeElement === material;
    material.hidden = !canHaveMaterial(editor) || graph.material !== undefined;
    layer.hidden = !canHaveMaterial(editor) || !material.hidden;
    if (hadFocus && !layer.hidden) layer.focus();
    next.hidden = isEmpty(graph);
    subject.textContent = `After ${chosenNode(editor) ?? graph.output}:`;
    trail.hidden = names.length === 0;
    if (shownTrail === String(names)) return;
    shownTrail = String(names);
    const outer = [editor.store.value.name || 'Graph', ...names].slice(0, -1);
    const ways = outer.map((name, depth) =>
      button(name, () => leave(editor, depth), { 'aria-label': `Out to ${name}` }),
    );
    trail.replaceChildren(...ways, el('b', {}, names.at(-1) ?? ''));
  }
  return { element, update };
}
