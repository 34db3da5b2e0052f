import type { NumberPath } from '../../recipe/graph/nodes.ts';
import { isRecord } from '../../recipe/group.ts';
import { applies, type Properties, type Slider } from '../../recipe/property.ts';
import type { Editor } from '../editor.ts';
import { type Path, valueAt } from '../state/store.ts';
import { addPlain, type PropertyEntry } from './plain.ts';
import { bindingRow, type PanelFolder, type PanelRow } from './rows.ts';
import { labelOf } from './sections.ts';
import { SPECIAL_CONTROLS } from './special.ts';

/** Something with properties: the recipe, a channel, a node, or a group within one. */
export interface RecipePart {
  values(): Record<string, unknown>;
  set(property: string, value: unknown, dragging?: boolean): void;
  /** In a node: the button that turns the number at `path` into a parameter. */
  buttonFor?(label: string, path: NumberPath, slider: Slider): HTMLElement;
}

export function partAt({ store }: Editor, path: Path): RecipePart {
  return {
    values: () => (valueAt(store.value, path) ?? {}) as Record<string, unknown>,
    set: (property, value, dragging) => store.edit(path, { [property]: value }, dragging),
  };
}

/** The names of the properties that have an effect. */
export function applicable(properties: Properties, values: Record<string, unknown>): string[] {
  return Object.keys(properties).filter((name) => applies(properties[name], values));
}

/** Adds the control of one of a part's properties. */
export function addControl(
  place: PanelFolder,
  editor: Editor,
  part: RecipePart,
  properties: Properties,
  name: string,
  group = '',
): void {
  const property = properties[name];
  const row: PanelRow<unknown> = {
    label: labelOf(name, group),
    help: property.help,
    get: () => part.values()[name],
    set: (value, dragging) => part.set(name, value, dragging),
  };
  const outer = part.buttonFor;
  const buttonFor: RecipePart['buttonFor'] = outer && ((label, path, slider) => outer(label, [name, ...path], slider));
  const entry: PropertyEntry = { editor, property, row, owner: part.values, buttonFor };

  if (!group && name in SPECIAL_CONTROLS) {
    SPECIAL_CONTROLS[name](place, entry);
  } else if (property.control.type === 'group') {
    bindingRow(place, { ...row, get: () => row.get() !== undefined, set: (on) => row.set(on ? {} : undefined) });
    const values: RecipePart['values'] = () => (row.get() ?? {}) as Record<string, unknown>;
    const set: RecipePart['set'] = (key, value, dragging) => row.set({ ...values(), [key]: value }, dragging);
    const inner = property.control.properties;
    for (const key of isRecord(row.get()) ? applicable(inner, values()) : []) {
      addControl(place, editor, { values, set, buttonFor }, inner, key, name);
    }
  } else addPlain(place, entry);
}
