// A graph's `tile` makes its nodes repeat, but a formula can still spoil that.

import type { Note } from '../../notes/note.ts';
import { type FieldSource, imageRaster, type Raster } from '../../raster/raster.ts';
import { hasNodes } from '../../recipe/traits.ts';
import type { ImagePlan } from '../plan/image.ts';
import type { ExportedField } from './advice.ts';

/** How far to either side of an edge it is probed, in pixels; and the most pixels that are probed along it. */
const [OFFSET, PROBES] = [0.01, 1024];
/** A seam is a step of more than one 8-bit code, along more than this fraction of an edge. */
const [STEP, MIN_FRACTION] = [1 / 255, 0.01];

function differ(a: Float32Array, b: Float32Array): boolean {
  return a.filter((value, i) => Math.abs(value - b[i]) > STEP).length > MIN_FRACTION * a.length;
}

/**
 * `at(end, side)` gives the values just before (-1) or just after (1) the start (0) or the end (1) of a period. Edges
 * match if the field runs on smoothly across them, or if it repeats, as a wall does that has a joint there.
 */
async function hasSeam(at: (end: number, side: number) => Promise<Float32Array>): Promise<boolean> {
  const [first, last] = [await at(0, 1), await at(1, -1)];
  return differ(first, last) && (differ(first, await at(1, 1)) || differ(last, await at(0, -1)));
}

export async function seamNote(
  { world, slicing }: ImagePlan,
  { field, path }: ExportedField,
  source: FieldSource,
): Promise<Note | undefined> {
  if (!(hasNodes(field) && field.tile)) return undefined;
  const raster = imageRaster({ ...world, z: slicing ? 0.5 / slicing.count : 0 });
  const spans = [raster.scale, raster.scale / raster.aspect];
  /** Whole columns or rows at a scale that bounds their length. */
  const line = (axis: number, changes: (scale: number) => Partial<Raster>): Promise<Float32Array> => {
    const shrink = Math.min(PROBES / Math.max(...spans), 1);
    const [width, height] = spans.map((span, along) => (along === axis ? 1 : Math.ceil(span * shrink)));
    const probed = { ...raster, scale: raster.scale * shrink, left: 0.5, top: height - 0.5 };
    return source.read({ ...probed, ...changes(probed.scale) }, { x: 0, y: 0, width, height });
  };
  const isFlat = raster.projection === 'flat';
  const seams = [
    isFlat &&
      (await hasSeam((end, side) => line(0, (scale) => ({ left: end * scale + side * OFFSET })))) &&
      'the left and right edges',
    isFlat &&
      (await hasSeam((end, side) => line(1, (scale) => ({ top: (end * scale) / raster.aspect + side * OFFSET })))) &&
      'the top and bottom edges',
    slicing &&
      (await hasSeam((end, side) => probeSlice(source, raster, end + side * 1e-5))) &&
      'the last slice or frame and the first',
  ].filter(Boolean);
  if (seams.length === 0) return undefined;
  const cause = 'a formula uses the coordinates in a way that does not repeat, or a node cannot tile';
  return { finding: `${path}tile is on, but there is a seam between ${seams.join(', and between ')}: ${cause}` };
}

function probeSlice(source: FieldSource, raster: Raster, z: number): Promise<Float32Array> {
  const scale = 65 * Math.min(raster.aspect, 1);
  const [width, height] = [scale, scale / raster.aspect].map(Math.ceil);
  return source.read({ ...raster, scale, left: 0.5, top: height - 0.5, z }, { x: 0, y: 0, width, height });
}
