// The panel's rows for a graph's material.
import { DEFAULT_NORMAL_STRENGTH } from '../../maps/options.ts';
import { type Material, materialProperties } from '../../recipe/graph/material.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { button, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { type LayerPlace, layerCard, MATERIAL, placeOfLayer } from '../graph/cards.ts';
import { chosenCard } from '../graph/choice.ts';
import { turnMaterialOn } from '../graph/commands.ts';
import { offerSources } from '../graph/offers.ts';
import type { PropertyEntry } from '../panel/plain.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow } from '../panel/rows.ts';
import { sliderRow } from '../panel/slider.ts';
import { editedGraph, replaceEdited } from '../state/fields.ts';
import { changingRows } from './changing.ts';
import { formulaRow } from './formula-row.ts';
import { layerList, type Stack } from './layer-list.ts';
import { layerRows, paintOf } from './layer-rows.ts';
import { freshLayer } from './layers.ts';
import './material.css';

/** From scratches to mountains: wide enough for the slider to multiply. */
const RELIEFS = { min: 0.001, max: 0.5, step: 0.001 };
const STACK_CAPTIONS = { color: 'Color', emission: 'Emission' };

/** The stack that the layer at `at()` is in. `go` is told of another layer to edit. */
function stackOf(editor: Editor, at: () => LayerPlace, go: (place: LayerPlace) => void): Stack {
  const graph = (): GraphRecipe => editedGraph(editor) as GraphRecipe;
  const stack: Stack = {
    name: () => at().stack,
    layers: () => editedGraph(editor)?.material?.[at().stack] ?? [],
    chosen: () => Math.max(Math.min(at().index, stack.layers().length - 1), 0),
    choose: (index) => go({ ...at(), index }),
    put(layers, index, dragging) {
      const before = at();
      const material = { ...graph().material, [before.stack]: layers.length > 0 ? layers : undefined };
      replaceEdited(editor, { ...graph(), material }, dragging);
      if (!dragging) go({ ...before, index });
    },
    fresh: () => freshLayer(graph(), at().stack),
  };
  return stack;
}

function stackRows(place: PanelFolder, editor: Editor, stack: Stack): void {
  const layout = (): unknown => [stack.name(), stack.chosen(), stack.layers().map(paintOf)];
  changingRows(place, layout, (inner) => {
    layerList(inner, stack);
    if (stack.layers().length > 0) layerRows(inner, editor, stack, () => editedGraph(editor)?.output ?? '');
  });
}

/** The rows of the layer whose card is chosen. Choosing another in their list chooses its card. */
export function layerCardRows(place: PanelFolder, editor: Editor, first: LayerPlace): void {
  let last = first;
  const at = (): LayerPlace => {
    last = placeOfLayer(chosenCard(editor)) ?? last;
    return last;
  };
  const stack = stackOf(editor, at, (next) =>
    editor.chosen.set([stack.layers().length > 0 ? layerCard(next) : MATERIAL]),
  );
  stackRows(place, editor, stack);
}

function layersRows(place: PanelFolder, editor: Editor): void {
  let at: LayerPlace = { stack: 'color', index: 0 };
  function go(next: LayerPlace): void {
    at = next;
    for (const sync of place.syncs) sync();
  }
  const picker = segmented('Layers of', STACK_CAPTIONS, at.stack, (stack) => go({ stack, index: 0 }));
  const help = `Color: ${materialProperties.color.help} Emission: ${materialProperties.emission.help}`;
  customRow(place, { label: 'Layers', help }, picker);
  stackRows(
    place,
    editor,
    stackOf(editor, () => at, go),
  );
}

function heightRow(place: PanelFolder, editor: Editor): void {
  const picker = button('', () => offerSources(editor, { card: MATERIAL, slot: 0 }), { class: 'wired' });
  customRow(
    place,
    { label: 'Height', help: "The graph's output, which gives the normals and the occlusion too." },
    picker,
  );
  place.syncs.push(() => {
    picker.textContent = editedGraph(editor)?.output ?? '';
    picker.ariaLabel = `Height: ${picker.textContent}`;
  });
}

export function materialRows(place: PanelFolder, { editor, row: given }: PropertyEntry): void {
  const row = given as PanelRow<Material>;
  // The panel is made anew when a material comes or goes.
  const turn = (isOn: unknown): unknown => (isOn ? turnMaterialOn(editor) : row.set(undefined));
  bindingRow(place, { ...row, get: () => row.get() !== undefined, set: turn });
  if (!row.get()) return;

  const rowOf = <Value>(name: keyof Material, get: () => Value): PanelRow<Value> => ({
    label: capitalize(name),
    help: materialProperties[name].help,
    get,
    set: (value, dragging) => row.set({ ...row.get(), [name]: value }, dragging),
  });
  heightRow(place, editor);
  sliderRow(
    place,
    rowOf('relief', () => row.get()?.relief ?? DEFAULT_NORMAL_STRENGTH),
    RELIEFS,
  );
  for (const name of ['roughness', 'metallic', 'opacity', 'occlusion'] as const)
    formulaRow(
      place,
      editor,
      rowOf(name, () => row.get()?.[name]),
      `material.${name}`,
    );
  layersRows(place, editor);
}
