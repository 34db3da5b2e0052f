import { slider } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { cardOfFormula } from '../graph/cards.ts';
import { offerSources } from '../graph/offers.ts';
import { slotsOf } from '../graph/slots.ts';
import { iconButton } from '../icons.ts';
import { createFormulaBox } from '../panel/formula-box.ts';
import { customRow, type PanelFolder, type PanelRow } from '../panel/rows.ts';
import { editedGraph } from '../state/fields.ts';

/**
 * The row of the material's formula at `path`: its text, a slider from 0 to 1 for as long as it is a plain number, and a
 * button that wires a node to it. The row's label is that of the formula's socket.
 */
export function formulaRow(place: PanelFolder, editor: Editor, row: PanelRow<unknown>, path: string): void {
  const track = slider(`${row.label} slider`, { min: 0, max: 1, step: 0.01, value: 0 }, (value) =>
    row.set(value, true),
  );
  track.addEventListener('change', () => row.set(track.valueAsNumber));
  const { element, update } = createFormulaBox(editor, row.label, () => path);
  const wire = iconButton('wire', `Wire to ${row.label}`, () => {
    const [graph, card] = [editedGraph(editor), cardOfFormula(path)];
    const slot = graph ? slotsOf(graph, card).findIndex(({ label }) => label === row.label.toLowerCase()) : -1;
    if (slot >= 0) offerSources(editor, { card, slot });
  });
  customRow(place, row, track, element, wire);
  place.syncs.push(update, () => {
    const value = row.get();
    track.hidden = typeof value !== 'number';
    if (typeof value === 'number') track.valueAsNumber = value;
  });
}
