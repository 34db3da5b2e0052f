// The pictures that the CPU makes. Exports have another worker, since a first picture needs none of their code.

import { expose, transfer } from 'comlink';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import { mapSource } from '../../maps/source.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { drawCurve, surveyCurve } from '../curve/jobs.ts';
import { contentKey, valuesKey } from '../state/keys.ts';
import { drawTree, surveyTree } from '../tree/jobs.ts';
import { handOver, type Preview, planesOf } from './preview.ts';

/** One for each channel of a pack. A source holds its grown tree, so that a second read costs little. */
const sources = new LruCache<MapSource>(4);

function sourceOf(recipe: FieldRecipe, options: MapOptions): MapSource {
  const key = String(options.maps) === 'value' ? valuesKey(recipe) : contentKey([recipe, options]);
  return sources.get(key, () => mapSource(recipe, options));
}

async function read(recipe: FieldRecipe, raster: Raster, rect: Rect): Promise<Float32Array> {
  const [values] = await sourceOf(recipe, { maps: ['value'] }).read(raster, rect);
  return transfer(values, [values.buffer]);
}

async function preview(recipe: FieldRecipe, options: MapOptions, raster: Raster, rect: Rect): Promise<Preview> {
  const began = performance.now();
  const planes = await planesOf(sourceOf(recipe, options), options, raster, rect);
  return handOver({ planes, milliseconds: performance.now() - began });
}

const jobs = { read, preview, surveyCurve, drawCurve, surveyTree, drawTree };
export type PictureJobs = typeof jobs;
expose(jobs);
