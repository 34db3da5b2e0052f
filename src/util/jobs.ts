/** Resolves once other tasks have had a turn. Unlike a timer, a message is not slowed down in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Long work that can be paused: it yields the fraction that is done, from 0 to 1, at least every few milliseconds. */
export type Job<Result> = Generator<number, Result, undefined>;

/** A job as the part of a larger one that runs from one fraction of its progress to another. */
export function* within<Result>(from: number, to: number, job: Job<Result>): Job<Result> {
  for (let next = job.next(); ; next = job.next()) {
    if (next.done) return next.value;
    yield from + (to - from) * next.value;
  }
}

export function finishNow<Result>(job: Job<Result>): Result {
  for (let next = job.next(); ; next = job.next()) if (next.done) return next.value;
}

export interface JobOptions {
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the fraction that is done, if the work is not done at once. */
  onProgress?(fraction: number): void;
}

/** Milliseconds of work between the turns that other tasks get. */
const SLICE_MS = 30;

/** Does a job in short slices of time, between which the thread is free for timers, signals and messages. */
export async function finishInSlices<Result>(
  job: Job<Result>,
  { signal, onProgress }: JobOptions = {},
): Promise<Result> {
  signal?.throwIfAborted();
  let deadline = performance.now() + SLICE_MS;
  for (let next = job.next(); ; next = job.next()) {
    if (next.done) return next.value;
    if (performance.now() < deadline) continue;
    onProgress?.(next.value);
    await nextTask();
    signal?.throwIfAborted();
    deadline = performance.now() + SLICE_MS;
  }
}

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
