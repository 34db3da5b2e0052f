// Makes a field's maps on the CPU: its outputs are read once, and each map is made of those.
import { fieldSource } from '../bake/bake.ts';
import type { Output } from '../compiler/program.ts';
import { interiorOf } from '../raster/interior.ts';
import { readInPieces } from '../raster/pieces.ts';
import type { FieldSource, Raster, Rect } from '../raster/raster.ts';
import { withBorder } from '../raster/sample-grid.ts';
import { downsample, subsampleRaster, subsampleRect, supersampled } from '../raster/supersample.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { isProgram, valueRange } from '../recipe/traits.ts';
import type { JobOptions } from '../util/jobs.ts';
import { hasHeldEdges } from './edges.ts';
import { interleaveRow, type RowsOf, toMaskRow } from './interleave.ts';
import { COLOR_MAPS, type MapName, type MapOptions, type MapSource, OCCLUDED_MAPS, SLOPED_MAPS } from './maps.ts';
import { createOccluder } from './occlusion.ts';
import { checkMapOptions } from './options.ts';
import { channelsOf, outputsFor, outputsOf } from './outputs.ts';
import { createOutputReader } from './read-outputs.ts';
import { borderFor, createSlopeReader } from './slopes.ts';
import { fromWeightedLight, toWeightedLight } from './srgb.ts';
import { curlRow, flowRow, normalRow } from './vectors.ts';

/** The rows of an image `width` across, each without `border` numbers at either end, and from the row `border` on. */
function rowsOf(data: Float32Array, width: number, border = 0): RowsOf {
  return (j) => data.subarray((j + border) * width + border, (j + border + 1) * width - border);
}

function ofLength(length: number, spare?: Float32Array): Float32Array {
  return spare?.length === length ? spare : new Float32Array(length);
}

/** The value map alone is the field itself. */
function valueSource(field: FieldSource): MapSource {
  return {
    read: async (raster, rect, [spare] = []) => [
      await field.read(raster, rect, spare?.length === rect.width * rect.height ? spare : undefined),
    ],
  };
}

/**
 * The maps of any field, made on the calling thread. `jobOptions` stops or follows slow work, such as an erosion.
 * `values` supplies the field's pixels from elsewhere, such as a GPU.
 *
 * With several samples, each map is made at every sample and then averaged, colours as light. The exceptions are the
 * normal and the curl, which come from the averaged heights.
 */
export function mapSource(
  recipe: FieldRecipe,
  options: MapOptions,
  jobOptions?: JobOptions,
  values?: FieldSource,
): MapSource {
  const { maps, samples, normalStrength: strength, normalY } = checkMapOptions(recipe, options);
  const field = values ?? fieldSource(recipe, jobOptions);
  if (maps.length === 1 && maps[0] === 'value') return valueSource(supersampled(field, samples));
  const outputs = outputsFor(recipe, maps);
  // A tree or a surface is slow to start, so one source of it serves all that is read here.
  const readOutputs = createOutputReader(recipe, outputs, jobOptions, isProgram(recipe) ? values : field);
  const occluder = maps.some((map) => OCCLUDED_MAPS.includes(map)) && createOccluder(recipe, field, strength);
  const isSloped = maps.some((map) => SLOPED_MAPS.includes(map));
  // Fresh arrays cost page faults, and make V8 collect its whole heap. A read takes these, and gives them back at its end.
  let sparePlanes: Float32Array[] = [];
  const signY = normalY === 'up' ? 1 : -1;

  /** A map that needs no neighbours, from the outputs at each sample of a rect. */
  function pointMap(
    map: MapName,
    rows: (output: Output) => RowsOf,
    { width, height }: Rect,
    spare?: Float32Array,
  ): Float32Array {
    const channels = channelsOf(recipe, map);
    const fine = ofLength(width * height * channels * samples ** 2, spare);
    const [inputs, out] = [outputsOf(recipe, map).map(rows), rowsOf(fine, width * channels * samples)];
    for (let j = 0; j < height * samples; j++) {
      if (map === 'flow') flowRow(inputs[0](j), valueRange(recipe)[0], signY, out(j));
      else interleaveRow(inputs, j, out(j));
      if (map === 'mask') toMaskRow(out(j));
    }
    if (samples === 1 || !COLOR_MAPS.includes(map)) return downsample(fine, width, channels, samples);
    return fromWeightedLight(downsample(toWeightedLight(fine, channels), width, channels, samples), channels);
  }

  async function readPiece(raster: Raster, rect: Rect, spares: Float32Array[]): Promise<Float32Array[]> {
    jobOptions?.signal?.throwIfAborted();
    const grid = { raster, stretch: 1 };
    const interior = isSloped && hasHeldEdges(recipe, raster) ? interiorOf(grid, samples) : undefined;
    const border = isSloped ? borderFor(interior) : 0;
    const outer = withBorder(rect, border);
    const fineRaster = subsampleRaster(raster, samples);
    const scratch = outputs.map(() => ofLength(outer.width * outer.height * samples ** 2, sparePlanes.pop()));
    const planes = await readOutputs(fineRaster, subsampleRect(outer, samples), scratch);
    const rows = (output: Output) => rowsOf(planes[outputs.indexOf(output)], outer.width * samples, border * samples);

    if (occluder) {
      const occlude = await occluder(fineRaster, subsampleRect(rect, samples));
      const [heightRow, occlusionRow] = [rows('value'), rows('occlusion')];
      for (let j = 0; j < rect.height * samples; j++) occlude(j, heightRow(j), occlusionRow(j));
    }

    const heights = downsample(planes[0], outer.width, 1, samples);
    async function slopedMap(map: MapName, spare?: Float32Array): Promise<Float32Array> {
      const data = ofLength(3 * rect.width * rect.height, spare);
      const [heightRow, out] = [rowsOf(heights, outer.width, border), rowsOf(data, 3 * rect.width)];
      const slopesOf = createSlopeReader(supersampled(field, samples), grid, rect, heights, interior);
      const style = { strength, signY, isSphere: raster.projection === 'sphere' };
      for (let j = 0; j < rect.height; j++) {
        if (map === 'curl') curlRow(await slopesOf(j), style, out(j));
        else normalRow(heightRow(j), await slopesOf(j), style, out(j));
      }
      return data;
    }
    const made = await Promise.all(
      maps.map((map, i) =>
        SLOPED_MAPS.includes(map) ? slopedMap(map, spares[i]) : pointMap(map, rows, rect, spares[i]),
      ),
    );
    sparePlanes = scratch;
    return made;
  }

  return {
    read: (raster, rect, spares = []) =>
      readInPieces(rect, samples, (piece) => readPiece(raster, piece, piece === rect ? spares : [])),
  };
}
