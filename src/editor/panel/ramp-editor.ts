import { colorAt, hexByte } from '../../raster/color.ts';
import { parseColor } from '../../recipe/color.ts';
import { RAMPS, type Ramp, type RampName, type Stop } from '../../recipe/ramps.ts';
import { asNumber } from '../../recipe/spelling.ts';
import { el } from '../dom.ts';
import { clamp, rampGradient, tidy } from '../format.ts';
import { iconButton } from '../icons.ts';
import { notify } from '../notify.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow, textBox } from './rows.ts';
import { labelOf } from './sections.ts';
import { sliderRow } from './slider.ts';

const KEY_MOVES: Record<string, number> = { ArrowLeft: -0.01, ArrowRight: 0.01 };

const withAlpha = (color: string, alpha: number): string => color.slice(0, 7) + (alpha < 1 ? hexByte(alpha) : '');

/** A stop that leaves the ramp as it looks. */
function stopAt(ramp: Ramp, at: number): Stop {
  return { at, color: withAlpha(...colorAt({ ...ramp, repeat: false }, at)) };
}

function middleOfWidestGap({ stops }: Ramp): number {
  const edges = [0, ...stops.map((stop) => stop.at), 1];
  const gaps = edges.slice(1).map((edge, i) => edge - edges[i]);
  const widest = gaps.indexOf(Math.max(...gaps));
  return tidy(edges[widest] + gaps[widest] / 2, 4);
}

/**
 * The list of built-in ramps, and a bar on which to add, drag, recolour and remove the stops of `ramp`.
 * `owner` starts the names of its controls, to tell them from those of another ramp in the panel.
 */
export function rampEditor(
  place: PanelFolder,
  row: PanelRow<RampName | Ramp | undefined>,
  ramp: () => Ramp,
  owner = '',
): void {
  const named = (name: string): string => labelOf(name, owner);
  let chosen = 0;
  const stop = (): Stop => ramp().stops[Math.min(chosen, ramp().stops.length - 1)];
  const others = (): Stop[] => ramp().stops.filter((other) => other !== stop());

  /** Makes `next` the chosen stop. Its number changes when it passes another. */
  function put(stops: Stop[], next: Stop, dragging = false): void {
    const sorted = stops.toSorted((a, b) => a.at - b.at);
    chosen = sorted.indexOf(next);
    row.set({ ...ramp(), stops: sorted }, dragging);
  }
  function change(properties: Partial<Record<keyof Stop, unknown>>, dragging = false): void {
    const next = { ...stop(), ...properties } as Stop;
    put(ramp().stops.with(chosen, next), next, dragging);
  }
  function add(at: number, dragging = false): void {
    const next = stopAt(ramp(), at);
    put([...ramp().stops, next], next, dragging);
  }
  const remove = (): void => row.set({ ...ramp(), stops: others() });

  const nameOf = (value = row.get()): string => (typeof value === 'object' ? 'custom' : (value ?? 'none'));
  const choose = (name: unknown): void => row.set(name === 'none' ? undefined : name === 'custom' ? ramp() : name);
  bindingRow(place, { ...row, get: nameOf, set: choose }, ['none', ...Object.keys(RAMPS), 'custom']);

  const bar = el('div', { class: 'ramp' });
  const handles = bar.children as HTMLCollectionOf<HTMLElement>;
  customRow(place, { label: '', help: 'Click the bar to add a stop. Drag a stop to move it; Delete removes it.' }, bar);

  bar.addEventListener('pointerdown', (down) => {
    const { left, width } = bar.getBoundingClientRect();
    const positionOf = ({ clientX }: PointerEvent): number =>
      Math.round(1000 * clamp((clientX - left) / width, 0, 1)) / 1000;
    down.preventDefault();
    if (down.target === bar) add(positionOf(down), true);
    else chosen = [...handles].indexOf(down.target as HTMLElement);
    handles[chosen]?.focus();
    bar.setPointerCapture(down.pointerId);
    bar.onpointermove = (move) => {
      change({ at: positionOf(move) }, true);
      handles[chosen].focus();
    };
  });
  bar.addEventListener('lostpointercapture', () => {
    bar.onpointermove = null;
    row.set(row.get());
  });
  bar.addEventListener('focusin', ({ target }) => {
    chosen = [...handles].indexOf(target as HTMLElement);
    for (const sync of place.syncs) sync();
  });
  bar.addEventListener('keydown', ({ key }) => {
    if (key in KEY_MOVES) change({ at: tidy(clamp(stop().at + KEY_MOVES[key], 0, 1), 6) }, true);
    else if (key === 'Delete' || key === 'Backspace') remove();
    else return;
    handles[chosen].focus();
  });
  bar.addEventListener('keyup', ({ key }) => key in KEY_MOVES && row.set(row.get()));

  const swatch = el('input', { type: 'color', 'aria-label': named('stop colour') });
  for (const type of ['input', 'change']) {
    swatch.addEventListener(type, () => change({ color: swatch.value + stop().color.slice(7) }, type === 'input'));
  }
  const hex = textBox(place, {
    label: named('stop colour code'),
    get: () => stop().color,
    set: (color) => change({ color }),
  });
  const at = textBox(place, {
    label: named('stop position'),
    get: () => String(tidy(stop().at, 4)),
    set: (text) => change({ at: asNumber(text) }),
  });
  hex.classList.add('wide');
  const adder = iconButton('plus', `Add a ${named('stop').toLowerCase()}`, () => add(middleOfWidestGap(ramp())));
  const remover = iconButton('minus', `Remove the ${named('stop').toLowerCase()}`, remove);
  customRow(
    place,
    { label: '', help: 'The chosen stop: its colour and its position.' },
    swatch,
    hex,
    at,
    adder,
    remover,
  );

  const opacity: PanelRow<number> = {
    label: named('stop alpha'),
    help: "The chosen stop's opacity, from 0 for clear to 1 for solid.",
    get: () => Number(parseColor(stop().color)[3].toFixed(2)),
    set(given, dragging) {
      const alpha = asNumber(given ?? 1);
      if (typeof alpha !== 'number' || alpha < 0 || alpha > 1) return notify('Alpha must be a number from 0 to 1.');
      change({ color: withAlpha(stop().color, alpha) }, dragging);
    },
  };
  sliderRow(place, opacity, { min: 0, max: 1, step: 0.01 });

  for (const [name, flagHelp] of [
    ['stepped', 'Hold each colour until the next stop.'],
    ['repeat', 'Wrap values outside 0 to 1 around, for bands and rings.'],
  ] as const) {
    bindingRow(place, {
      label: named(name),
      help: flagHelp,
      get: () => ramp()[name],
      set: (on) => row.set({ ...ramp(), [name]: on }),
    });
  }

  place.syncs.push(() => {
    const { stops } = ramp();
    chosen = clamp(chosen, 0, stops.length - 1);
    while (handles.length > stops.length) handles[stops.length].remove();
    while (handles.length < stops.length) {
      const name = named(`stop ${handles.length + 1}`);
      bar.append(
        el('div', { role: 'slider', tabindex: 0, 'aria-label': name, 'aria-valuemin': 0, 'aria-valuemax': 1 }),
      );
    }
    for (const [i, { at, color }] of stops.entries()) {
      handles[i].style.cssText = `left:${100 * at}%;background:${color.slice(0, 7)}`;
      handles[i].ariaValueNow = String(at);
      handles[i].classList.toggle('chosen', i === chosen);
    }
    bar.style.setProperty('--ramp', rampGradient(ramp()));
    swatch.value = stop().color.slice(0, 7);
    remover.disabled = stops.length < 2;
  });
}
