import { Pane } from 'tweakpane';
import type { Fields } from '../../recipe/field.ts';
import { isRecord } from '../../recipe/group.ts';
import { PRESETS } from '../../recipe/presets/index.ts';
import { FIELDS, type Kind } from '../../recipe/schema.ts';
import { byId, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { activePath } from '../state/fields.ts';
import { type Path, valueAt } from '../state/store.ts';
import { addControl, applicable } from './controls.ts';
import { parameterRanges } from './parameters.ts';
import { bindingRow, customRow, type Place } from './rows.ts';
import { sectionsOf } from './sections.ts';

/** Keeps the help line on the row that is pointed at or focused. Gives the function to call when the rows change. */
function watchHelp(): () => void {
  const [panel, line] = [byId('panel'), byId('help')];
  const helpAt = (target: EventTarget | null): string | undefined =>
    (target as Element | null)?.closest<HTMLElement>('[data-help]')?.dataset.help;
  const explain = (target: EventTarget | null = null): void => {
    line.textContent = helpAt(target) ?? helpAt(document.activeElement) ?? 'Each control explains itself here.';
  };
  // A long text stays while the pointer is on it, to be scrolled. A finger leaves after every tap, so it does not count.
  panel.addEventListener('pointerover', ({ target }) => target === line || explain(target));
  panel.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || explain());
  panel.addEventListener('focusin', ({ target }) => explain(target));
  panel.addEventListener('focusout', () => explain(panel.querySelector('[data-help]:hover')));
  return explain;
}

/** The tweakpane panel, made from the schema. It is made anew when other controls apply, and else only brought up to date. */
export function createPanel(editor: Editor): void {
  const { store, channel, output } = editor;
  const container = byId('controls');
  const collapsed = new Set<string>();
  const refreshHelp = watchHelp();
  let pane: Pane | undefined;
  let syncs: Place['syncs'] = [];
  let built = '';

  const path = (): Path => activePath(editor);
  const edited = (): Record<string, unknown> => (valueAt(store.value, path()) ?? {}) as Record<string, unknown>;
  const fields = (): Fields => FIELDS[edited().kind as Kind] ?? {};
  // A pack stores values, so its channels have no colours and no names of their own.
  const names = (): string[] =>
    applicable(fields(), edited()).filter((name) => !path().length || !['ramp', 'name'].includes(name));

  /** All that decides which controls there are. */
  function layout(): string {
    const values = edited();
    const forms = names().map((name) => [name, Array.isArray(values[name]), name !== 'ramp' && isRecord(values[name])]);
    return JSON.stringify([path(), values.kind, values.dimensions, forms, parameterRanges(values.params)]);
  }

  function section(parent: Pane, title: string): Place {
    const folder = parent.addFolder({ title, expanded: !collapsed.has(title) });
    const heading = folder.element.querySelector('button') as HTMLElement;
    heading.ariaExpanded = String(folder.expanded);
    folder.on('fold', ({ expanded }) => {
      heading.ariaExpanded = String(expanded);
      collapsed[expanded ? 'delete' : 'add'](title);
    });
    return { folder, syncs };
  }

  function addPack(place: Place): void {
    for (const name of ['name', 'seed']) addControl(place, editor, [], FIELDS.pack, name, 'pack');
    const picker = segmented('Channel', { r: 'R', g: 'G', b: 'B', a: 'A' }, channel.value, (chosen) =>
      channel.set(chosen),
    );
    customRow(place, { label: 'Channel', help: 'The channel that the controls below change.' }, picker);
    const get = (): unknown => edited().kind ?? 'nothing';
    const set = (kind: unknown): void =>
      store.edit(['channels'], {
        [channel.value]: kind === 'nothing' ? undefined : kind === 'graph' ? PRESETS.island : { kind },
      });
    bindingRow(place, { label: 'Holds', help: 'What fills this channel.', get, set }, [
      'nothing',
      'noise',
      'graph',
      'surface',
      'tree',
    ]);
  }

  function build(): void {
    const controls = (): HTMLElement[] => [
      ...container.querySelectorAll<HTMLElement>('button, input, select, [tabindex]'),
    ];
    const nameOf = (control?: Element): unknown => control && (control.ariaLabel ?? control.textContent);
    const focused = nameOf(controls().find((control) => control === document.activeElement));
    const { scrollTop } = byId('settings');
    pane?.dispose();
    pane = new Pane({ container });
    syncs = [];
    if (path().length) addPack(section(pane, 'Pack'));
    for (const [title, listed] of sectionsOf(names())) {
      const place = section(pane, title);
      for (const name of listed) addControl(place, editor, path(), fields(), name);
    }
    if (scrollTop > 0) byId('settings').scrollTop = scrollTop;
    controls()
      .find((control) => nameOf(control) === focused)
      ?.focus({ preventScroll: true });
    refreshHelp();
  }

  function update(): void {
    if (layout() !== built) {
      built = layout();
      build();
    }
    for (const sync of syncs) sync();
  }

  for (const signal of [store, channel, output]) signal.watch(update);
  update();
}
