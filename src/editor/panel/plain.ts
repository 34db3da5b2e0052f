import type { NumberPath } from '../../recipe/graph/nodes.ts';
import type { Property, Slider } from '../../recipe/property.ts';
import { readJson } from '../../recipe/read/json.ts';
import type { Editor } from '../editor.ts';
import { report } from '../notify.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow, textBox } from './rows.ts';
import { sliderRow } from './slider.ts';

/** A property of the recipe, or of a part of it, as the panel sees it. */
export interface PropertyEntry {
  editor: Editor;
  property: Property<unknown, unknown>;
  row: PanelRow<unknown>;
  /** The recipe, channel or group that the property is in, as it is now. */
  owner(): Record<string, unknown>;
  /** In a node: the button that turns the property's number, or the one at `path` within it, into a parameter. */
  buttonFor?(label: string, path: NumberPath, slider: Slider): HTMLElement;
}

/** A list of any length, typed as JSON. */
export function jsonRow(place: PanelFolder, row: PanelRow<unknown>): void {
  const set = (text: unknown): void => {
    try {
      row.set(readJson(String(text ?? '')));
    } catch (error) {
      report(error);
    }
  };
  customRow(place, row, textBox(place, { ...row, get: () => JSON.stringify(row.get()), set }));
}

/** The control that the schema asks for. */
export function addPlain(
  place: PanelFolder,
  { property: { control }, row, buttonFor }: PropertyEntry,
  path: NumberPath = [],
): void {
  if (control.type === 'flag') bindingRow(place, row);
  else if (control.type === 'custom') jsonRow(place, row);
  else if (control.type === 'number' && control.slider) {
    const cell = sliderRow(place, row as PanelRow<number>, control.slider);
    if (buttonFor) cell.append(buttonFor(row.label, path, control.slider));
  } else if (control.type !== 'choice') {
    customRow(place, row, textBox(place, { ...row, get: () => String(row.get() ?? '') }, 'none'));
  } else bindingRow(place, row, control.options);
}
