import type { AlphaMode } from '../backends/sampler/opacity.ts';
import type { FieldSource } from '../raster/raster.ts';
import { utf8 } from '../util/bytes.ts';
import type { JobOptions } from '../util/jobs.ts';
import { type Band, type BandRenderer, type BandTask, createBandRenderer } from './band.ts';
import { createTools, type ExportContext, PREPARATION } from './context.ts';
import type { Packed, Piece } from './encoders/encoder.ts';
import { bandsOf, ENCODERS } from './encoders/index.ts';
import { probeAlphaMode } from './engines/alpha-mode.ts';
import { godotMaterial } from './engines/godot-material.ts';
import { geometryOf } from './mesh/geometry.ts';
import { glb } from './mesh/glb.ts';
import type { ExportNote } from './notes/advice.ts';
import { measuredNotes } from './notes/measured.ts';
import { joinTallies, NO_VALUES } from './notes/tally.ts';
import { sourcesOf } from './paint.ts';
import type { ImagePlan } from './plan/image.ts';
import { fillMap } from './plan/names.ts';

/**
 * Stores one file. It must read `pieces` to the end, and keep nothing if they throw. The maps of a set are made
 * together, so it is called for all of them at once.
 */
export type SaveFile = (name: string, pieces: AsyncIterable<Piece>) => Promise<void>;

/** Something that renders `ahead` bands at once, such as a pool of threads. */
export interface BandPool {
  render: BandRenderer;
  ahead: number;
}

/** Hands out a plan's bands, given the renderer of this thread. `jobOptions` follows slow work before the first. */
export type DistributeBands = (plan: ImagePlan, local: BandRenderer, jobOptions: JobOptions) => BandPool;

/** A failure is reported when its turn comes, and not at all if an earlier one ends the export. */
function quietly<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => {});
  return promise;
}

/** The results of `tasks` in order, with a bounded number under way. */
async function* inOrder(tasks: Iterable<BandTask>, { render, ahead }: BandPool): AsyncGenerator<Band, undefined> {
  const underWay: Promise<Band>[] = [];
  for (const task of tasks) {
    underWay.push(quietly(render(task)));
    if (underWay.length >= ahead) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}

/**
 * Deals out the lists that `next` gives, one item to each reader, `length` times. A reader never waits for another:
 * what it has not yet taken is kept for it.
 */
function deal<Item>(next: () => Promise<Item[]>, readers: number, length: number): AsyncGenerator<Item>[] {
  const hands = Array.from({ length: readers }, (): Promise<Item>[] => []);
  return hands.map(async function* (hand) {
    for (let taken = 0; taken < length; taken++) {
      if (hand.length === 0) {
        const items = next();
        for (const [reader, waiting] of hands.entries()) waiting.push(quietly(items.then((all) => all[reader])));
      }
      yield hand.shift() as Promise<Item>;
    }
  });
}

async function* wholeFile(bytes: Uint8Array): AsyncGenerator<Piece> {
  yield { position: 0, bytes };
}

/** Streams every file of the plan to `save`, and gives any warnings about what was written. */
export async function writeImages(
  plan: ImagePlan,
  save: SaveFile,
  context: ExportContext,
  distribute: DistributeBands = (_plan, render) => ({ render, ahead: 1 }),
): Promise<ExportNote[]> {
  const { sheets, maps, format, mesh } = plan;
  const bands = bandsOf(maps.map(({ picture }) => picture).reduce((a, b) => (b.channels > a.channels ? b : a)));
  function* tasks(): Generator<BandTask> {
    for (const sheet of sheets.keys()) for (const band of bands) yield { sheet, ...band };
  }
  let prepared = 0;
  const onPreparation = (fraction: number): void => {
    prepared = Math.max(prepared, PREPARATION * fraction);
    context.onProgress?.(prepared);
  };
  const starting = { ...context, onProgress: onPreparation };
  const sources = await sourcesOf(plan, starting);
  const values = sources.map((source) => source?.values);
  const results = inOrder(tasks(), distribute(plan, await createBandRenderer(plan, starting, sources), starting));

  let done = 0;
  let [tallies, curl] = [plan.fields.map(() => NO_VALUES), NO_VALUES];
  const failures: unknown[] = [];
  async function nextBand(): Promise<Packed[]> {
    // Once one file of a set has failed, the others stop too.
    if (failures.length > 0) throw failures[0];
    const band = (await results.next()).value as Band;
    context.signal?.throwIfAborted();
    tallies = tallies.map((tally, field) => joinTallies(tally, band.tallies[field]));
    curl = joinTallies(curl, band.curl);
    context.onProgress?.(1 - (1 - prepared) * (1 - ++done / (sheets.length * bands.length)));
    return band.packed;
  }
  const tools = createTools(context);
  let probed: Promise<AlphaMode> | undefined;
  const alphaMode = (): Promise<AlphaMode> => (probed ??= probeAlphaMode(plan, context));
  for (const sheet of sheets) {
    const dealt = deal(nextBand, maps.length, bands.length);
    const images = maps.map(({ picture }, i) => ENCODERS[format].assemble(picture, dealt[i], tools));
    const readGeometry = mesh && (() => geometryOf(plan, mesh, sheet, values[0] as FieldSource));
    const saving = readGeometry
      ? [save(sheet.name, glb(plan, images, readGeometry, alphaMode))]
      : maps.map(async ({ label }, i) => save(fillMap(sheet.name, label), images[i]));
    await Promise.all(saving.map((saved) => saved.catch((error) => failures.push(error))));
    if (failures.length > 0) throw failures[0];
  }
  for (const { name, pattern } of plan.materials)
    await save(name, wholeFile(utf8(godotMaterial(plan, pattern, await alphaMode()))));
  return measuredNotes(plan, { tallies, curl }, values);
}
