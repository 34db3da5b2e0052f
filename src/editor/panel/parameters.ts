// A slider for each of a graph's parameters.

import { type GraphRecipe, type Parameter, parameterValue } from '../../recipe/graph/nodes.ts';
import { usedByMaterial, usesOf } from '../../recipe/graph/read.ts';
import type { Slider } from '../../recipe/property.ts';
import { button, el } from '../dom.ts';
import { capitalize } from '../format.ts';
import { change } from '../graph/commands.ts';
import { removeParameter } from '../graph/edits.ts';
import { sliderOver } from '../graph/slots.ts';
import { iconButton } from '../icons.ts';
import { setParameter } from '../state/bindings.ts';
import { editedGraph } from '../state/fields.ts';
import { openParameter } from './parameter-dialog.ts';
import type { PropertyEntry } from './plain.ts';
import { customRow, type PanelFolder } from './rows.ts';
import { sliderRow } from './slider.ts';

type Parameters = Record<string, Parameter>;

/** What decides the sliders, apart from the values. */
export function parameterRanges(params: unknown): unknown {
  return Object.entries((params ?? {}) as Parameters).map(([name, given]) =>
    typeof given === 'number' ? name : [name, given.min, given.max],
  );
}

/** The parameters that no node uses, nor the material. */
export function unusedParameters(graph: GraphRecipe | undefined): string[] {
  if (!graph) return [];
  const used = new Set([...[...usesOf(graph).values()].flat(), ...usedByMaterial(graph)]);
  return Object.keys(graph.params).filter((name) => !used.has(name));
}

/** An end that the parameter does not give is 0, or twice its value. */
export function sliderOf(parameter: Parameter): Slider {
  const { value, ...given } = typeof parameter === 'number' ? { value: parameter } : parameter;
  const reach = 2 * Math.abs(value) || 1;
  const { max = Math.max(reach, (given.min ?? 0) + reach), min = Math.min(value < 0 ? -reach : 0, max - reach) } =
    given;
  return sliderOver(min, max, [value, min, max].every(Number.isInteger) && max - min >= 6);
}

/** Turns a number into a parameter or, if it is `parameter` already, back. */
export function parameterButton(label: string, parameter: string | undefined, toggle: () => void): HTMLElement {
  const element = iconButton('knob', `${label} as a parameter`, toggle);
  element.ariaPressed = String(parameter !== undefined);
  element.title = parameter ? `Set by ${parameter}. Press for a plain number.` : 'Turn into a parameter';
  return element;
}

export function parameterRows(place: PanelFolder, { row, editor, buttonFor }: PropertyEntry): void {
  const all = (): Parameters => row.get() as Parameters;
  // A graph node's parameters have buttons of their own, and are removed from inside it.
  const unused = buttonFor ? [] : unusedParameters(editedGraph(editor));
  for (const [name, parameter] of Object.entries(all())) {
    const set = (value: unknown, dragging?: boolean): void => {
      const params = { ...all() };
      setParameter({ params }, name, value);
      row.set(params, dragging);
    };
    const [label, help] = [capitalize(name.replaceAll('_', ' ')), `The graph's parameter ${name}.`];
    const slider = sliderOf(parameter);
    sliderRow(place, { label, help, get: () => parameterValue(all()[name]), set }, slider).append(
      buttonFor?.(label, typeof parameter === 'number' ? [name] : [name, 'value'], slider) ??
        iconButton('more', `Edit ${label}`, () => openParameter(editor, name, slider)),
    );
    if (!unused.includes(name)) continue;
    const remove = button('Remove', () => change(editor, (graph) => removeParameter(graph, name)), {
      'aria-label': `Remove ${label}`,
    });
    const words = el('p', { class: 'unused' }, `Nothing uses ${name}.`);
    customRow(place, { label: '', help: 'No node uses this parameter, and nor does the material.' }, words, remove);
  }
}
