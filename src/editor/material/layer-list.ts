import type { Layer } from '../../recipe/graph/material.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { button, el } from '../dom.ts';
import { rampGradient } from '../format.ts';
import { customRow, type PanelFolder } from '../panel/rows.ts';
import { typicalColor } from './layers.ts';

/** The layers of colour or of emission, bottom first, and the one that is being edited. */
export interface Stack {
  name(): string;
  layers(): Layer[];
  chosen(): number;
  choose(index: number): void;
  /** Stores the layers, and goes on to edit the one at `index`. */
  put(layers: Layer[], index: number, dragging?: boolean): void;
  /** What Add puts above the chosen one. */
  fresh(): Layer;
}

function describe({ name, color, value, rgb, mask }: Layer): string {
  return name || `${color ?? value ?? rgb?.join(', ')}${mask === 1 ? '' : `, masked by ${mask}`}`;
}

function listRow(place: PanelFolder, stack: Stack): void {
  const list = el('div', { class: 'layers', role: 'group', 'aria-label': 'Layers, top first' });
  // The top layer comes first, as in a paint program.
  const entries = stack.layers().map((_, index) => {
    const entry = button(el('span'), () => stack.choose(index));
    list.prepend(entry);
    return entry;
  });
  customRow(place, { label: '', help: 'Each layer covers those below it. Choose one to edit it.' }, list);
  place.syncs.push(() => {
    for (const [index, layer] of stack.layers().entries()) {
      const entry = entries[index];
      entry.children[0].textContent = entry.title = describe(layer);
      entry.ariaLabel = `Layer ${index + 1}: ${describe(layer)}`;
      entry.ariaPressed = String(index === stack.chosen());
      const paint = layer.value === undefined ? typicalColor(layer) : rampGradient(resolveRamp(layer.ramp));
      entry.style.setProperty('--paint', paint);
    }
  });
}

/** The list of layers, and the buttons that add, move and remove them. It is made anew when their number changes. */
export function layerList(place: PanelFolder, stack: Stack): void {
  const { layers, chosen, put } = stack;
  if (layers().length > 0) listRow(place, stack);

  const add = (): void => {
    const above = Math.min(chosen() + 1, layers().length);
    put(layers().toSpliced(above, 0, stack.fresh()), above);
  };
  const move = (by: number): void =>
    put(
      layers()
        .toSpliced(chosen(), 1)
        .toSpliced(chosen() + by, 0, layers()[chosen()]),
      chosen() + by,
    );
  const remove = (): void => put(layers().toSpliced(chosen(), 1), Math.max(chosen() - 1, 0));
  const actions: [caption: string, act: () => void, isPossible: () => boolean][] = [
    ['Add', add, () => true],
    ['Raise', () => move(1), () => chosen() < layers().length - 1],
    ['Lower', () => move(-1), () => chosen() > 0],
    ['Remove', remove, () => layers().length > 0],
  ];
  const buttons = actions.map(([caption, act, isPossible]) => {
    const control = button(caption, () => isPossible() && act(), { 'aria-label': `${caption} layer` });
    // Not `disabled`, which would take the focus away from a button that has just been used for the last time.
    place.syncs.push(() => control.setAttribute('aria-disabled', String(!isPossible())));
    return control;
  });
  const help = 'Adds a layer above the chosen one, or moves or removes that.';
  customRow(place, { label: '', help }, el('div', { class: 'layer-actions' }, ...buttons));
}
