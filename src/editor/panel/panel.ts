import { Pane } from 'tweakpane';
import { PRESETS } from '../../presets/index.ts';
import { NODE_PROPERTIES } from '../../recipe/graph/nodes.ts';
import { isRecord } from '../../recipe/group.ts';
import type { Properties } from '../../recipe/property.ts';
import { PROPERTIES } from '../../recipe/schema.ts';
import { hasChannels } from '../../recipe/traits.ts';
import type { Actions } from '../actions.ts';
import { byId, el, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { MATERIAL, placeOfLayer } from '../graph/cards.ts';
import { chosenCard, chosenCards, chosenNode, watchChoices } from '../graph/choice.ts';
import { slotsOf } from '../graph/slots.ts';
import { layerCardRows } from '../material/rows.ts';
import { bindingsOf } from '../state/bindings.ts';
import { activePath, editedGraph, enteredNames } from '../state/fields.ts';
import { deferred } from '../work/latest.ts';
import { addControl, applicable, partAt, type RecipePart } from './controls.ts';
import { createNodeHeading } from './node-heading.ts';
import { graphPart, nodePart } from './node-part.ts';
import { parameterRanges, unusedParameters } from './parameters.ts';
import { bindingRow, customRow, type PanelFolder } from './rows.ts';
import { sectionsOf, startsOpen } from './sections.ts';
import { slotForms, slotRows } from './slot-rows.ts';
import { createTools } from './tools.ts';
import { watchTraps } from './traps.ts';
import './graph.css';

const NO_PARAMETERS = 'None yet. Choose a node, and press the knob beside one of its numbers.';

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
export function createPanel(editor: Editor, actions: Actions): void {
  const { store, channel, entered, output, chosen, viewed } = editor;
  const container = byId('controls');
  const headings = [createTools(editor, actions), createNodeHeading(editor)];
  container.before(...headings.map(({ element }) => element));
  /** The sections that the user has opened or folded. */
  const opened = new Map<string, boolean>();
  const refreshHelp = watchHelp();
  let pane: Pane | undefined;
  let syncs: PanelFolder['syncs'] = [];
  let built = '';

  /** The recipe, the channel or the node whose properties the panel shows. A formula has none. */
  function edited(): RecipePart {
    const node = chosenNode(editor);
    if (node) return nodePart(editor, node);
    return editedGraph(editor) ? graphPart(editor) : partAt(editor, activePath(editor));
  }

  function properties(): Properties {
    const all: Partial<Record<string, Properties>> = chosenNode(editor) ? NODE_PROPERTIES : PROPERTIES;
    return all[String(edited().values().kind)] ?? {};
  }

  function names(): string[] {
    if (chosenCard(editor) === MATERIAL) return ['material'];
    if (chosenCards(editor).length > 0 && !chosenNode(editor)) return [];
    // Channels and nodes give values, so they have no colours, materials or titles of their own.
    const isInner = activePath(editor).length > 0 || chosenNode(editor);
    const idle = isInner ? ['ramp', 'name', 'material'] : [];
    // A bitmap is not random, and its file has a control of its own.
    if (edited().values().kind === 'bitmap') idle.push('seed', 'file', 'size');
    const all = properties();
    return applicable(all, edited().values()).filter((name) => !idle.includes(name) && !all[name].isNodeInput);
  }

  /** All that decides which controls there are. */
  function layout(): string {
    const [values, graph, node] = [edited().values(), editedGraph(editor), chosenNode(editor)];
    const forms = names().map((name) => [name, Array.isArray(values[name]), name !== 'ramp' && isRecord(values[name])]);
    const wiring = graph && node && [node, slotForms(graph, node), bindingsOf(graph.nodes[node])];
    const ranges = [values.params, graph?.params].map(parameterRanges);
    const others = node ? [] : [placeOfLayer(chosenCard(editor))?.stack, unusedParameters(graph)];
    return JSON.stringify([activePath(editor), values.kind, values.dimensions, forms, wiring, ranges, others]);
  }

  function section(parent: Pane, title: string): PanelFolder {
    // The Material card's one section is open, even if the graph's own section of that name is folded.
    const key = chosenCard(editor) === MATERIAL ? MATERIAL : title;
    const expanded =
      opened.get(key) ?? (title === 'Pack' || startsOpen(title, editedGraph(editor), chosenCard(editor)));
    const folder = parent.addFolder({ title, expanded });
    const heading = folder.element.querySelector('button') as HTMLElement;
    heading.ariaExpanded = String(folder.expanded);
    folder.on('fold', () => {
      heading.ariaExpanded = String(folder.expanded);
      opened.set(key, folder.expanded);
    });
    return { folder, syncs };
  }

  function addPack(place: PanelFolder): void {
    for (const name of ['name', 'seed']) addControl(place, editor, partAt(editor, []), PROPERTIES.pack, name, 'pack');
    const picker = segmented('Channel', { r: 'R', g: 'G', b: 'B', a: 'A' }, channel.value, (picked) =>
      channel.set(picked),
    );
    customRow(place, { label: 'Channel', help: 'The channel that the controls below change.' }, picker);
    const get = (): unknown => edited().values().kind ?? 'nothing';
    const set = (kind: unknown): unknown =>
      store.edit(['channels'], {
        [channel.value]: kind === 'nothing' ? undefined : kind === 'graph' ? PRESETS.island : { kind },
      });
    bindingRow(place, { label: 'Holds', help: 'What fills this channel.', get, set }, [
      'nothing',
      'noise',
      'graph',
      'surface',
      'tree',
      'blue',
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
    const [graph, node, part] = [editedGraph(editor), chosenNode(editor), edited()];
    const layer = placeOfLayer(chosenCard(editor));
    const isWhole = chosenCards(editor).length + enteredNames(editor).length === 0;
    if (hasChannels(store.value) && isWhole) addPack(section(pane, 'Pack'));
    if (layer) layerCardRows(section(pane, 'Layers'), editor, layer);
    if (graph && node && slotsOf(graph, node).length > 0) slotRows(section(pane, 'Inputs'), editor, graph, node);
    for (const [title, listed] of sectionsOf(names())) {
      const place = section(pane, title);
      for (const name of listed) addControl(place, editor, part, properties(), name);
      if (title === 'Parameters' && place.folder.children.length === 0) {
        customRow(place, { label: '', help: '' }, el('p', { class: 'note' }, NO_PARAMETERS));
      }
    }
    if (scrollTop > 0) byId('settings').scrollTop = scrollTop;
    controls()
      .find((control) => nameOf(control) === focused)
      ?.focus({ preventScroll: true });
    refreshHelp();
  }

  function refresh(): void {
    const wanted = layout();
    if (wanted !== built) {
      built = wanted;
      build();
    }
    for (const sync of syncs) sync();
  }
  const refreshLater = deferred(refresh);

  /** New controls take long to make, and one edit may change both the graph and the chosen node. */
  function update(): void {
    for (const heading of headings) heading.update();
    if (layout() === built) for (const sync of syncs) sync();
    else refreshLater();
  }

  // A browser puts keys before other tasks, so a quick Tab could pass over controls that are still to be made.
  container.addEventListener('keydown', ({ key }) => key === 'Tab' && layout() !== built && refresh());
  watchChoices(editor);
  watchTraps(editor);
  for (const signal of [store, channel, entered, output, chosen, viewed]) signal.watch(update);
  update();
}
