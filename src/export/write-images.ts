import { type Band, type BandRenderer, type BandTask, createBandRenderer, sourcesOf } from './band.ts';
import { createTools, type ExportContext, GROWING } from './context.ts';
import type { Packed, Piece } from './encoders/encoder.ts';
import { bandsOf, ENCODERS } from './encoders/index.ts';
import { measuredNotes } from './notes/measured.ts';
import { joinTallies, NO_VALUES } from './notes/tally.ts';
import type { ImagePlan } from './plan/image.ts';

/** Stores one file. It must read `pieces` to the end, and keep nothing if they throw. */
export type SaveFile = (name: string, pieces: AsyncIterable<Piece>) => Promise<void>;

/** Something that renders `ahead` bands at once, such as a pool of threads. */
export interface BandPool {
  render: BandRenderer;
  ahead: number;
}

/** The results of `tasks` in order, with a bounded number under way. */
async function* inOrder(tasks: Iterable<BandTask>, { render, ahead }: BandPool): AsyncGenerator<Band, undefined> {
  const underWay: Promise<Band>[] = [];
  for (const task of tasks) {
    const band = render(task);
    // A failure is reported when its turn comes, and not at all if an earlier one ends the export.
    band.catch(() => {});
    underWay.push(band);
    if (underWay.length >= ahead) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}

/** Streams every file of the plan to `save`, and gives any warnings about what was written. */
export async function writeImages(
  plan: ImagePlan,
  save: SaveFile,
  context: ExportContext,
  pool?: BandPool,
): Promise<string[]> {
  const { files, picture, format } = plan;
  const bands = bandsOf(picture);
  function* tasks(): Generator<BandTask> {
    for (const file of files.keys()) for (const band of bands) yield { file, ...band };
  }
  let grown = 0;
  const onGrowth = (share: number): void => {
    grown = Math.max(grown, GROWING * share);
    context.onProgress?.(grown);
  };
  const sources = await sourcesOf(plan, { ...context, onProgress: onGrowth });
  const results = inOrder(tasks(), pool ?? { render: await createBandRenderer(plan, context, sources), ahead: 1 });

  let done = 0;
  let tallies = plan.fields.map(() => NO_VALUES);
  async function* bandsOfOneFile(): AsyncGenerator<Packed> {
    for (const _ of bands) {
      const band = (await results.next()).value as Band;
      context.signal?.throwIfAborted();
      tallies = tallies.map((tally, field) => joinTallies(tally, band.tallies[field]));
      yield band.packed;
      context.onProgress?.(1 - (1 - grown) * (1 - ++done / (files.length * bands.length)));
    }
  }
  const tools = createTools(context);
  for (const { name } of files) await save(name, ENCODERS[format].assemble(picture, bandsOfOneFile(), tools));
  return measuredNotes(plan, tallies, sources);
}
