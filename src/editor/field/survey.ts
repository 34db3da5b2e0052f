import { type FieldImage, imageRaster } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import type { Editor } from '../editor.ts';
import { aspectOf } from '../state/output.ts';
import { unfaded } from './stand-ins.ts';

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
  const source = sources.of(unfaded(field));
  const raster = { ...imageRaster({ width, height, z: clock.value }), aspect };
  return { width, height, data: await source.read(raster, { x: 0, y: 0, width, height }) };
}
