import { fieldSource } from '../bake/source.ts';
import { type FieldSource, imageRaster, type Raster, type Rect, sliceDepth } from '../field/raster.ts';
import { createTools, type ExportContext } from './context.ts';
import type { Packed } from './encoders/encoder.ts';
import { ENCODERS } from './encoders/index.ts';
import { createPainter, type ReadField } from './maps/index.ts';
import { joinTallies, NO_VALUES, type Tally, tallyValues } from './notes/tally.ts';
import type { ImagePlan } from './plan/image.ts';

/** Some rows of one of a plan's files. */
export interface BandTask {
  file: number;
  top: number;
  count: number;
}

export interface Band {
  packed: Packed;
  /** The values that it was made from, for each of the plan's fields. */
  tallies: Tally[];
}

/** Takes a band all the way from the field to its bytes. */
export type BandRenderer = (task: BandTask) => Promise<Band>;

/** The spare cells of an atlas are 0, which in a map of vectors is level ground or no motion. */
function blankSamples({ map, picture }: ImagePlan, rows: number): Float32Array {
  const samples = new Float32Array(picture.width * rows * picture.channels);
  if (map === 'normal' || map === 'flow') {
    samples.fill(0.5);
    for (let blue = 2; blue < samples.length; blue += 3) samples[blue] = map === 'normal' ? 1 : 0;
  }
  return samples;
}

/** The samples of a band, which in an atlas or a volume may cross several slices. */
async function paintBand(
  plan: ImagePlan,
  paint: (raster: Raster, rect: Rect) => Promise<Float32Array>,
  { file, top, count }: BandTask,
): Promise<Float32Array> {
  const { world, cell, slicing, picture } = plan;
  const { x, y, slice } = plan.files[file];
  if (!slicing) return paint(imageRaster(world), { x, y: y + top, width: cell.width, height: count });

  const samples = blankSamples(plan, count);
  const cellRow = cell.width * picture.channels;
  for (let done = 0; done < count; ) {
    const [row, within] = [Math.floor((top + done) / cell.height), (top + done) % cell.height];
    const rect = { x, y: y + within, width: cell.width, height: Math.min(cell.height - within, count - done) };
    const first = slice + row * slicing.columns;
    for (let column = 0; column < Math.min(slicing.columns, slicing.count - first); column++) {
      const z = sliceDepth(first + column, slicing.count);
      const part = await paint(imageRaster({ ...world, z }), rect);
      for (let j = 0; j < rect.height; j++) {
        samples.set(part.subarray(j * cellRow, (j + 1) * cellRow), ((done + j) * slicing.columns + column) * cellRow);
      }
    }
    done += rect.height;
  }
  return samples;
}

/** A source for each of a plan's fields. `context.onProgress` hears only of the slow work before the first pixel. */
export function sourcesOf({ fields }: ImagePlan, context: ExportContext): Promise<(FieldSource | undefined)[]> {
  return Promise.all(
    fields.map(async (field) => field && ((await context.source?.(field)) ?? fieldSource(field, context))),
  );
}

export async function createBandRenderer(
  plan: ImagePlan,
  context: ExportContext,
  given?: (FieldSource | undefined)[],
): Promise<BandRenderer> {
  const { fields, format, picture } = plan;
  const tools = createTools(context);
  const sources = given ?? (await sourcesOf(plan, context));
  const painter = createPainter(plan, tools.pause);
  return async (task) => {
    const tallies = fields.map(() => NO_VALUES);
    const read: ReadField = async (field, raster, rect) => {
      const values = await (sources[field] as FieldSource).read(raster, rect);
      tallies[field] = joinTallies(tallies[field], tallyValues(values, picture.floors[field], picture.depth));
      return values;
    };
    const paint = async (raster: Raster, rect: Rect): Promise<Float32Array> => {
      await tools.pause();
      return painter(read, raster, rect);
    };
    const samples = await paintBand(plan, paint, task);
    return { packed: await ENCODERS[format].pack(picture, { ...task, samples }, tools), tallies };
  };
}
