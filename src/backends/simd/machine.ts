// A machine is one build of the kernel, WebAssembly or JavaScript, with its memory.
// Each build is loaded when it is first needed.
import { gradientOf } from '../../noise/basis/gradients.ts';
import { CELL_CENTERS, GRADIENTS, SLICE_STEP } from './kernel/layout.ts';

export type Kernel = Omit<typeof import('./portable.ts'), 'useMemory'>;

const PAGE = 2 ** 16;

export class Machine {
  readonly kernel: Kernel;
  /** Views of the memory. They are new after `reserve`. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  doubles = new Float64Array(0);
  /** The `BlockRunner` whose program is in the memory, and which therefore need not load it again. */
  loadedRunner: unknown;
  /** The z of the last image that was baked. */
  lastDepth = 0;
  private readonly allocate: (pages: number) => ArrayBuffer;

  constructor(kernel: Kernel, allocate: (pages: number) => ArrayBuffer) {
    this.kernel = kernel;
    this.allocate = allocate;
  }

  /** Makes the memory at least this many bytes long, with the kernel's constant tables. All else in it may be lost. */
  reserve(size: number): void {
    if (size <= this.ints.byteLength) return;
    const buffer = this.allocate(Math.ceil(size / PAGE));
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    const gradients = new Int8Array(buffer, GRADIENTS, CELL_CENTERS - GRADIENTS);
    for (let i = 0; i < gradients.length; i++) gradients[i] = gradientOf(1 + (i >> 7), i & 31)[(i >> 5) & 3];
    const centers = [3, 5].flatMap((side) =>
      Array.from({ length: 4 * side ** 4 }, (_, i) => (Math.floor((i >> 2) / side ** (i & 3)) % side) + 1 - side / 2),
    );
    this.floats.set(centers, CELL_CENTERS / 4);
  }

  /** Says that slices this far apart along z are to follow, so that the kernel keeps what they share. 0 is for none. */
  expectSlices(step: number): void {
    this.doubles[SLICE_STEP >> 3] = step;
  }
}

export async function simdMachine(): Promise<Machine> {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { default: compiled } = await import('virtual:kernel-wasm');
  const bytes = new Uint8Array(compiled.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(compiled.slice(2 * i, 2 * i + 2), 16);
  const { instance } = await WebAssembly.instantiate(bytes, { env: { memory } });
  return new Machine(instance.exports as unknown as Kernel, (pages) => {
    memory.grow(pages - memory.buffer.byteLength / PAGE);
    return memory.buffer;
  });
}

export async function portableMachine(): Promise<Machine> {
  const { useMemory, ...kernel } = await import('./portable.ts');
  return new Machine(kernel, (pages) => {
    const buffer = new ArrayBuffer(pages * PAGE);
    useMemory(buffer);
    return buffer;
  });
}

let shared: Promise<Machine> | undefined;

/** WebAssembly SIMD, or the same loops as JavaScript where it is missing or a page's policy forbids it. */
export function bestMachine(): Promise<Machine> {
  shared ??= simdMachine().catch(portableMachine);
  return shared;
}
