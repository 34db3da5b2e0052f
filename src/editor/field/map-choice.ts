// Which of a material's maps Flat and Tiled show.
import type { MapName } from '../../maps/maps.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { strengthOf } from '../state/output.ts';
import type { Shot } from './sheet.ts';

/** The page paints Height itself, through the recipe's ramp. Opacity is the colour's alpha. */
const SHOWN = {
  Color: ['color'],
  Height: [],
  Normal: ['normal'],
  Occlusion: ['occlusion'],
  Roughness: ['roughness'],
  Metallic: ['metallic'],
  Emission: ['emission'],
  Opacity: ['color'],
} satisfies Record<string, MapName[]>;

/** The two views share it. */
let chosen: keyof typeof SHOWN = 'Color';

export const hasMaterial = (field: FieldRecipe | undefined): boolean => hasNodes(field) && field.material !== undefined;

export const isOpacityShown = (): boolean => chosen === 'Opacity';

/**
 * Adds the list to a toolbar. Gives the function that says what to read of some fields, and hides the list unless they
 * are one material.
 */
export function createMapChoice({ output }: Editor, toolbar: HTMLElement, onChange: () => void) {
  const names = Object.keys(SHOWN) as (keyof typeof SHOWN)[];
  const options = names.map((name) => el('option', { selected: name === chosen }, name));
  const select = el('select', { 'aria-label': 'Show', title: "One of the material's maps.", hidden: true }, ...options);
  select.addEventListener('change', () => {
    chosen = names[select.selectedIndex];
    onChange();
  });
  toolbar.prepend(select);
  return (fields: Shot['fields']): Pick<Shot, 'maps' | 'normalStrength' | 'normalY'> => {
    select.hidden = fields.length > 1 || !hasMaterial(fields[0]);
    if (select.hidden) return { maps: [] };
    return { maps: SHOWN[chosen], normalStrength: strengthOf(output.value, fields[0]), normalY: output.value.normalY };
  };
}
