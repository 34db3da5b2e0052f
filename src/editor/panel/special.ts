import { inkOf } from '../../curve/look.ts';
import { frequencyInEffect } from '../../noise/plan.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import { frequencyAlong, type NoiseRecipe } from '../../recipe/kinds/noise.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { type Ramp, type RampName, resolveRamp } from '../../recipe/ramps.ts';
import { asNumber } from '../../recipe/spelling.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { pixelsRows } from '../bitmaps/row.ts';
import { button, el } from '../dom.ts';
import { fitLevels } from '../field/levels.ts';
import { clamp, tidy } from '../format.ts';
import { chosenNode } from '../graph/choice.ts';
import { iconButton } from '../icons.ts';
import { materialRows } from '../material/rows.ts';
import { notify } from '../notify.ts';
import { editedField, enteredNames } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';
import { randomSeed } from '../state/store.ts';
import { parameterRows } from './parameters.ts';
import { addPlain, jsonRow, type PropertyEntry } from './plain.ts';
import { rampEditor } from './ramp-editor.ts';
import { bindingRow, customRow, type PanelFolder, type PanelRow, textBox } from './rows.ts';
import { sliderRow } from './slider.ts';

type AddControl = (place: PanelFolder, entry: PropertyEntry) => void;

const AXES = ['x', 'y', 'z', 'w'];

/** A text box for each number of a list. An empty box stands for `empty`. */
function parts(place: PanelFolder, row: PanelRow<unknown>, names: string[], empty: number | null = 0): HTMLElement[] {
  const list = (): unknown[] => row.get() as unknown[];
  return names.map((name, i) => {
    const set = (text: unknown): void => row.set(list().with(i, text ?? empty));
    const part = { label: `${row.label} ${name}`, get: () => String(list()[i] ?? ''), set };
    return textBox(place, part, empty === null ? 'random' : '');
  });
}

const seed: AddControl = (place, { row, buttonFor }) => {
  const dice = iconButton('dice', 'Random seed', () => row.set(randomSeed()));
  const cell = customRow(place, row, textBox(place, { ...row, get: () => String(row.get()) }), dice);
  if (buttonFor) cell.append(buttonFor(row.label, [], { min: 0, max: 100, step: 1 }));
};

const frequency: AddControl = (place, entry) => {
  const { row, owner } = entry;
  const axes = AXES.slice(0, Number(owner().dimensions));
  const list = (): unknown[] => axes.map((_, axis) => frequencyAlong(owner() as NoiseRecipe, axis));
  const isPerAxis = (): boolean => Array.isArray(row.get());
  if (!isPerAxis()) addPlain(place, entry);
  for (const [i, axis] of isPerAxis() ? axes.entries() : []) {
    const set: PanelRow<unknown>['set'] = (value, dragging) => row.set(list().with(i, value), dragging);
    // A short list repeats its last number, and has no place of its own for the other axes.
    const buttonFor = i < (row.get() as unknown[]).length ? entry.buttonFor : undefined;
    addPlain(
      place,
      { ...entry, buttonFor, row: { ...row, label: `${row.label} ${axis}`, get: () => list()[i], set } },
      [i],
    );
  }
  const help = 'A frequency for each axis, to stretch the pattern.';
  bindingRow(place, { label: 'Per axis', help, get: isPerAxis, set: (on) => row.set(on ? list() : list()[0]) });
};

