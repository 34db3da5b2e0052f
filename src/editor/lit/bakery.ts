import { type Remote, wrap } from 'comlink';
import type { MapName } from '../../export/index.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import { report } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import { latest } from '../work/latest.ts';
import type { Jobs, MapOptions } from './worker.ts';

/** The maps that a view wants. */
export interface Order {
  field: FieldRecipe;
  maps: MapName[];
  aspect: number;
  /** The longer side of the final maps. */
  side: number;
  options: MapOptions;
}

const DRAFT_SIDE = 128;
/** Each step has 9 times the pixels of the last, so that the drafts add little to the whole. */
const REFINEMENT = 3;

let running: { jobs: Remote<Jobs>; failure: Promise<never> } | undefined;

/** Runs a job in the one worker, which stays, since it holds a graph's image nodes. */
export function runJob<Result>(job: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
  if (!running) {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const failure = new Promise<never>((_, reject) => {
      worker.onerror = ({ message = 'it did not load' }) => {
        worker.terminate();
        running = undefined;
        reject(new Error(`The worker that makes a material's maps failed: ${message}`));
      };
    });
    running = { jobs: wrap<Jobs>(worker), failure };
  }
  return Promise.race([job(running.jobs), running.failure]);
}

/** Makes the maps of the newest order, small at first and then finer. Its value is the newest whole set. */
export class Bakery extends Signal<ImageBitmap[] | undefined> {
  /** How far the order has come, from 0 to 1. */
  progress = 1;
  private key: string | undefined;
  private isRefining = false;

  private readonly start = latest<Order | undefined>(
    async (order, isStale) => order && this.bake(order, isStale),
    (error) => {
      report(error);
      this.deliver(undefined, 1);
    },
  );

  constructor() {
    super(undefined);
  }

  /** With no order, it stops and forgets its maps. */
  want(order: Order | undefined): void {
    const key = JSON.stringify(order);
    if (key === this.key) return;
    this.key = key;
    // A draft may finish, or a drag would show nothing until it ends.
    if (this.isRefining || (!order && this.progress < 1)) runJob((jobs) => jobs.cancel()).catch(report);
    this.progress = 0;
    this.start(order);
    if (!order) this.deliver(undefined, 1);
  }

  private async bake({ field, maps, aspect, side, options }: Order, isStale: () => boolean): Promise<void> {
    const sides = [DRAFT_SIDE, DRAFT_SIDE * REFINEMENT].filter((draft) => 2 * draft <= side);
    for (const longer of [...sides, side]) {
      const [width, height] = [aspect, 1 / aspect].map((ratio) => Math.ceil(longer * Math.min(ratio, 1) - 1e-6));
      this.isRefining = longer > DRAFT_SIDE;
      const images = await runJob((jobs) => jobs.bake(field, maps, width, height, options)).finally(() => {
        this.isRefining = false;
      });
      if (this.key !== undefined) this.deliver(images, isStale() ? 0 : longer / side);
      if (isStale()) return;
    }
  }

  private deliver(images: ImageBitmap[] | undefined, progress: number): void {
    for (const image of this.value ?? []) image.close();
    this.progress = progress;
    this.set(images);
  }
}
