import { noteText } from '../notes/note.ts';
import { warnOfUnknown } from '../recipe/options.ts';
import type { RecipeInput } from '../recipe/schema.ts';
import { type ExportedFile, toBlob } from './blobs.ts';
import type { ExportContext } from './context.ts';
import { inSequence } from './encoders/encoder.ts';
import { figureStream } from './figures/stream.ts';
import type { ExportNote } from './notes/advice.ts';
import { FORMATS, formatOf } from './plan/formats.ts';
import { type ExportPlan, planExport } from './plan/index.ts';
import type { ExportOptions } from './plan/options.ts';
import { type DistributeBands, type SaveFile, writeImages } from './write-images.ts';

export async function writePlan(
  plan: ExportPlan,
  save: SaveFile,
  context: ExportContext,
  distribute?: DistributeBands,
): Promise<ExportNote[]> {
  context.signal?.throwIfAborted();
  if (plan.type === 'image') return [...plan.notes, ...(await writeImages(plan, save, context, distribute))];
  const { signal, onProgress } = context;
  await save(
    plan.files[0].name,
    inSequence(figureStream(plan.recipe, plan.format, { ...plan.size, signal, onProgress })),
  );
  return plan.notes;
}

const CONTEXT_KEYS = ['source', 'maps', 'onProgress', 'signal', 'deflate'];

/**
 * Exports a recipe piece by piece, in little memory at any size: `save` is called for each file in turn, and for
 * the maps of a set at once.
 * Gives the notes that a user should see, such as an atlas's layout or a warning about clipping.
 *
 * @example
 * ```js
 * import { open } from 'node:fs/promises';
 * import { streamExport } from 'pollen-noise';
 *
 * await streamExport({ kind: 'noise' }, { file: 'heights.exr', width: 256 }, async (name, pieces) => {
 *   const file = await open(name, 'w');
 *   for await (const { position, bytes } of pieces) await file.write(bytes, 0, bytes.length, position);
 *   await file.close();
 * });
 * ```
 */
export async function streamExport(
  recipe: RecipeInput,
  options: ExportOptions,
  save: SaveFile,
  context: ExportContext = {},
): Promise<string[]> {
  warnOfUnknown(context, CONTEXT_KEYS);
  return (await writePlan(planExport(recipe, options), save, context)).map(noteText);
}

/** Writes a plan's files into blobs. Its notes stay data, so that the editor can apply their advice. */
export async function exportBlobs(
  plan: ExportPlan,
  context: ExportContext,
): Promise<{ files: ExportedFile[]; notes: ExportNote[] }> {
  const blobs: [name: string, blob: Promise<Blob>][] = [];
  const save: SaveFile = async (name, pieces) => {
    const blob = toBlob(pieces, name.endsWith('.tres') ? 'text/plain' : FORMATS[formatOf(name)].mediaType);
    blobs.push([name, blob]);
    await blob;
  };
  const notes = await writePlan(plan, save, context);
  return { files: await Promise.all(blobs.map(async ([name, blob]) => ({ name, blob: await blob }))), notes };
}

/**
 * Exports a recipe as `pollen render` does, and gives each file as a blob, with the notes that a user should see.
 * For files that are too large to hold in memory, use `streamExport`.
 *
 * @example
 * ```js
 * import { exportFiles } from 'pollen-noise';
 *
 * const { files } = await exportFiles({ kind: 'noise' }, { file: 'rock_{map}.png', width: 256, map: ['color', 'normal'] });
 * for (const { name, blob } of files) console.log(name, blob.size);
 * ```
 */
export async function exportFiles(
  recipe: RecipeInput,
  options: ExportOptions,
  context: ExportContext = {},
): Promise<{ files: ExportedFile[]; notes: string[] }> {
  warnOfUnknown(context, CONTEXT_KEYS);
  const { files, notes } = await exportBlobs(planExport(recipe, options), context);
  return { files, notes: notes.map(noteText) };
}
