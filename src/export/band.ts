import { VECTOR_MAPS } from '../maps/maps.ts';
import { imageRaster, type Raster, type Rect, sliceDepth } from '../raster/raster.ts';
import { createTools, type ExportContext } from './context.ts';
import type { Packed } from './encoders/encoder.ts';
import { ENCODERS } from './encoders/index.ts';
import { joinTallies, NO_VALUES, type Tally, tallyValues } from './notes/tally.ts';
import { createPainter, type OnValues, type Sources, sourcesOf } from './paint.ts';
import type { ImagePlan, PlannedMap } from './plan/image.ts';

/** Some rows of one of a plan's sheets. */
export interface BandTask {
  sheet: number;
  top: number;
  count: number;
}

export interface Band {
  /** One for each of the plan's maps. */
  packed: Packed[];
  /** The values that it was made from, for each of the plan's fields. */
  tallies: Tally[];
  /** The samples of the curl map, if the plan has one. */
  curl: Tally;
}

/** Takes a band all the way from the field to its bytes. It must finish one band before it is given the next. */
export type BandRenderer = (task: BandTask) => Promise<Band>;

/** The spare cells of an atlas are 0, which in a map of vectors is level ground or no motion. */
function blankSamples({ map, picture }: PlannedMap, rows: number): Float32Array {
  const samples = new Float32Array(picture.width * rows * picture.channels);
  if (VECTOR_MAPS.includes(map)) {
    samples.fill(0.5);
    for (let blue = 2; blue < samples.length; blue += 3) samples[blue] = map === 'normal' ? 1 : 0;
  }
  return samples;
}

/** The samples of a band in each map. It may cross several slices of an atlas or a volume. */
async function paintBand(
  plan: ImagePlan,
  paint: (raster: Raster, rect: Rect) => Promise<Float32Array[]>,
  { sheet, top, count }: BandTask,
): Promise<Float32Array[]> {
  const { world, cell, slicing, maps } = plan;
  const { x, y, slice } = plan.sheets[sheet];
  if (!slicing) return paint(imageRaster(world), { x, y: y + top, width: cell.width, height: count });

  const samples = maps.map((map) => blankSamples(map, count));
  for (let done = 0; done < count; ) {
    const [row, within] = [Math.floor((top + done) / cell.height), (top + done) % cell.height];
    const rect = { x, y: y + within, width: cell.width, height: Math.min(cell.height - within, count - done) };
    const first = slice + row * slicing.columns;
    for (let column = 0; column < Math.min(slicing.columns, slicing.count - first); column++) {
      const z = sliceDepth(first + column, slicing.count);
      for (const [map, part] of (await paint(imageRaster({ ...world, z }), rect)).entries()) {
        const cellRow = part.length / rect.height;
        for (let j = 0; j < rect.height; j++) {
          const to = ((done + j) * slicing.columns + column) * cellRow;
          samples[map].set(part.subarray(j * cellRow, (j + 1) * cellRow), to);
        }
      }
    }
    done += rect.height;
  }
  return samples;
}

/** `context.onProgress` is as for `sourcesOf`. */
export async function createBandRenderer(
  plan: ImagePlan,
  context: ExportContext,
  given?: (Sources | undefined)[],
): Promise<BandRenderer> {
  const { fields, format, maps } = plan;
  const tools = createTools(context);
  const sources = given ?? (await sourcesOf(plan, context));
  const painter = createPainter(plan, sources, tools);
  const { floors, depth } = (maps.find(({ map }) => map === 'value') ?? maps[0]).picture;
  return async (task) => {
    const band: Band = { packed: [], tallies: fields.map(() => NO_VALUES), curl: NO_VALUES };
    const onValues: OnValues = (field, values) => {
      band.tallies[field] = joinTallies(band.tallies[field], tallyValues(values, floors[field], depth));
    };
    const paint = async (raster: Raster, rect: Rect): Promise<Float32Array[]> => {
      await tools.pause();
      return painter(raster, rect, onValues);
    };
    for (const [i, samples] of (await paintBand(plan, paint, task)).entries()) {
      const { map, picture } = maps[i];
      if (map === 'curl') band.curl = tallyValues(samples, 0, picture.depth);
      band.packed.push(await ENCODERS[format].pack(picture, { ...task, samples }, tools));
    }
    return band;
  };
}
