import { outputReader } from '../../backends/simd/bake.ts';
import type { Output } from '../../compiler/program.ts';
import { OCCLUDED_MAPS, SLOPED_MAPS } from '../../maps/maps.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasChannels, hasNodes, isInked } from '../../recipe/traits.ts';
import type { JobOptions } from '../../util/jobs.ts';
import type { Tools } from '../encoders/encoder.ts';
import { curvePixels } from '../figures/curve-pixels.ts';
import { keepDetail } from '../mesh/detail.ts';
import { hasMap, type ImagePlan } from '../plan/image.ts';
import { createSurveyor, occlusionRow } from './occlusion.ts';
import { createRowPainter } from './rows.ts';
import { slopesOfRow, withBorder } from './slopes.ts';

/** Gives the samples of a rectangle of the recipe's whole image for each of a plan's maps, with channels interleaved. */
export type MapMaker = (raster: Raster, rect: Rect, onValues: OnValues) => Promise<Float32Array[]>;

/** Is shown the values that were read from one of the plan's fields. */
export type OnValues = (field: number, values: Float32Array) => void;

const DEFAULTS: { [Name in Output]?: number } = { roughness: 0.8, occlusion: 1 };

type JobControl = JobOptions & Pick<Tools, 'pause'>;

function packMaps(sources: (FieldSource | undefined)[], { pause }: JobControl): MapMaker {
  return async (raster, rect, onValues) => {
    const out = new Float32Array(rect.width * rect.height * sources.length);
    for (const [channel, source] of sources.entries()) {
      if (!source) continue;
      const values = await source.read(raster, rect);
      onValues(channel, values);
      for (let i = 0; i < values.length; i++) out[i * sources.length + channel] = values[i];
      await pause();
    }
    return [out];
  };
}

/** Reads the field and its material's outputs once, and makes every map from that. */
function fieldMaps(recipe: FieldRecipe, plan: ImagePlan, source: FieldSource, pace: JobControl): MapMaker {
  const { maps, outputs, normalStrength, mesh } = plan;
  const read =
    hasNodes(recipe) && recipe.material && outputs.length > 1
      ? outputReader(recipe, outputs, pace)
      : async (raster: Raster, rect: Rect) => [await source.read(raster, rect)];
  const painters = maps.map((map) => createRowPainter(recipe, plan, map));
  const border = hasMap(plan, ...SLOPED_MAPS) ? 1 : 0;
  const survey = hasMap(plan, ...OCCLUDED_MAPS) ? createSurveyor(source) : undefined;

  return async (raster, rect, onValues) => {
    const { width, height } = rect;
    const [values, ...others] = await read(raster, border ? withBorder(rect) : rect);
    onValues(0, values);
    if (maps.length === 1 && maps[0].map === 'value') return [values];

    const surroundings = await survey?.(raster);
    const slopes = { east: new Float64Array(width), north: new Float64Array(width) };
    const occlusion = new Float32Array(width);
    const constants = new Map<number, Float32Array>();
    const constantRow = (value: number): Float32Array => {
      const row = constants.get(value) ?? new Float32Array(width).fill(value);
      constants.set(value, row);
      return row;
    };
    const outs = maps.map(({ picture }) => new Float32Array(width * height * picture.channels));
    for (let j = 0; j < height; j++) {
      const start = (j + border) * (width + 2 * border) + border;
      const cut = (all: Float32Array): Float32Array => all.subarray(start, start + width);
      const of = (output: Output): Float32Array =>
        others.length > 0 ? cut(others[outputs.indexOf(output) - 1]) : constantRow(DEFAULTS[output] ?? 0);
      const row = { x: rect.x, y: rect.y + j, values: cut(values), of, slopes, occlusion };
      if (border) await slopesOfRow(source, { raster, stretch: 1 }, rect, values, j, slopes);
      if (surroundings) occlusionRow(surroundings, raster, rect, j, row.values, normalStrength, occlusion);
      if (surroundings) for (const [x, factor] of of('occlusion').entries()) occlusion[x] *= factor;
      for (const [i, out] of outs.entries()) {
        const length = out.length / height;
        painters[i](row, out.subarray(j * length, (j + 1) * length));
      }
      await pace.pause();
    }
    const normals = outs[maps.findIndex(({ map }) => map === 'normal')];
    if (mesh) await keepDetail(source, mesh, normalStrength, raster, rect, normals);
    return outs;
  };
}

/** `sources` has one for each of the plan's fields. */
export function createMapMaker(plan: ImagePlan, sources: (FieldSource | undefined)[], pace: JobControl): MapMaker {
  const { recipe } = plan;
  if (isInked(recipe)) {
    const draw = curvePixels(recipe, plan.world);
    return async (_raster, rect) => [draw(rect)];
  }
  return hasChannels(recipe) ? packMaps(sources, pace) : fieldMaps(recipe, plan, sources[0] as FieldSource, pace);
}