/** A node tiles whenever its graph does, and the box then says so. A noise also tells its frequency in effect. */
const tile: AddControl = (place, { row, owner, editor }) => {
  const isNoise = owner().kind === 'noise';
  const isForced = (): boolean => {
    const around = editedField(editor);
    if (chosenNode(editor)) return hasNodes(around) && around.tile;
    return enteredNames(editor).length > 0 && hasNodes(around) && around.tile && !row.get();
  };
  const get = (): boolean => Boolean(row.get()) || isForced();
  const help = isNoise ? `${row.help} Frequencies are rounded to whole cells.` : row.help;
  const cell = bindingRow(place, { ...row, get, help });
  const note = cell.appendChild(el('span', { class: 'aside' }));
  place.syncs.push(() => {
    (cell.querySelector('input') as HTMLInputElement).disabled = isForced();
    const aspect = aspectOf(editor.output.value);
    const cells = isNoise && get() ? frequencyInEffect({ ...(owner() as NoiseRecipe), tile: true }, aspect) : [];
    const rounded = cells
      .slice(0, 3)
      .map((value) => tidy(value, 4))
      .join(' × ');
    note.textContent = isForced() ? `by the graph${rounded && `: ${rounded}`}` : rounded && `frequency ${rounded}`;
  });
};

/** H, and the same thing as most tools have it: the weight of each octave against the one before. */
const H: AddControl = (place, entry) => {
  const { row, owner } = entry;
  addPlain(place, entry);
  const lacunarity = (): number => Number(owner().lacunarity ?? 2);
  const set: PanelRow<number>['set'] = (given, dragging) => {
    const roughness = asNumber(given);
    if (lacunarity() === 1) return notify('At lacunarity 1 every octave weighs the same, so roughness is 1.');
    if (typeof roughness !== 'number' || roughness <= 0)
      return notify('Roughness must be a number above 0, such as 0.5.');
    const value = Number((-Math.log(roughness) / Math.log(lacunarity())).toFixed(4));
    // The slider's ends cannot follow the lacunarity, so it stops where H does. Typed text is judged as it is.
    row.set(typeof given === 'number' ? clamp(value, -2, 4) : value, dragging);
  };
  const help = 'Also called persistence or gain: lacunarity to the power of -H.';
  const get = (): number => tidy(lacunarity() ** -Number(row.get()), 3);
  sliderRow(
    place,
    { label: 'Roughness', help, get, set },
    { min: owner().kind === 'noise' ? 0.1 : 0.5, max: 1, step: 0.01 },
  );
};

const levels: AddControl = (place, { row, editor }) => {
  const fit = button('Fit', () => fitLevels(editor, chosenNode(editor)));
  const help = `${row.help} Fit takes them from the histogram.`;
  customRow(place, { ...row, help }, ...parts(place, row, ['low', 'high']), fit);
};

const end: AddControl = (place, { row }) => customRow(place, row, ...parts(place, row, ['x', 'y'], null));

function twoStarts({ method, width, height }: TreeRecipe): number[][] {
  return [1, 2].map((i) => (method === 'free' ? [60 * i - 90, 0] : [Math.floor((i * width) / 3), height >> 1]));
}

/** One of the named starts, or a list of points. */
const start: AddControl = (place, { row, property: { control }, owner }) => {
  const get = (): unknown => (Array.isArray(row.get()) ? 'points' : row.get());
  const set = (choice: unknown): void => row.set(choice === 'points' ? twoStarts(owner() as TreeRecipe) : choice);
  bindingRow(place, { ...row, get, set }, [...(control.type === 'choice' ? control.options : []), 'points']);
  if (get() === 'points')
    jsonRow(place, { ...row, label: 'Points', help: 'The starting particles, as a list of [x, y].' });
};

const ramp: AddControl = (place, entry) => {
  const row = entry.row as PanelRow<RampName | Ramp | undefined>;
  const isCurve = entry.owner().kind === 'curve';
  rampEditor(place, row, () => (isCurve ? inkOf(entry.owner() as CurveRecipe) : resolveRamp(row.get())));
};

/** Properties that need more than the schema's plain control. */
export const SPECIAL_CONTROLS: Record<string, AddControl> = {
  seed,
  params: parameterRows,
  material: materialRows,
  frequency,
  tile,
  H,
  levels,
  pixels: pixelsRows,
  start,
  from: end,
  to: end,
  origin: (place, { row, owner }) =>
    customRow(place, row, ...parts(place, row, AXES.slice(0, Number(owner().dimensions)))),
  ramp,
};
