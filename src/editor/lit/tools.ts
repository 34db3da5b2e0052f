import { group, type Values } from '../../recipe/group.ts';
import { choice, integer, number, property } from '../../recipe/property.ts';
import { el, numberedSlider, segmented } from '../dom.ts';
import { Signal } from '../state/signal.ts';
import { recall, remember } from '../state/storage.ts';
import { SHAPES, type ShapeName } from './studio.ts';

/** The lit material, or one map alone. lit.frag knows them by their places. */
export const SHOWN = [
  'Material',
  'Color',
  'Normal',
  'Occlusion',
  'Roughness',
  'Metallic',
  'Emission',
  'Opacity',
] as const;

const settingProperties = {
  shape: property(choice(Object.keys(SHAPES) as ShapeName[]), 'Ball', 'What wears the material.'),
  shown: property(choice(SHOWN), 'Material', 'The lit material, or one of its maps alone.'),
  repeats: property(integer(1, 4), 1, 'How often the material repeats, to judge how it tiles.'),
  displace: property(number(0, 1), 0, 'How far the heights move the shape. At 1 it has the relief of its normals.'),
  lamp: property(number(0, 3), 1, 'The strength of the lamp that you drag.'),
  studio: property(number(0, 3), 1, 'The strength of the light from all around.'),
};

/** They change the view only, and the tab keeps them. */
export type LitSettings = Values<typeof settingProperties>;

export function openSettings(): Signal<LitSettings> {
  const type = group(settingProperties);
  const settings = new Signal(type.read({}, ''));
  try {
    settings.value = type.read(recall('lit', 'tab'), '');
  } catch {
    // None are kept, or not in a form that this version reads: the defaults do.
  }
  settings.watch(() => remember('lit', settings.value, 'tab'));
  return settings;
}

/** The controls of the settings: the choices for under the picture, and the sliders for the top of the panel. */
export function createTools(settings: Signal<LitSettings>): { choices: HTMLElement[]; sliders: HTMLElement } {
  const change = (changes: Partial<LitSettings>): void => settings.set({ ...settings.value, ...changes });
  const captions = Object.fromEntries(Object.keys(SHAPES).map((name) => [name, name]));
  const shapes = segmented('Shape', captions, settings.value.shape, (shape) => change({ shape: shape as ShapeName }));
  const maps = el('select', { 'aria-label': 'Show', title: settingProperties.shown.help });
  maps.append(...SHOWN.map((name) => el('option', { selected: name === settings.value.shown }, name)));
  maps.addEventListener('change', () => change({ shown: SHOWN[maps.selectedIndex] }));

  function labelled(
    label: string,
    name: 'repeats' | 'displace' | 'lamp' | 'studio',
    min: number,
    max: number,
    step: number,
  ) {
    const { input, number } = numberedSlider(label, { min, max, step, value: settings.value[name] }, (value) =>
      change({ [name]: value }),
    );
    return el('label', { 'data-help': settingProperties[name].help }, label, input, number);
  }
  const sliders = el(
    'div',
    { class: 'lit-sliders' },
    labelled('Tiles', 'repeats', 1, 4, 1),
    labelled('Displace', 'displace', 0, 1, 0.05),
    labelled('Lamp', 'lamp', 0, 3, 0.05),
    labelled('Studio', 'studio', 0, 3, 0.05),
  );
  return { choices: [shapes, maps], sliders };
}
