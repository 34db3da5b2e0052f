export const DEVICE_LOST = 'The WebGPU device was lost';

/** More than this is the device's other work, not the browser's delay. */
const MAX_LATENCY = 120;

export async function ownDevice(): Promise<GPUDevice> {
  const adapter = await globalThis.navigator?.gpu?.requestAdapter();
  if (!adapter) throw new Error('WebGPU is not available here');
  return adapter.requestDevice();
}

/** The milliseconds that no work at all takes to be reported done. Firefox looks only ten times a second. */
export async function latencyOf({ queue }: GPUDevice): Promise<number> {
  // The first wait begins at any moment between two looks.
  await queue.onSubmittedWorkDone().catch(() => undefined);
  const began = performance.now();
  await queue.onSubmittedWorkDone().catch(() => undefined);
  return Math.min(performance.now() - began, MAX_LATENCY);
}

/** Runs `work`, and rejects if a call that it makes before its first wait fails. Such calls throw nothing themselves. */
export async function checked<Result>(device: GPUDevice, work: () => Promise<Result>): Promise<Result> {
  device.pushErrorScope('validation');
  device.pushErrorScope('out-of-memory');
  const result = work();
  const scopes = Promise.all([device.popErrorScope(), device.popErrorScope()]);
  await Promise.allSettled([result, scopes]);
  const error = (await scopes).find(Boolean);
  if (error) throw new Error(`WebGPU failed (${error.message.split('\n')[0]})`);
  return result;
}
