// Cuts passes over millions of cells into jobs that can be paused.
import { type Job, within } from '../../field/turn.ts';

/** Does `work` for the indices below `count`, a batch at a time. */
export function* inBatches(count: number, work: (from: number, to: number) => void, batch = 16_384): Job<void> {
  for (let from = 0; from < count; from += batch) {
    work(from, Math.min(from + batch, count));
    yield from / count;
  }
}

/** One job after another, each as an equal part of the whole. */
export function* inTurn(jobs: Job<void>[]): Job<void> {
  for (const [i, job] of jobs.entries()) yield* within(i / jobs.length, (i + 1) / jobs.length, job);
}
