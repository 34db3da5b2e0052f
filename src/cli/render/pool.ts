import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { shareImages } from '../../backends/sampler/images.ts';
import { programSource } from '../../backends/simd/bake.ts';
import { compile } from '../../compiler/compile.ts';
import type { Band, BandRenderer, BandTask } from '../../export/band.ts';
import type { ImagePlan } from '../../export/plan/image.ts';
import type { BandPool } from '../../export/write-images.ts';
import { adoptImages, type FinishedImages } from '../../images/threads.ts';
import { OCCLUDED_MAPS } from '../../maps/maps.ts';
import { shareMeans } from '../../maps/occlusion.ts';
import { imageRaster } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import { isProgram } from '../../recipe/traits.ts';
import type { JobOptions } from '../../util/jobs.ts';
import { collectingGarbage } from './collect-garbage.ts';
import type { Reply } from './worker.ts';

/** With a second task waiting, a worker need not stand idle while the main thread is busy with a band of its own. */
const TASKS_PER_WORKER = 2;

/** Bands lie outside V8's heap, so a worker needs little room for young objects. The default costs it 8 MB more. */
const resourceLimits = { maxYoungGenerationSizeMb: 3 };

export interface Pool extends BandPool {
  close(): void;
}

interface Waiting<Result> {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Calls `onReady` with the worker as a renderer, once it has started and been posted the plan's images. */
function startWorker(plan: ImagePlan, onReady: (render: BandRenderer) => void): Worker {
  const file = join(dirname(fileURLToPath(import.meta.url)), 'cli-worker.js');
  const worker = new Worker(file, { workerData: plan, resourceLimits });
  const waiting: Waiting<Band>[] = [];
  let crash: Error | undefined;
  const render: BandRenderer = (task) =>
    new Promise((resolve, reject) => {
      if (crash) throw crash;
      waiting.push({ resolve, reject });
      worker.postMessage(task);
    });
  worker.on('message', (reply: Reply) => {
    if (reply === 'ready') onReady(render);
    else if ('band' in reply) waiting.shift()?.resolve(reply.band);
    else waiting.shift()?.reject(new (reply.isRecipeError ? RecipeError : Error)(reply.failure));
  });
  return worker.on('error', (error) => {
    crash = error;
    for (const { reject } of waiting.splice(0)) reject(error);
  });
}

/** The image nodes of all of a plan's graphs, and the grid of their occlusion, in memory that every thread can read. */
async function imagesOf(plan: ImagePlan, jobOptions: JobOptions): Promise<FinishedImages> {
  const { fields, outputs, world, maps, slicing } = plan;
  const raster = imageRaster(world);
  const images: FinishedImages = new Map();
  const add = (more: FinishedImages): void => {
    for (const [key, image] of more) images.set(key, image);
  };
  for (const field of fields.filter(isProgram)) {
    add(await shareImages(compile(field, { outputs, isSphere: world.projection === 'sphere' }), raster, jobOptions));
    // Each slice has a grid of its own, which is left to the threads that draw it.
    if (slicing || !maps.some(({ map }) => OCCLUDED_MAPS.includes(map))) continue;
    const release = adoptImages(images);
    add(await shareMeans(field, programSource(field), raster).finally(release));
  }
  return images;
}

/**
 * Distributes bands between the main thread, which renders with `local`, and `threads - 1` workers. Whoever is free takes
 * the next band, so the work starts at once and each worker joins in when it is ready. `jobOptions` follows the making
 * of image nodes, which the main thread does while the workers start.
 */
export function createPool(plan: ImagePlan, threads: number, local: BandRenderer, jobOptions: JobOptions): Pool {
  const queue: (Waiting<Band> & { task: BandTask })[] = [];
  const renderHere = collectingGarbage(local);
  // Waiting a turn lets the workers' replies in, and new tasks out to them, before the main thread is busy again.
  const free: BandRenderer[] = [(task) => prepared.then(() => setImmediate()).then(() => renderHere(task))];

  function dispatch(): void {
    while (queue.length > 0 && free.length > 0) {
      const [[{ task, resolve, reject }], [render]] = [queue.splice(0, 1), free.splice(0, 1)];
      render(task)
        .then(resolve, reject)
        .finally(() => release(render));
    }
  }
  function release(...renderers: BandRenderer[]): void {
    free.push(...renderers);
    dispatch();
  }

  const workers = Array.from({ length: threads - 1 }, () =>
    startWorker(plan, (render) => release(...Array(TASKS_PER_WORKER).fill(render))),
  );
  let releaseImages: (() => void) | undefined;
  const prepared = (threads > 1 ? imagesOf(plan, jobOptions) : Promise.resolve(new Map())).then((images) => {
    releaseImages = adoptImages(images);
    for (const worker of workers) worker.postMessage(images);
  });
  // The first band reports a failure, unless the export ends before it asks for one.
  prepared.catch(() => {});
  return {
    ahead: (TASKS_PER_WORKER + 1) * threads,
    render: (task) =>
      new Promise((resolve, reject) => {
        queue.push({ task, resolve, reject });
        dispatch();
      }),
    close() {
      queue.length = 0;
      releaseImages?.();
      for (const worker of workers) worker.terminate();
    },
  };
}
