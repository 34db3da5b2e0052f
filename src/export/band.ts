import { fieldSource } from '../bake/source.ts';
import { type FieldSource, imageRaster, sliceDepth } from '../field/raster.ts';
import type { FieldRecipe } from '../recipe/kinds/pack.ts';
import { treeSource } from '../tree/source.ts';
import { type Clipping, measureClipping } from './clipping.ts';
import { createTools, type ExportContext } from './context.ts';
import type { Packed } from './encoders/encoder.ts';
import { ENCODERS } from './encoders/index.ts';
import { createPainter, type Painter } from './maps/index.ts';
import { FORMATS } from './plan/formats.ts';
import type { ImagePlan } from './plan/image.ts';

/** Some rows of one of a plan's files. */
export interface BandTask {
  file: number;
  top: number;
  count: number;
}

export interface Band {
  packed: Packed;
  clipping: Clipping[];
}

/** Takes a band all the way from the field to its bytes. */
export type BandRenderer = (task: BandTask) => Promise<Band>;

/** The samples of a band, which in an atlas or a volume may cross several slices. */
async function paintBand(plan: ImagePlan, paint: Painter, { file, top, count }: BandTask): Promise<Float32Array> {
  const { world, cell, slicing, picture } = plan;
  const { x, y, slice } = plan.files[file];
  if (!slicing) return paint(imageRaster(world), { x, y: y + top, width: cell.width, height: count });

  const samples = new Float32Array(picture.width * count * picture.channels);
  const cellRow = cell.width * picture.channels;
  for (let done = 0; done < count; ) {
    const [row, within] = [Math.floor((top + done) / cell.height), (top + done) % cell.height];
    const rect = { x, y: y + within, width: cell.width, height: Math.min(cell.height - within, count - done) };
    for (let column = 0; column < slicing.columns; column++) {
      const z = sliceDepth(slice + row * slicing.columns + column, slicing.count);
      const part = await paint(imageRaster({ ...world, z }), rect);
      for (let j = 0; j < rect.height; j++) {
        samples.set(part.subarray(j * cellRow, (j + 1) * cellRow), ((done + j) * slicing.columns + column) * cellRow);
      }
    }
    done += rect.height;
  }
  return samples;
}

/** `context.onProgress` hears only of a tree's growth, which comes before the first band. */
export async function createBandRenderer(plan: ImagePlan, context: ExportContext): Promise<BandRenderer> {
  const { fields, format, map, picture } = plan;
  const tools = createTools(context);
  const cpuSource = (field: FieldRecipe): FieldSource =>
    field.kind === 'tree'
      ? treeSource(field, { signal: context.signal, onProgress: context.onProgress })
      : fieldSource(field);
  const sources = await Promise.all(
    fields.map(async (field) => field && ((await context.source?.(field)) ?? cpuSource(field))),
  );
  const painter = createPainter(plan, sources, tools.pause);
  const paint: Painter = async (raster, rect) => {
    await tools.pause();
    return painter(raster, rect);
  };
  const canClip = map === 'value' && !FORMATS[format].floatDepths.includes(picture.depth);
  return async (task) => {
    const samples = await paintBand(plan, paint, task);
    const clipping = canClip ? measureClipping(picture, samples) : [];
    return { packed: await ENCODERS[format].pack(picture, { ...task, samples }, tools), clipping };
  };
}
