import compiled from 'virtual:kernel-wasm';
import { MOST_OCTAVES } from '../../recipe/kinds/noise.ts';
import * as portable from './kernel.ts';
import { useMemory } from './lanes.ts';

export type Kernel = Omit<typeof portable, 'ROW' | 'VALUE' | 'CARRY' | 'NOISE' | 'LINES'>;

export interface Engine {
  kernel: Kernel;
  memory: Float32Array;
}

const FLOATS = portable.LINES + MOST_OCTAVES * 4 * portable.ROW;
const FLOATS_IN_PAGE = 16384;

export async function simdEngine(): Promise<Engine> {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(FLOATS / FLOATS_IN_PAGE) });
  const { instance } = await WebAssembly.instantiate(compiled, { env: { memory } });
  return { kernel: instance.exports as unknown as Kernel, memory: new Float32Array(memory.buffer) };
}

export function portableEngine(): Engine {
  const memory = new Float32Array(FLOATS);
  useMemory(memory);
  return { kernel: portable, memory };
}

let shared: Promise<Engine> | undefined;

/** WebAssembly SIMD, or the same loops as TypeScript where it is missing or a page's policy forbids it. */
export function bestEngine(): Promise<Engine> {
  shared ??= simdEngine().catch(portableEngine);
  return shared;
}
