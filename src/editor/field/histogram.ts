import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { isProgram, valueRange } from '../../recipe/traits.ts';
import { button, el, svg } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { clamp, formatRange, rampGradient } from '../format.ts';
import { activeField, viewedNode } from '../state/fields.ts';
import { valuesKey } from '../state/keys.ts';
import { aspectOf } from '../state/output.ts';
import { latest } from '../work/latest.ts';
import { fitLevels } from './levels.ts';
import { survey } from './survey.ts';

const BINS = 64;
/** The fraction of clipped values from which a fix is offered. */
const OFFER_FIT = 0.1;
/** Samples along a side of the frame, during a drag and at rest. */
const [ROUGH, FINE] = [48, 192];

function tally(values: Float32Array, [low, high]: [number, number]) {
  const counts = { bins: new Array<number>(BINS).fill(0), below: 0, above: 0, least: Infinity, most: -Infinity };
  // Within half a 16-bit code of the range, a value is stored as the end that it would round to anyway.
  const slack = (0.5 * (high - low)) / 65535;
  for (const measured of values) {
    const held = clamp(measured, low, high);
    const value = Math.abs(measured - held) <= slack ? held : measured;
    if (value < low) counts.below++;
    else if (value > high) counts.above++;
    else counts.bins[Math.min(Math.floor((BINS * (value - low)) / (high - low)), BINS - 1)]++;
    counts.least = Math.min(counts.least, value);
    counts.most = Math.max(counts.most, value);
  }
  return counts;
}

/** How the exported frame's values spread over the range that integer formats hold, and how many fall outside it. */
export function createHistogram(editor: Editor): { element: HTMLElement; update(): void } {
  const bars = svg('path');
  const plot = svg('svg', { viewBox: `0 0 ${BINS} 1`, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, bars);
  const colors = el('div', { class: 'colors' });
  const [left, middle, right] = [el('span'), el('span'), el('span')];
  const caption = el('figcaption', {}, left, middle, right);
  const fit = button('Fit the levels', () => fitLevels(editor), { hidden: true });
  const element = el('figure', { class: 'histogram', 'aria-label': 'Histogram' }, plot, fit, colors, caption);
  let shown = '';

  const measure = latest<[FieldRecipe, number]>(
    async ([field, side]) => {
      const { data } = await survey(editor, field, side);
      const range = valueRange(field);
      const { bins, below, above, least, most } = tally(data, range);
      // One spike, such as a tree's empty background, must not flatten the rest.
      const peak = 1.05 * bins.toSorted((a, b) => b - a)[1] || 1;
      bars.setAttribute('d', `M0 1${bins.map((count) => `V${1 - Math.min(count / peak, 1)}h1`).join('')}V1z`);
      middle.textContent = formatRange(least, most, 3).join(' to ');
      // Levels that suited one fractal or basis seldom suit the next. A ramp that repeats needs no range.
      const isMostlyLost = below + above > OFFER_FIT * data.length && !resolveRamp(field.ramp).repeat;
      fit.hidden = !isProgram(field) || !isMostlyLost || viewedNode(editor) !== undefined;
      for (const [label, count, end, name] of [
        [left, below, range[0], 'below'],
        [right, above, range[1], 'above'],
      ] as const) {
        const percent = (100 * count) / data.length;
        label.textContent = percent >= 0.05 ? `${percent.toFixed(1)}% ${name} ${end}` : String(end);
        element.classList.toggle(name, percent >= 0.05);
      }
    },
    // The picture reads the same field, and says what is wrong with it.
    () => bars.removeAttribute('d'),
  );

  return {
    element,
    update() {
      const field = activeField(editor);
      element.hidden = !field;
      if (!field) return;
      colors.style.background = rampGradient(resolveRamp(field.ramp));
      const side = editor.picture.hurried ? ROUGH : FINE;
      const key = valuesKey([field, aspectOf(editor.output.value), editor.clock.value]);
      if (shown === key + side || shown === key + FINE) return;
      shown = key + side;
      measure([field, side]);
    },
  };
}
