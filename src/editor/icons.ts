import { button, el, svg } from './dom.ts';

/** Strokes on a grid of 16. */
const PATHS = {
  gallery: 'M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z',
  undo: 'M5.5 3l-3 3 3 3M3 6h7a3.5 3.5 0 010 7H7',
  redo: 'M10.5 3l3 3-3 3M13 6H6a3.5 3.5 0 000 7h3',
  recipe: 'M4 2h5.5L12.5 5v9H4zM6.5 8h3.5M6.5 11h3.5',
  code: 'M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9 3L7 13',
  help: 'M5.5 5.5a2.5 2.5 0 113.7 2.2C8.4 8.2 8 8.7 8 10M8 13v.01',
  dice: 'M4 2h8a2 2 0 012 2v8a2 2 0 01-2 2H4a2 2 0 01-2-2V4a2 2 0 012-2zM5.3 5.3h.1M8 8h.1M10.7 10.7h.1',
  reset: 'M2.5 2.5V6H6M3 6a5.3 5.3 0 11-.1 3.5',
  play: 'M5 3l8 5-8 5z',
  pause: 'M5.5 3v10M10.5 3v10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  close: 'M4 4l8 8M12 4l-8 8',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  back: 'M10 3L5 8l5 5',
  fold: 'M3 6l5 5 5-5',
  beside: 'M2.5 3.5h11v9h-11zM8 3.5v9',
  several: 'M2.5 5V2.5H5M11 2.5h2.5V5M13.5 11v2.5H11M5 13.5H2.5V11M5.5 8l2 2 3-4',
  more: 'M3.5 8h.1M8 8h.1M12.5 8h.1',
  eye: 'M1.5 8Q8 .5 14.5 8 8 15.5 1.5 8zM8 7.5v1',
  knob: 'M8 3a5 5 0 100 10A5 5 0 008 3zM8 8l2-2.5',
  wire: 'M2 12c7 0 5-8 12-8',
  nodes: 'M1.5 2.5h4v4h-4zM10.5 9.5h4v4h-4zM5.5 4.5c4 0 1 7 5 7',
  duplicate: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  trash: 'M2.5 4.5h11M6 2h4M4 4.5l.5 9h7l.5-9',
};

type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  return svg('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
}

/** A button that shows an icon alone. */
export function iconButton(name: IconName, label: string, onClick: () => void): HTMLButtonElement {
  return button(icon(name), onClick, { class: 'quiet square', 'aria-label': label, title: label });
}

/** A button with an icon, and a caption where there is room for it. */
export function captionedButton(name: IconName, label: string, onClick: () => void): HTMLButtonElement {
  const element = button(icon(name), onClick, { class: 'quiet captioned', 'aria-label': label });
  element.append(el('span', {}, label));
  return element;
}

/** Makes an icon button offer to pause what is playing, or to play what is not. */
export function showPlaying(element: HTMLButtonElement, playing: boolean): void {
  const label = playing ? 'Pause' : 'Play';
  if (element.title === label) return;
  element.title = element.ariaLabel = label;
  element.replaceChildren(icon(playing ? 'pause' : 'play'));
}
