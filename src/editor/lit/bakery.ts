import { type Remote, wrap } from 'comlink';
import type { MapName } from '../../export/index.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { report } from '../notify.ts';
import { valuesKey } from '../state/keys.ts';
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

/** The longer sides of the drafts. Together they add little to the whole. */
const DRAFTS = [128, 384];
/** A first draft that takes longer than this is busy with an image node. */
const LONG_DRAFT_MS = 500;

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
  private underWay: { field: FieldRecipe; isFirst: boolean; began: number } | undefined;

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
    if (this.isWasted(order)) runJob((jobs) => jobs.cancel()).catch(report);
    this.progress = 0;
    this.start(order);
    if (!order) this.deliver(undefined, 1);
  }

  /** Whether the work under way is best dropped. A first draft mostly is not, or a drag would show nothing. */
  private isWasted(next: Order | undefined): boolean {
    if (!this.underWay) return false;
    const { field, isFirst, began } = this.underWay;
    if (!next || !isFirst) return true;
    const nodesOf = (recipe: FieldRecipe): string => valuesKey({ ...recipe, material: undefined, time: undefined });
    return performance.now() - began > LONG_DRAFT_MS && nodesOf(field) !== nodesOf(next.field);
  }

  private async bake({ field, maps, aspect, side, options }: Order, isStale: () => boolean): Promise<void> {
    const sides = [...DRAFTS.filter((draft) => 2 * draft <= side), side];
    for (const longer of sides) {
      const [width, height] = [aspect, 1 / aspect].map((ratio) => Math.ceil(longer * Math.min(ratio, 1) - 1e-6));
      this.underWay = { field, isFirst: longer === sides[0], began: performance.now() };
      const images = await runJob((jobs) => jobs.bake(field, maps, width, height, options)).finally(() => {
        this.underWay = undefined;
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
