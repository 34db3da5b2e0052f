import type { FieldImage } from '../../raster/raster.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { CHANNELS } from '../../recipe/kinds/pack.ts';
import { fieldsOf, hasOctaves, valueRange } from '../../recipe/traits.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { tidy } from '../format.ts';
import { report } from '../notify.ts';
import type { ViewHost } from '../stage/view.ts';
import { activeField } from '../state/fields.ts';
import { valuesKey } from '../state/keys.ts';
import { latest } from '../work/latest.ts';
import type { Scene, SceneFactory } from './field-view.ts';
import { planeScene } from './flat.ts';
import { survey } from './survey.ts';

const SIDE = 88;

function greyCanvas({ width, height, data }: FieldImage, [low, high]: [number, number]): HTMLCanvasElement {
  const pixels = new ImageData(width, height);
  pixels.data.fill(255);
  for (let i = 0; i < data.length; i++) pixels.data.fill((255 * (data[i] - low)) / (high - low), 4 * i, 4 * i + 3);
  const canvas = el('canvas', { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(pixels, 0, 0);
  return canvas;
}

/** The active field from above, over a row of small pictures that `fill` makes anew whenever the values change. */
function stripScene(
  host: ViewHost,
  editor: Editor,
  label: string,
  fill: (strip: HTMLElement, side: number) => Promise<void>,
): Scene {
  const strip = el('div', { class: 'strip', role: 'group', 'aria-label': label, tabindex: 0 });
  host.toolbar.prepend(strip);
  const refill = latest<number>((side) => fill(strip, side), report);
  let shown = '';
  return {
    ...planeScene(host, editor),
    update() {
      const side = editor.picture.hurried ? SIDE / 2 : SIDE * Math.min(devicePixelRatio, 2);
      const key = valuesKey([editor.store.value, editor.output.value, editor.channel.value, editor.clock.value, side]);
      if (key !== shown) refill(side);
      shown = key;
    },
  };
}

/** What each octave adds to those before it. Taken as a difference, it holds for fractals that multiply too. */
async function contributions(editor: Editor, recipe: NoiseRecipe, side: number) {
  const plain: NoiseRecipe = { ...recipe, normalize: false, levels: [0, 1] };
  const counts = Array.from({ length: Math.ceil(recipe.octaves) }, (_, i) => Math.min(i + 1, recipe.octaves));
  const sums = await Promise.all(counts.map((octaves) => survey(editor, { ...plain, octaves }, side)));
  return sums.map((sum, i) => {
    const data = sum.data.map((value, at) => value - (i > 0 ? sums[i - 1].data[at] : 0));
    const mean = data.reduce((total, value) => total + value, 0) / data.length;
    const deviation = Math.sqrt(data.reduce((total, value) => total + (value - mean) ** 2, 0) / data.length);
    return { ...sum, data, mean, deviation };
  });
}

/** Each octave at full contrast, with its part of all the octaves' variation. */
export const octavesScene: SceneFactory = (host, editor) =>
  stripScene(host, editor, 'Octaves', async (strip, side) => {
    const field = activeField(editor);
    const octaves = hasOctaves(field) ? await contributions(editor, field, side) : [];
    const total = octaves.reduce((sum, { deviation }) => sum + deviation, 0) || 1;
    const cells = octaves.map((octave, i) => {
      const [reach, fraction] = [2.5 * octave.deviation || 1, (100 * octave.deviation) / total];
      const caption = el(
        'figcaption',
        { style: `--share:${fraction}%` },
        el('b', {}, `${i + 1}`),
        `${tidy(fraction, 2)}%`,
      );
      return el('figure', {}, greyCanvas(octave, [octave.mean - reach, octave.mean + reach]), caption);
    });
    strip.replaceChildren(...cells);
  });

/** A pack's four channels. The chosen one is shown large, and is the one that the panel edits. */
export const channelsScene: SceneFactory = (host, editor) => {
  const buttons = CHANNELS.map((channel) => button('', () => editor.channel.set(channel)));
  return stripScene(host, editor, 'Channels', async (strip, side) => {
    if (!strip.hasChildNodes()) strip.append(...buttons);
    const drawn = fieldsOf(editor.store.value).map(async (field, i) => {
      const picture = field ? greyCanvas(await survey(editor, field, side), valueRange(field)) : el('canvas');
      const caption = el('span', {}, el('b', {}, CHANNELS[i].toUpperCase()), field ? '' : 'empty');
      buttons[i].replaceChildren(picture, caption);
      buttons[i].ariaPressed = String(CHANNELS[i] === editor.channel.value);
    });
    await Promise.all(drawn);
  });
};
