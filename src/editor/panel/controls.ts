import type { NumberPath } from '../../recipe/graph/nodes.ts';
import { isRecord } from '../../recipe/group.ts';
import { applies, type Fields, type Slider } from '../../recipe/property.ts';
import type { Editor } from '../editor.ts';
import { type Path, valueAt } from '../state/store.ts';
import { addPlain, type Entry } from './plain.ts';
import { bindingRow, type Place, type Row } from './rows.ts';
import { labelOf } from './sections.ts';
import { SPECIAL_CONTROLS } from './special.ts';

/** Something with fields: the recipe, a channel, a node, or a group within one. */
export interface Part {
  values(): Record<string, unknown>;
  set(field: string, value: unknown, dragging?: boolean): void;
  /** In a node: the button that turns the number at `path` into a parameter. */
  buttonFor?(label: string, path: NumberPath, slider: Slider): HTMLElement;
}

export function partAt({ store }: Editor, path: Path): Part {
  return {
    values: () => (valueAt(store.value, path) ?? {}) as Record<string, unknown>,
    set: (field, value, dragging) => store.edit(path, { [field]: value }, dragging),
  };
}

/** The names of the fields that have an effect. */
export function applicable(fields: Fields, values: Record<string, unknown>): string[] {
  return Object.keys(fields).filter((name) => applies(fields[name], values));
}

/** Adds the control of one of a part's fields. */
export function addControl(place: Place, editor: Editor, part: Part, fields: Fields, name: string, group = ''): void {
  const field = fields[name];
  const row: Row<unknown> = {
    label: labelOf(name, group),
    help: field.help,
    get: () => part.values()[name],
    set: (value, dragging) => part.set(name, value, dragging),
  };
  const outer = part.buttonFor;
  const buttonFor: Part['buttonFor'] = outer && ((label, path, slider) => outer(label, [name, ...path], slider));
  const entry: Entry = { editor, field, row, owner: part.values, buttonFor };

  if (!group && name in SPECIAL_CONTROLS) {
    SPECIAL_CONTROLS[name](place, entry);
  } else if (field.control.type === 'group') {
    bindingRow(place, { ...row, get: () => row.get() !== undefined, set: (on) => row.set(on ? {} : undefined) });
    const values: Part['values'] = () => (row.get() ?? {}) as Record<string, unknown>;
    const set: Part['set'] = (key, value, dragging) => row.set({ ...values(), [key]: value }, dragging);
    const inner = field.control.fields;
    for (const key of isRecord(row.get()) ? applicable(inner, values()) : []) {
      addControl(place, editor, { values, set, buttonFor }, inner, key, name);
    }
  } else addPlain(place, entry);
}
