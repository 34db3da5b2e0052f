import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { isSlowToStart } from '../../compiler/queries.ts';
import type { ExportContext } from '../../export/context.ts';
import type { ExportNote } from '../../export/notes/advice.ts';
import type { ImagePlan } from '../../export/plan/image.ts';
import { type ExportPlan, planExport } from '../../export/plan/index.ts';
import { writePlan } from '../../export/write.ts';
import type { DistributeBands, SaveFile } from '../../export/write-images.ts';
import { noteText } from '../../notes/note.ts';
import { RecipeError } from '../../recipe/error.ts';
import { isProgram } from '../../recipe/traits.ts';
import { type Loaded, loadRecipe, whatIsAt } from '../load.ts';
import { clearBar, createBar, print, tell } from '../terminal.ts';
import { nodeDeflate } from './deflate.ts';
import { type RenderFlags, readFlags } from './flags.ts';
import { createPool, type Pool } from './pool.ts';
import { saveFiles, tidyUpOnSignals } from './save.ts';

/** A thread takes about as long to start as this many pixels take to write. */
const PIXELS_PER_THREAD = 2 ** 20;

/** Each thread holds a few bands, so on very wide images each one more takes about 25 MB. */
const [WIDE, THREADS_WHEN_WIDE] = [8192, 4];

function usefulThreads({ fields, maps: [{ picture }], files }: ImagePlan, asked: number | undefined): number {
  // A graph's images are made once and handed round, but each thread would grow a tree again.
  if (fields.some((field) => field && !isProgram(field) && isSlowToStart(field))) return 1;
  const pixels = picture.width * picture.height * (picture.slices ?? 1) * files.length;
  const allowed = asked ?? Math.min(availableParallelism(), picture.width > WIDE ? THREADS_WHEN_WIDE : Infinity);
  return Math.min(allowed, Math.ceil(pixels / PIXELS_PER_THREAD));
}

function refuseLosses(inputs: Loaded[], plans: ExportPlan[]): void {
  // A PNG may replace the one that it was read from, because it keeps the recipe.
  const recipeFiles = inputs.flatMap(({ path }) => (path && /\.(?!png$)\w+$/i.test(path) ? realpathSync(path) : []));
  const images = inputs.flatMap(({ images }) => images.map((path) => realpathSync(path)));
  const seen = new Set<string>();
  for (const { name } of plans.flatMap<{ name: string }>((plan) => plan.files)) {
    const path = whatIsAt(name) === 'file' ? realpathSync(name) : resolve(name);
    if (recipeFiles.includes(path))
      throw new RecipeError(`${name} is the recipe itself, and would be lost; write another file`);
    if (images.includes(path))
      throw new RecipeError(`${name} is an image that the recipe reads, and would be lost; write another file`);
    if (seen.has(path))
      throw new RecipeError(
        `two recipes would both be written to ${name}; give them different names, and put {name} in -o`,
      );
    seen.add(path);
  }
}

async function write(plan: ExportPlan, askedThreads: number | undefined): Promise<ExportNote[]> {
  const context: ExportContext = { deflate: nodeDeflate, onProgress: createBar() };
  let pool: Pool | undefined;
  const distribute: DistributeBands = (image, local, jobOptions) => {
    pool = createPool(image, usefulThreads(image, askedThreads), local, jobOptions);
    return pool;
  };
  const job = (save: SaveFile): Promise<ExportNote[]> =>
    writePlan(plan, save, context, distribute).finally(() => pool?.close());
  return saveFiles(job, { together: plan.type === 'image' && plan.maps.length > 1, onSaved: print });
}

export async function render(recipes: string[], flags: RenderFlags): Promise<void> {
  const { options, threads } = readFlags(flags);
  if (recipes.indexOf('-') !== recipes.lastIndexOf('-'))
    throw new RecipeError('standard input holds one recipe, but - is given twice');

  // Everything is checked before anything is written.
  const inputs: Loaded[] = [];
  for (const argument of recipes) inputs.push(await loadRecipe(argument, flags.set));
  const about = ({ stem }: Loaded, message: string): string => (inputs.length > 1 ? `${stem}: ${message}` : message);
  const plans = inputs.map((input) => {
    try {
      if (input.unopened.length > 0) throw new RecipeError(input.unopened[0]);
      return planExport(input.recipe, { ...options, file: options.file.replace(/\{name\}/gi, () => input.stem) });
    } catch (error) {
      throw error instanceof RecipeError ? new RecipeError(about(input, error.message)) : error;
    }
  });
  refuseLosses(inputs, plans);

  tidyUpOnSignals();
  for (const [i, input] of inputs.entries()) {
    for (const note of [...input.notes, ...(await write(plans[i], threads)).map(noteText)]) tell(about(input, note));
  }
  clearBar();
}
