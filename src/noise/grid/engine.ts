import compiled from 'virtual:kernel-wasm';
import * as portable from './kernel/index.ts';
import { useMemory } from './kernel/lanes.ts';

export type Kernel = typeof portable;

export interface Engine {
  kernel: Kernel;
  /** Two views of the kernel's memory. */
  floats: Float32Array;
  integers: Int32Array;
}

/** In pages of 64 KiB: enough for the most lines that 24 octaves can have. Little of it is ever touched. */
const PAGES = 160;

function engineOf(kernel: Kernel, buffer: ArrayBuffer): Engine {
  return { kernel, floats: new Float32Array(buffer), integers: new Int32Array(buffer) };
}

export async function simdEngine(): Promise<Engine> {
  const memory = new WebAssembly.Memory({ initial: PAGES });
  const { instance } = await WebAssembly.instantiate(compiled, { env: { memory } });
  return engineOf(instance.exports as unknown as Kernel, memory.buffer);
}

export function portableEngine(): Engine {
  const buffer = new ArrayBuffer(PAGES * 2 ** 16);
  useMemory(buffer);
  return engineOf(portable, buffer);
}

let shared: Promise<Engine> | undefined;

/** WebAssembly SIMD, or the same loops as TypeScript where it is missing or a page's policy forbids it. */
export function bestEngine(): Promise<Engine> {
  shared ??= simdEngine().catch(portableEngine);
  return shared;
}
