import { valueRange } from '../../field/color.ts';
import { type FieldImage, imageRaster } from '../../field/raster.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import type { Editor } from '../editor.ts';
import { tidy } from '../format.ts';
import { report } from '../notify.ts';
import { activeField } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';

/** The share of the values that Fit lets clip at each end, so that a few stray ones do not cost contrast. */
const STRAYS = 0.0002;

/** The frame that is exported, in about `side` by `side` samples. */
export async function survey(
  { sources, output, clock }: Editor,
  field: FieldRecipe,
  side: number,
): Promise<FieldImage> {
  const aspect = aspectOf(output.value);
  // An odd count keeps clear of the lattice, where every octave may be zero.
  const width = Math.round(side * Math.sqrt(aspect)) | 1;
  const height = Math.max(Math.round(width / aspect), 1);
  // These few pixels stand for many, so no octave is to fade for their sake.
  const source = sources.of(field.kind === 'noise' ? { ...field, antialias: false } : field);
  const raster = { ...imageRaster({ width, height, z: clock.value }), aspect };
  return { width, height, data: await source.read(raster, { x: 0, y: 0, width, height }) };
}

/** The `levels` that spread the frame's values over the range that is shown and stored. */
async function fittedLevels(editor: Editor, recipe: NoiseRecipe): Promise<[number, number]> {
  const sorted = (await survey(editor, { ...recipe, levels: [0, 1] }, 320)).data.sort();
  const strays = Math.floor(STRAYS * sorted.length);
  const [least, most] = [sorted[strays], sorted[sorted.length - 1 - strays]];
  if (least === most) throw new Error('The picture is one flat value, so there is nothing to fit.');
  // `levels` names the values that become 0 and 1, and a signed field's range starts at -1.
  const low = valueRange(recipe)[0] < 0 ? (least + most) / 2 : least;
  const digits = 4 + Math.max(Math.ceil(Math.log10(Math.max(-least, most) / (most - least))), 0);
  return [tidy(low, digits), tidy(most, digits)];
}

/** Fits the levels of the noise that is being edited. */
export function fitLevels(editor: Editor): void {
  const { store, channel } = editor;
  const field = activeField(editor);
  const path = store.value.kind === 'pack' ? ['channels', channel.value] : [];
  if (field?.kind === 'noise') fittedLevels(editor, field).then((levels) => store.edit(path, { levels }), report);
}
