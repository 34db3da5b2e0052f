import { type Remote, wrap } from 'comlink';
import type { PictureJobs } from './picture-worker.ts';
import type { ExportJobs } from './worker.ts';

const startExports = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

export function pictureWorker(): LazyWorker<PictureJobs> {
  return new LazyWorker(() => new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' }));
}

/** A worker that starts with its first job, and can be stopped in the middle of any. */
export class LazyWorker<Jobs = ExportJobs> {
  private readonly start: () => Worker;
  private running: { worker: Worker; jobs: Remote<Jobs> } | undefined;
  /** How to fail each unfinished job, and when it began. */
  private readonly pending = new Map<(reason: Error) => void, number>();

  constructor(start = startExports) {
    this.start = start;
  }

  run<Result>(job: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
    if (!this.running) {
      const worker = this.start();
      worker.onerror = (event) =>
        this.stop(new Error(`The background worker failed: ${event.message ?? 'it did not load'}`));
      this.running = { worker, jobs: wrap<Jobs>(worker) };
    }
    const { jobs } = this.running;
    return new Promise((resolve, reject) => {
      this.pending.set(reject, performance.now());
      job(jobs)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  /** Milliseconds that the oldest unfinished job has run. */
  busyFor(): number {
    return Math.max(0, ...Array.from(this.pending.values(), (began) => performance.now() - began));
  }

  stop(reason: Error = new DOMException('Cancelled.', 'AbortError')): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.pending.keys()) reject(reason);
    this.pending.clear();
  }
}
