import { type GraphRecipe, type Parameter, parameterValue } from '../../recipe/graph/nodes.ts';
import type { Slider } from '../../recipe/property.ts';
import { labelled, openDialog } from '../dialogs/dialog.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { change } from '../graph/commands.ts';
import { removeParameter, rename } from '../graph/edits.ts';

/** Renames a parameter, sets the ends of its slider, or turns it back into plain numbers. */
export function openParameter(editor: Editor, name: string, slider: Slider): void {
  const [title, low, high] = [name, slider.min, slider.max].map((value, i) =>
    el('input', { type: 'text', value, spellcheck: 'false', autofocus: i === 0 }),
  );
  const finish = (edit: (draft: GraphRecipe) => void): unknown => change(editor, edit) && dialog.close();
  const remove = button('Remove', () => finish((graph) => removeParameter(graph, name)), {
    title: 'Its value stays wherever it is used',
  });
  const form = el(
    'form',
    {},
    el('div', { class: 'fields' }, labelled('Name', title), labelled('Lowest', low), labelled('Highest', high)),
    el('div', { class: 'line end' }, remove, el('button', { class: 'primary' }, 'Done')),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    finish((graph) => {
      const [min, max] = [low, high].map(({ value }): unknown => value.trim() || undefined);
      graph.params[name] = { value: parameterValue(graph.params[name]), min, max } as Parameter;
      rename(graph, name, title.value.trim());
    });
  });
  const dialog = openDialog('parameter', 'Parameter', form);
  title.select();
}
