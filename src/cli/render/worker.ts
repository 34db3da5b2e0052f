import { parentPort, workerData } from 'node:worker_threads';
import { type Band, type BandTask, createBandRenderer } from '../../export/band.ts';
import { adoptImages, type FinishedImages } from '../../images/threads.ts';
import { messageOf, RecipeError } from '../../recipe/error.ts';
import { collectingGarbage } from './collect-garbage.ts';
import { nodeDeflate } from './deflate.ts';

/** A worker is posted the plan's images. It says that it is ready, and then answers its tasks in order. */
export type Reply = 'ready' | { band: Band } | { failure: string; isRecipeError: boolean };

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  parentPort?.postMessage(message, transfer);
}

const render = collectingGarbage(await createBandRenderer(workerData, { deflate: nodeDeflate }));

async function answer(task: BandTask): Promise<void> {
  try {
    const band = await render(task);
    reply(
      { band },
      band.packed.map(({ bytes }) => bytes.buffer),
    );
  } catch (error) {
    reply({ failure: messageOf(error), isRecipeError: error instanceof RecipeError });
  }
}

let last = Promise.resolve();
parentPort?.on('message', (message: FinishedImages | BandTask) => {
  if (message instanceof Map) {
    adoptImages(message);
    reply('ready');
  } else last = last.then(() => answer(message));
});
