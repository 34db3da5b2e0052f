// Exports, which would stall the page.

import { expose } from 'comlink';
import { checkRecipe } from '../../compiler/check.ts';
import {
  type ExportedFile,
  type ExportNote,
  type ExportOptions,
  exportBlobs,
  planExport,
  zipFiles,
} from '../../export/index.ts';
import { fillSeed } from '../../export/plan/names.ts';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { isProgram } from '../../recipe/traits.ts';

export type ReadMaps = (
  recipe: ProgramRecipe,
  options: MapOptions,
  raster: Raster,
  rect: Rect,
) => Promise<Float32Array[]>;

/** The name that an export's files share, without the places that number them. */
function zipName(file: string, seed: number): string {
  const stem = fillSeed(file, seed).replace(/[-_. ]?\{\w+\}|\.\w+$/g, '');
  return `${stem || 'pollen'}.zip`;
}

/** An export as one download: several files are zipped. The maps of noises and graphs come from `readMaps`, where that is given. */
async function write(
  recipe: RecipeInput,
  options: ExportOptions,
  readMaps?: ReadMaps,
  onProgress?: (done: number) => void,
): Promise<ExportedFile & { notes: ExportNote[] }> {
  const maps = (field: FieldRecipe, mapOptions: MapOptions): MapSource | undefined =>
    isProgram(field) && readMaps ? { read: (raster, rect) => readMaps(field, mapOptions, raster, rect) } : undefined;
  function source(field: FieldRecipe): FieldSource | undefined {
    const values = maps(field, { maps: ['value'] });
    return values && { read: async (raster, rect) => (await values.read(raster, rect))[0] };
  }
  const { files, notes } = await exportBlobs(planExport(recipe, options), { source, maps, onProgress });
  if (files.length === 1) return { ...files[0], notes };
  return { name: zipName(options.file, checkRecipe(recipe).seed), blob: await zipFiles(files), notes };
}

const jobs = { write };
export type ExportJobs = typeof jobs;
expose(jobs);
