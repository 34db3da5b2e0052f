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
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import type { RecipeInput } from '../../recipe/schema.ts';
import { isProgram } from '../../recipe/traits.ts';

export type ReadField = (recipe: FieldRecipe, raster: Raster, rect: Rect) => Promise<Float32Array>;

/** The name that an export's files share, without the places that number them. */
function zipName(file: string, seed: number): string {
  const stem = fillSeed(file, seed).replace(/[-_. ]?\{\w+\}|\.\w+$/g, '');
  return `${stem || 'pollen'}.zip`;
}

/** An export as one download: several files are zipped. Noise comes from `readNoise`, where that is given. */
async function write(
  recipe: RecipeInput,
  options: ExportOptions,
  readNoise?: ReadField,
  onProgress?: (done: number) => void,
): Promise<ExportedFile & { notes: ExportNote[] }> {
  const source = (field: FieldRecipe): FieldSource | undefined =>
    isProgram(field) && readNoise ? { read: (raster, rect) => readNoise(field, raster, rect) } : undefined;
  const { files, notes } = await exportBlobs(planExport(recipe, options), { source, onProgress });
  if (files.length === 1) return { ...files[0], notes };
  return { name: zipName(options.file, checkRecipe(recipe).seed), blob: await zipFiles(files), notes };
}

const jobs = { write };
export type Jobs = typeof jobs;
expose(jobs);
