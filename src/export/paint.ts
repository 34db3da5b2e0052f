// The samples of a plan's files, from the maps of its fields.

import { fieldSource } from '../bake/bake.ts';
import { COLOR_MAPS, type MapName, type MapSource } from '../maps/maps.ts';
import { mapSource } from '../maps/source.ts';
import type { FieldSource, Raster, Rect } from '../raster/raster.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { hasChannels, isInked, isProgram } from '../recipe/traits.ts';
import type { ExportContext } from './context.ts';
import { dither } from './dither.ts';
import type { Tools } from './encoders/encoder.ts';
import { curvePixels } from './figures/curve-pixels.ts';
import { keepDetail } from './mesh/detail.ts';
import type { ImagePlan } from './plan/image.ts';

/** Where the pixels of one of a plan's fields come from. */
export interface Sources {
  /** The maps that `mapsToRead` lists. */
  maps: MapSource;
  /** The values alone, for a mesh's vertices and for notes. */
  values: FieldSource;
}

/** The plan's maps, and then the value if it is not among them: the notes are about the values. */
function mapsToRead({ maps }: ImagePlan): MapName[] {
  return [...new Set<MapName>([...maps.map(({ map }) => map), 'value'])];
}

/** The sources of each of a plan's fields. `context.onProgress` hears only of the slow work before the first pixel. */
export function sourcesOf(plan: ImagePlan, context: ExportContext): Promise<(Sources | undefined)[]> {
  const { samples, normalStrength, normalY } = plan;
  const options = { maps: mapsToRead(plan), samples, normalStrength, normalY };
  async function sourcesOfField(field: FieldRecipe): Promise<Sources> {
    const given = await context.source?.(field);
    const values = given ?? fieldSource(field, context);
    // A program's values are made in one run with its material. A tree or a surface is made once, for both sources.
    const maps = await context.maps?.(field, options);
    return { values, maps: maps ?? mapSource(field, options, context, isProgram(field) ? given : values) };
  }
  return Promise.all(plan.fields.map((field) => field && sourcesOfField(field)));
}

/** Is shown the values that were read from one of the plan's fields. */
export type OnValues = (field: number, values: Float32Array) => void;

/**
 * Gives the samples of a rect of the recipe's whole image for each of a plan's maps, with channels interleaved. The
 * next call may overwrite them.
 */
export type Painter = (raster: Raster, rect: Rect, onValues: OnValues) => Promise<Float32Array[]>;

function packPainter(sources: (Sources | undefined)[], { pause }: Tools): Painter {
  return async (raster, rect, onValues) => {
    const out = new Float32Array(rect.width * rect.height * sources.length);
    for (const [channel, source] of sources.entries()) {
      if (!source) continue;
      const [values] = await source.maps.read(raster, rect);
      onValues(channel, values);
      for (let i = 0; i < values.length; i++) out[i * sources.length + channel] = values[i];
      await pause();
    }
    return [out];
  };
}

function fieldPainter(plan: ImagePlan, sources: Sources, { pause }: Tools): Painter {
  const { recipe, maps, mesh, world, normalStrength } = plan;
  const valueIndex = mapsToRead(plan).indexOf('value');
  let samples: Float32Array[] = [];
  return async (raster, rect, onValues) => {
    samples = await sources.maps.read(raster, rect, samples);
    onValues(0, samples[valueIndex]);
    for (const [i, { map, picture }] of maps.entries()) {
      await pause();
      if (COLOR_MAPS.includes(map) && picture.depth === 8) dither(samples[i], rect, recipe, world);
      if (map === 'normal' && mesh) await keepDetail(sources.values, mesh, normalStrength, raster, rect, samples[i]);
    }
    return samples.slice(0, maps.length);
  };
}

export function createPainter(plan: ImagePlan, sources: (Sources | undefined)[], tools: Tools): Painter {
  const { recipe } = plan;
  if (isInked(recipe)) {
    const draw = curvePixels(recipe, plan.world);
    return async (_raster, rect) => [draw(rect)];
  }
  return hasChannels(recipe) ? packPainter(sources, tools) : fieldPainter(plan, sources[0] as Sources, tools);
}
