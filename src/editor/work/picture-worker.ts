// The pictures that the CPU makes. Exports have another worker, since a first picture needs none of their code.
import { expose, transfer } from 'comlink';
import { fieldSource } from '../../bake/bake.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { drawCurve, surveyCurve } from '../curve/jobs.ts';
import { valuesKey } from '../state/keys.ts';
import { drawTree, surveyTree } from '../tree/jobs.ts';

/** One for each channel of a pack. A source holds its grown tree, so that a second read costs little. */
const CACHED_SOURCES = 4;
const sources = new Map<string, FieldSource>();

async function read(recipe: FieldRecipe, raster: Raster, rect: Rect): Promise<Float32Array> {
  const key = valuesKey(recipe);
  const source = sources.get(key) ?? fieldSource(recipe);
  sources.delete(key);
  sources.set(key, source);
  if (sources.size > CACHED_SOURCES) sources.delete([...sources.keys()][0]);
  const values = await source.read(raster, rect);
  return transfer(values, [values.buffer]);
}

const jobs = { read, surveyCurve, drawCurve, surveyTree, drawTree };
export type PictureJobs = typeof jobs;
expose(jobs);
