import { warnOfUnknown } from '../recipe/options.ts';
import type { RecipeInput } from '../recipe/schema.ts';
import { type ExportedFile, toBlob } from './blobs.ts';
import type { ExportContext } from './context.ts';
import { inSequence } from './encoders/encoder.ts';
import { figureStream } from './figures/stream.ts';
import { FORMATS, formatOf } from './plan/formats.ts';
import { type ExportPlan, planExport } from './plan/index.ts';
import type { ExportOptions } from './plan/options.ts';
import { type DistributeBands, type SaveFile, writeImages } from './write-images.ts';

export async function writePlan(
  plan: ExportPlan,
  save: SaveFile,
  context: ExportContext,
  share?: DistributeBands,
): Promise<string[]> {
  context.signal?.throwIfAborted();
  if (plan.type === 'image') return [...plan.notes, ...(await writeImages(plan, save, context, share))];
  const { signal, onProgress } = context;
  await save(
    plan.files[0].name,
    inSequence(figureStream(plan.recipe, plan.format, { ...plan.size, signal, onProgress })),
  );
  return plan.notes;
}

/**
 * Exports a recipe piece by piece, in little memory at any size: `save` is called for each file in turn, and for
 * the maps of a set at once.
 * Gives the notes that a user should see, such as an atlas's layout or a warning about clipping.
 */
export async function streamExport(
  recipe: RecipeInput,
  options: ExportOptions,
  save: SaveFile,
  context: ExportContext = {},
): Promise<string[]> {
  warnOfUnknown(context, ['source', 'onProgress', 'signal', 'deflate']);
  return writePlan(planExport(recipe, options), save, context);
}

/** The same, with each file gathered into a blob. */
export async function exportFiles(
  recipe: RecipeInput,
  options: ExportOptions,
  context: ExportContext = {},
): Promise<{ files: ExportedFile[]; notes: string[] }> {
  const blobs: [name: string, blob: Promise<Blob>][] = [];
  const save: SaveFile = async (name, pieces) => {
    const blob = toBlob(pieces, name.endsWith('.tres') ? 'text/plain' : FORMATS[formatOf(name)].mediaType);
    blobs.push([name, blob]);
    await blob;
  };
  const notes = await streamExport(recipe, options, save, context);
  return { files: await Promise.all(blobs.map(async ([name, blob]) => ({ name, blob: await blob }))), notes };
}
