// A slider for each of a graph's parameters.
import type { Slider } from '../../recipe/field.ts';
import { type Parameter, parameterValue } from '../../recipe/graph/nodes.ts';
import { capitalize } from '../format.ts';
import type { Entry } from './plain.ts';
import type { Place } from './rows.ts';
import { sliderRow } from './slider.ts';

type Parameters = Record<string, Parameter>;

/** What decides the sliders, apart from the values. */
export function parameterRanges(params: unknown): unknown {
  return Object.entries((params ?? {}) as Parameters).map(([name, given]) =>
    typeof given === 'number' ? name : [name, given.min, given.max],
  );
}

/** An end that the parameter does not give is 0, or twice its value. */
function sliderOf(parameter: Parameter): Slider {
  const { value, ...given } = typeof parameter === 'number' ? { value: parameter } : parameter;
  const reach = 2 * Math.abs(value) || 1;
  const { max = Math.max(reach, (given.min ?? 0) + reach), min = Math.min(value < 0 ? -reach : 0, max - reach) } =
    given;
  const isCount = [value, min, max].every(Number.isInteger) && max - min >= 6;
  return { min, max, step: isCount ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100)) };
}

export function parameterRows(place: Place, { row }: Entry): void {
  const all = (): Parameters => row.get() as Parameters;
  for (const [name, parameter] of Object.entries(all())) {
    const set = (value: unknown, dragging?: boolean): void => {
      const old = all()[name];
      row.set({ ...all(), [name]: typeof old === 'number' ? value : { ...old, value } }, dragging);
    };
    const [label, help] = [capitalize(name.replaceAll('_', ' ')), `The graph's parameter ${name}.`];
    sliderRow(place, { label, help, get: () => parameterValue(all()[name]), set }, sliderOf(parameter));
  }
}
