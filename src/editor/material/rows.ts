// The panel's rows for a graph's material.
import { DEFAULT_NORMAL_STRENGTH } from '../../maps/options.ts';
import { type Layer, type Material, materialProperties } from '../../recipe/graph/material.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { formulaRow } from '../panel/formula-box.ts';
import type { PropertyEntry } from '../panel/plain.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow } from '../panel/rows.ts';
import { sliderRow } from '../panel/slider.ts';
import { changingRows } from './changing.ts';
import { layerList, type Stack } from './layer-list.ts';
import { layerRows, paintOf } from './layer-rows.ts';
import './material.css';

/** From scratches to mountains: wide enough for the slider to multiply. */
const RELIEFS = { min: 0.001, max: 0.5, step: 0.001 };
const STACKS = { color: 'Color', emission: 'Emission' };
const FRESH_COLORS = { color: '#6f8f4a', emission: '#ff7a1a' };

function layersRows(place: PanelFolder, editor: Editor, row: PanelRow<Material>, graph: () => GraphRecipe): void {
  let name: keyof typeof STACKS = 'color';
  let index = 0;
  const refresh = (): void => {
    for (const sync of place.syncs) sync();
  };
  const stack: Stack = {
    name: () => name,
    layers: () => row.get()?.[name] ?? [],
    chosen: () => Math.max(Math.min(index, stack.layers().length - 1), 0),
    choose(next) {
      index = next;
      refresh();
    },
    put(layers, next, dragging) {
      index = next;
      row.set({ ...row.get(), [name]: layers.length > 0 ? layers : undefined }, dragging);
    },
    // The first layer of colour is what was seen without any. Others are masked, so as not to hide all below them.
    fresh(): Layer {
      const { output, ramp } = graph();
      if (name === 'color' && stack.layers().length === 0) return { value: output, ramp, mask: 1 } as Layer;
      return { color: FRESH_COLORS[name], mask: `smoothstep(0.5, 0.6, ${output})` } as Layer;
    },
  };

  const picker = segmented('Layers of', STACKS, name, (chosen) => {
    name = chosen;
    stack.choose(0);
  });
  const help = `Color: ${materialProperties.color.help} Emission: ${materialProperties.emission.help}`;
  customRow(place, { label: 'Layers', help }, picker);
  const layout = (): unknown => [name, stack.layers().length, stack.chosen(), stack.layers().map(paintOf)];
  changingRows(place, layout, (inner) => {
    layerList(inner, stack);
    if (stack.layers().length > 0) layerRows(inner, editor, stack, () => graph().output as string);
  });
}

export function materialRows(place: PanelFolder, entry: PropertyEntry): void {
  const row = entry.row as PanelRow<Material>;
  // The panel is made anew when a material comes or goes.
  bindingRow(place, { ...row, get: () => row.get() !== undefined, set: (on) => row.set(on ? {} : undefined) });
  if (!row.get()) return;

  const rowOf = <Value>(name: keyof Material, get: () => Value): PanelRow<Value> => ({
    label: capitalize(name),
    help: materialProperties[name].help,
    get,
    set: (value, dragging) => row.set({ ...row.get(), [name]: value }, dragging),
  });
  const relief = rowOf('relief', () => row.get().relief ?? DEFAULT_NORMAL_STRENGTH);
  sliderRow(place, relief, RELIEFS);
  for (const name of ['roughness', 'metallic', 'opacity', 'occlusion'] as const) {
    formulaRow(
      place,
      entry.editor,
      rowOf(name, () => row.get()?.[name]),
      `material.${name}`,
    );
  }
  layersRows(place, entry.editor, row, entry.owner as () => GraphRecipe);
}
