import { type Depth, FORMATS, type Format } from '../../export/index.ts';
import { el } from '../dom.ts';
import { capitalize } from '../format.ts';
import { type Output, outputProperties } from '../state/output.ts';
import { labelled } from './dialog.ts';
import type { Offers } from './export-choices.ts';

type Name = keyof Output;

const BASIC = {
  map: 'Map',
  format: 'Format',
  depth: 'Depth',
  normalY: 'Green',
  normalStrength: 'Strength',
  meshCells: 'Mesh cells',
  meshSize: 'Size in metres',
};
const CHANNELS = { red: 'Red channel', green: 'Green channel', blue: 'Blue channel', alpha: 'Alpha channel' };
const SIZE = { width: 'Width', height: 'Height', samples: 'Samples' };
const ADVANCED = {
  sequence: 'Sequence',
  count: 'Count',
  layout: 'Layout',
  columns: 'Atlas columns',
  chunksAcross: 'Chunks across',
  chunksDown: 'Chunks down',
  chunkColumn: 'Only column',
  chunkRow: 'Only row',
  grid: 'Grid',
  projection: 'Projection',
  mipmaps: 'Mip levels',
};

const WORDS: Record<string, string> = {
  color: 'Colour',
  value: 'Value (height)',
  orm: 'Occlusion, roughness, metallic',
  mask: 'Mask (Unity)',
  up: 'Y up (OpenGL)',
  down: 'Y down (DirectX)',
  still: 'One image',
  frames: 'Loop',
  slices: 'Volume',
  files: 'Numbered files',
  volume: '3D texture',
};

function captionOf(name: Name, value: unknown, { format }: Output): string {
  if (name in CHANNELS) return String(value || 'Nothing');
  if (name === 'samples') return `${value} × ${value}`;
  if (name === 'format') return FORMATS[value as Format].label;
  if (name === 'depth') return `${value}-bit${FORMATS[format].floatDepths.includes(value as Depth) ? ' float' : ''}`;
  return WORDS[String(value)] ?? capitalize(String(value));
}

export interface ExportInputs {
  channels: HTMLElement;
  basic: HTMLElement;
  size: HTMLElement;
  advanced: HTMLElement;
  /** Shows the controls that apply. The box that the user is `typing` in stays as it is. */
  show(offers: Offers, chosen: Output, typing?: Name): void;
}

/** A control for each export choice. `onChange` is given what the control holds, unchecked. */
export function createExportInputs(onChange: (name: Name, value: unknown) => void): ExportInputs {
  const controls = new Map<Name, HTMLInputElement | HTMLSelectElement>();

  function control(name: Name): HTMLElement {
    const {
      control: { type },
      help,
    } = outputProperties[name];
    const placeholder = name === 'columns' ? 'auto' : name.startsWith('chunk') && 'all';
    // A box of the type "number" drops a decimal comma, so that 0,5 becomes 5. A phone's keypad may have no minus.
    const inputmode = name === 'meshSize' ? 'decimal' : name !== 'normalStrength' && 'numeric';
    const input = el('input', type === 'flag' ? { type: 'checkbox' } : { type: 'text', inputmode, placeholder });
    const made = type === 'choice' || name === 'depth' || name === 'samples' || name in CHANNELS ? el('select') : input;
    made.title = help;
    made.addEventListener('input', () => onChange(name, type === 'flag' ? input.checked : made.value.trim()));
    controls.set(name, made);
    return made;
  }
  const [channels, basic, size, advanced] = [CHANNELS, BASIC, SIZE, ADVANCED].map((captions) =>
    el(
      'div',
      { class: 'fields' },
      ...Object.entries(captions).map(([name, caption]) => labelled(caption, control(name as Name))),
    ),
  );

  function show(offers: Offers, chosen: Output, typing?: Name): void {
    channels.hidden = !offers.red;
    for (const [name, made] of controls) {
      const offer = offers[name];
      (made.parentElement as HTMLElement).hidden = !offer;
      if (Array.isArray(offer)) {
        made.replaceChildren(...offer.map((value) => new Option(captionOf(name, value, chosen), String(value))));
        made.disabled = name in CHANNELS && offer[0] === '' && offer.length === 1;
      }
      if (name === 'mipmaps') Object.assign(made, { checked: chosen.mipmaps });
      else if (offer !== true || name !== typing) made.value = String(chosen[name] ?? '');
    }
  }
  return { channels, basic, size, advanced, show };
}
