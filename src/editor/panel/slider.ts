import type { SliderBladeApi } from 'tweakpane';
import type { Slider } from '../../recipe/property.ts';
import { clamp, tidy } from '../format.ts';
import { bindText, nameRow, type PanelFolder, type PanelRow } from './rows.ts';

/** Leads between a value and a place on the track, where an arrow key moves by one. */
function trackOf({ min, max, step }: Slider) {
  const length = Math.min(Math.round((max - min) / step), 100);
  // Over a wide span, equal moves should multiply.
  const isWide = min > 0 && max / min > 200;
  const bend = isWide ? Math.log : (value: number): number => value;
  return {
    length,
    placeOf: (value: number): number => (length * (bend(value) - bend(min))) / (bend(max) - bend(min)),
    valueAt(place: number): number {
      const value = isWide ? tidy(min * (max / min) ** (place / length), 3) : min + (place / length) * (max - min);
      return tidy(Math.round(value / step) * step);
    },
  };
}

/** A slider and a text box. The text may go beyond the slider, as far as the property allows. */
export function sliderRow(place: PanelFolder, row: PanelRow<number>, range: Slider): HTMLElement {
  const { length, placeOf, valueAt } = trackOf(range);
  // A property that may be left out has an empty box.
  const format = (): string => (row.get() === undefined ? '' : String(tidy(row.get(), 10)));
  const blade = place.folder.addBlade({
    view: 'slider',
    label: row.label,
    min: 0,
    max: length,
    format,
  }) as SliderBladeApi;
  const track = blade.element.querySelector('[tabindex]') as HTMLElement;
  const input = blade.element.querySelector('input') as HTMLInputElement;
  Object.assign(track, { role: 'slider', ariaValueMin: range.min, ariaValueMax: range.max });
  input.ariaLabel = `${row.label} value`;
  input.placeholder = 'none';

  let syncing = false;
  const sync = (): void => {
    syncing = true;
    blade.value = clamp(placeOf(row.get()), 0, length) || 0;
    syncing = false;
    track.ariaValueNow = format() || String(range.min);
  };
  // The blade's own event calls every change the last of its drag.
  blade.controller.value.emitter.on('change', ({ rawValue, options }) => {
    if (syncing) return;
    row.set(valueAt(clamp(rawValue, 0, length)), !options.last);
    // The row may have refused the move.
    sync();
  });
  place.syncs.push(sync);
  bindText(place, input, { get: format, set: row.set });
  return nameRow(blade, row);
}
