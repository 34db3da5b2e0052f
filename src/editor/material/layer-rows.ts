import { colorAt } from '../../raster/color.ts';
import { type Layer, layerProperties } from '../../recipe/graph/material.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { formulaRow } from '../panel/formula-box.ts';
import { rampEditor } from '../panel/ramp-editor.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow, textBox } from '../panel/rows.ts';
import type { Stack } from './layer-list.ts';

function colorRow(place: PanelFolder, row: PanelRow<string>): void {
  const swatch = el('input', { type: 'color', 'aria-label': row.label });
  for (const type of ['input', 'change']) {
    swatch.addEventListener(type, () => row.set(swatch.value + row.get().slice(7), type === 'input'));
  }
  customRow(place, row, swatch, textBox(place, { ...row, label: `${row.label} code` }));
  place.syncs.push(() => {
    swatch.value = row.get().slice(0, 7);
  });
}

/** The fields of the chosen layer. `output` is the node that a ramp starts from. */
export function layerRows(
  place: PanelFolder,
  editor: Editor,
  { name, layers, chosen, put }: Stack,
  output: () => string,
): void {
  const index = chosen();
  // Tweakpane may still ask a row that is about to go, whose layer has gone already.
  const first = layers()[index];
  const layer = (): Layer => layers()[index] ?? first;
  const change = (properties: Record<string, unknown>, dragging?: boolean): void =>
    put(layers().with(index, { ...layer(), ...properties }), index, dragging);
  const rowOf = <Value>(property: keyof Layer, label: string, get: () => Value): PanelRow<Value> => ({
    label,
    help: layerProperties[property].help,
    get,
    set: (value, dragging) => change({ [property]: value }, dragging),
  });

  const paint = (): string => (layer().color ? 'one colour' : 'a ramp');
  const repaint = (to: unknown): void => {
    const { color, ramp } = layer();
    if (to === 'a ramp') change({ color: undefined, value: output(), ramp: ['#000000', color] });
    else change({ color: colorAt(resolveRamp(ramp), 0.5)[0], value: undefined, ramp: undefined });
  };
  const help = 'One colour all over, or the colours of a ramp, picked by a formula.';
  bindingRow(place, { label: 'Paint', help, get: paint, set: repaint }, ['one colour', 'a ramp']);
  const formula = (property: 'mask' | 'value', label: string): void => {
    const row = rowOf(property, label, () => layer()[property]);
    formulaRow(place, editor, row, `material.${name()}[${index}].${property}`);
  };
  formula('mask', 'Mask');
  if (first.color)
    colorRow(
      place,
      rowOf('color', 'Layer colour', () => layer().color ?? ''),
    );
  else {
    formula('value', 'Value');
    rampEditor(
      place,
      rowOf('ramp', 'Layer ramp', () => layer().ramp),
      () => resolveRamp(layer().ramp),
      'layer',
    );
  }
}
