import { parseColor } from '../../recipe/color.ts';
import { BLEND_MODES, type Layer, layerProperties } from '../../recipe/graph/material.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { tidy } from '../format.ts';
import { rampEditor } from '../panel/ramp-editor.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow, textBox } from '../panel/rows.ts';
import { formulaRow } from './formula-row.ts';
import type { Stack } from './layer-list.ts';
import { typicalColor, unpainted, withRamp } from './layers.ts';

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

const PAINTS = ['one colour', 'a ramp', 'three formulas'] as const;
type Paint = (typeof PAINTS)[number];

export function paintOf({ color, rgb }: Layer): Paint {
  return color ? 'one colour' : rgb ? 'three formulas' : 'a ramp';
}

/** The layer painted another way, starting from its typical colour. A new ramp is driven by the node `output`. */
function repainted(layer: Layer, paint: unknown, output: string): Layer {
  const [rest, color] = [unpainted(layer), typicalColor(layer)];
  if (paint === 'one colour') return { ...rest, color };
  if (paint === 'a ramp') return withRamp(layer, output);
  return {
    ...rest,
    rgb: parseColor(color)
      .slice(0, 3)
      .map((part) => tidy(part, 3)),
  };
}

/** The properties of the chosen layer. `output` is the node that a ramp starts from. */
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
  const replace = (next: Layer, dragging?: boolean): void => put(layers().with(index, next), index, dragging);
  const rowOf = <Value>(property: keyof Layer, label: string, get: () => Value): PanelRow<Value> => ({
    label,
    help: layerProperties[property].help,
    get,
    set: (value, dragging) => replace({ ...layer(), [property]: value }, dragging),
  });
  const path = `material.${name()}[${index}]`;
  const formula = (property: 'mask' | 'value', label: string): void =>
    formulaRow(
      place,
      editor,
      rowOf(property, label, () => layer()[property]),
      `${path}.${property}`,
    );

  const title = rowOf('name', 'Layer name', () => layer().name ?? '');
  customRow(place, title, textBox(place, title, 'none'));
  formula('mask', 'Mask');
  bindingRow(
    place,
    rowOf('blend', 'Blend', () => layer().blend),
    BLEND_MODES,
  );
  const paint: PanelRow<Paint> = {
    label: 'Paint',
    help: 'One colour all over, the colours of a ramp picked by a formula, or a formula each for red, green and blue.',
    get: () => paintOf(layer()),
    set: (to) => replace(repainted(layer(), to, output())),
  };
  bindingRow(place, paint, PAINTS);

  if (first.color)
    colorRow(
      place,
      rowOf('color', 'Layer colour', () => layer().color ?? ''),
    );
  for (const [i, label] of first.rgb ? ['Red', 'Green', 'Blue'].entries() : []) {
    const row = rowOf('rgb', label, () => layer().rgb?.[i]);
    const set: typeof row.set = (value, dragging) => row.set(layer().rgb?.with(i, value as number), dragging);
    formulaRow(place, editor, { ...row, set }, `${path}.rgb[${i}]`);
  }
  if (first.value === undefined) return;
  formula('value', 'Value');
  rampEditor(
    place,
    rowOf('ramp', 'Layer ramp', () => layer().ramp),
    () => resolveRamp(layer().ramp),
    'layer',
  );
}
