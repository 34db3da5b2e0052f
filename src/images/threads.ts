// Hands finished images to other threads, so that each is made once and lies in memory once.

import type { Planes } from './make.ts';

/** Images by their keys. It can be posted to a worker. */
export type FinishedImages = Map<string, Planes>;

const adopted = /* @__PURE__ */ new Set<FinishedImages>();

function inSharedMemory(values: Float32Array): Float32Array {
  if (typeof SharedArrayBuffer === 'undefined' || values.buffer instanceof SharedArrayBuffer) return values;
  const copy = new Float32Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

/**
 * Moves images into shared memory, where there is any, so that posting them copies nothing. They do not start there,
 * because the garbage collector does not count shared memory, and would let discarded images pile up.
 */
export function moveToSharedMemory(images: FinishedImages): void {
  for (const planes of images.values()) {
    const { data, masks = {} } = planes;
    planes.data = inSharedMemory(data);
    for (const name of Object.keys(masks)) masks[name] = inSharedMemory(masks[name]);
  }
}

/** Makes this thread use these images, however large, and not make them again. Call the result to let them go. */
export function adoptImages(images: FinishedImages): () => void {
  adopted.add(images);
  return () => void adopted.delete(images);
}

export function adoptedPlanes(key: string): Planes | undefined {
  return [...adopted].find((images) => images.has(key))?.get(key);
}
