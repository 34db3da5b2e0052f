import { applies, type Fields } from '../../recipe/field.ts';
import { isRecord } from '../../recipe/group.ts';
import type { Editor } from '../editor.ts';
import { type Path, valueAt } from '../state/store.ts';
import { addPlain } from './plain.ts';
import { bindingRow, type Place, type Row } from './rows.ts';
import { labelOf } from './sections.ts';
import { SPECIAL_CONTROLS } from './special.ts';

/** The names of the fields that have an effect. */
export function applicable(fields: Fields, values: Record<string, unknown>): string[] {
  return Object.keys(fields).filter((name) => applies(fields[name], values));
}

/** Adds the control of the field `name` of the part at `path`. */
export function addControl(place: Place, editor: Editor, path: Path, fields: Fields, name: string, group = ''): void {
  const { store } = editor;
  const field = fields[name];
  const owner = (): Record<string, unknown> => valueAt(store.value, path) as Record<string, unknown>;
  const row: Row<unknown> = {
    label: labelOf(name, group),
    help: field.help,
    get: () => owner()?.[name],
    set: (value, dragging) => store.edit(path, { [name]: value }, dragging),
  };
  const entry = { editor, field, row, owner };

  if (!group && name in SPECIAL_CONTROLS) {
    SPECIAL_CONTROLS[name](place, entry);
  } else if (field.control.type === 'group') {
    bindingRow(place, { ...row, get: () => row.get() !== undefined, set: (on) => row.set(on ? {} : undefined) });
    const [inner, values] = [field.control.fields, row.get()];
    for (const part of isRecord(values) ? applicable(inner, values) : []) {
      addControl(place, editor, [...path, name], inner, part, name);
    }
  } else addPlain(place, entry);
}
