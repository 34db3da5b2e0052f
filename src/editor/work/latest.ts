import { nextTask } from '../../util/jobs.ts';

const RETRIES = 3;

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Gives a function that asks for `work` to be done in a task of its own, once however often it is called before that. */
export function deferred(work: () => void): () => void {
  let isAsked = false;
  return async () => {
    if (isAsked) return;
    isAsked = true;
    await nextTask();
    isAsked = false;
    work();
  };
}

/**
 * Runs `job` for one request at a time, and always goes on to the newest: those in between are skipped.
 * A job may stop early once `isStale()`. One that the GPU failed is tried again, since a lost context comes back.
 */
export function latest<Request>(
  job: (request: Request, isStale: () => boolean) => Promise<void>,
  onError: (error: unknown) => void,
): (request: Request) => void {
  let waiting: [Request] | undefined;
  let running = false;
  const isStale = (): boolean => waiting !== undefined;

  async function attempt(request: Request, retries: number): Promise<void> {
    try {
      await job(request, isStale);
    } catch (error) {
      if (isStale()) return;
      // By name, since an error from a worker has lost its class.
      if ((error as Error).name === 'RecipeError' || retries === 0) return onError(error);
      await pause(500);
      if (!isStale()) await attempt(request, retries - 1);
    }
  }

  return async (request) => {
    waiting = [request];
    if (running) return;
    running = true;
    while (waiting) {
      const [next] = waiting;
      waiting = undefined;
      await attempt(next, RETRIES);
    }
    running = false;
  };
}
