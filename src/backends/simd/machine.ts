// The kernel with its memory, and the writing of a fractal's plan there.
import compiled from 'virtual:kernel-wasm';
import { gradientOf, PERLIN_SCALE, remixOf } from '../../noise/basis/gradients.ts';
import { STEP } from '../../noise/basis/hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from '../../noise/basis/simplex-lattice.ts';
import { isProduct, productBase } from '../../noise/fractal.ts';
import { type Plan, repeats } from '../../noise/plan.ts';
import { FRACTALS, HYBRID_CUTOFF } from '../../recipe/fractal.ts';
import { BASES, CELLS, METRICS } from '../../recipe/kinds/noise.ts';
import * as portable from './kernel/index.ts';
import { useMemory } from './kernel/lanes/memory.ts';
import * as at from './kernel/layout.ts';

export type Kernel = typeof portable;

const PAGE = 2 ** 16;

/** What antialiasing adds to a plain sum. */
function sumOfRests({ fractal, octaves }: Plan): number {
  const isSum = fractal === 'fbm' || fractal === 'turbulence';
  return isSum ? octaves.reduce((sum, { weight, rest }) => sum + weight * rest, 0) : 0;
}

export class Machine {
  readonly kernel: Kernel;
  /** Views of the memory. They are new after `reserve`. */
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  doubles = new Float64Array(0);
  /** The `BlockRunner` that last laid out the memory, and so need not do it again. */
  tenant: unknown;
  private readonly allocate: (pages: number) => ArrayBuffer;

  constructor(kernel: Kernel, allocate: (pages: number) => ArrayBuffer) {
    this.kernel = kernel;
    this.allocate = allocate;
  }

  /** Makes the memory at least this many bytes long. What it held may be lost. */
  reserve(size: number): void {
    if (size <= this.ints.byteLength) return;
    const buffer = this.allocate(Math.ceil(size / PAGE));
    [this.ints, this.floats, this.doubles] = [
      new Int32Array(buffer),
      new Float32Array(buffer),
      new Float64Array(buffer),
    ];
    const gradients = new Int8Array(buffer, at.GRADIENTS, 4 * 4 * 32);
    for (let i = 0; i < gradients.length; i++) gradients[i] = gradientOf(1 + (i >> 7), i & 31)[(i >> 5) & 3];
    const middles = [3, 5].flatMap((side) =>
      Array.from({ length: 4 * side ** 4 }, (_, i) => (Math.floor((i >> 2) / side ** (i & 3)) % side) + 1 - side / 2),
    );
    this.floats.set(middles, at.MIDDLES / 4);
  }

  /** Writes a plan at the byte `first`. It takes `planSize` bytes. */
  writePlan(plan: Plan, first: number): void {
    const { ints, floats, doubles } = this;
    const { basis, dimensions, cell, metric, span, octaves } = plan;
    ints[(first + at.BASIS) / 4] = BASES.indexOf(basis);
    ints[(first + at.DIMENSIONS) / 4] = dimensions;
    ints[(first + at.FRACTAL) / 4] = FRACTALS.indexOf(plan.fractal);
    ints[(first + at.CELL) / 4] = typeof cell === 'number' ? at.TO_POINT + cell : CELLS.indexOf(cell);
    ints[(first + at.METRIC) / 4] = METRICS.indexOf(metric);
    ints[(first + at.OCTAVE_COUNT) / 4] = octaves.length;
    ints[(first + at.TILES) / 4] = Number(repeats(plan));
    floats[(first + at.AMPLITUDE) / 4] = {
      perlin: PERLIN_SCALE[dimensions - 1] * 2 ** -24,
      value: STEP,
      simplex: SIMPLEX_SCALE[dimensions - 1],
      cellular: 2 / (metric === 'squared' ? span * span : span),
    }[basis];
    floats[(first + at.REACH) / 4] = basis === 'simplex' ? SIMPLEX_REACH[dimensions - 1] : span * span;
    floats[(first + at.JITTER) / 4] = plan.jitter;
    floats[(first + at.GAIN) / 4] = plan.gain;
    floats[(first + at.CUTOFF) / 4] = HYBRID_CUTOFF;
    doubles[(first + at.SCALE) / 8] = plan.scale;
    doubles[(first + at.BIAS) / 8] = plan.bias + plan.scale * sumOfRests(plan);
    for (const [
      index,
      { frequency, cell: firstCell, fraction, period, key, weight, keep, rest },
    ] of octaves.entries()) {
      const octave = first + at.OCTAVES + index * at.OCTAVE_SIZE;
      doubles.set(frequency, (octave + at.FREQUENCY) / 8);
      ints.set(firstCell, (octave + at.FIRST_CELL) / 4);
      doubles.set(fraction, (octave + at.FIRST_FRACTION) / 8);
      ints.set(period, (octave + at.PERIOD) / 4);
      ints[(octave + at.KEY) / 4] = key;
      ints[(octave + at.REMIX) / 4] = remixOf(key);
      ints[(octave + at.IS_FADED_OUT) / 4] = Number(keep === 0);
      floats[(octave + at.WEIGHT) / 4] = weight;
      const isRidged = plan.fractal === 'ridged';
      const lift = isProduct(plan) ? productBase(plan, index) : weight * plan.offset;
      floats[(octave + at.FACTOR) / 4] = isRidged ? Math.sqrt(keep) : weight * keep;
      floats[(octave + at.CONSTANT) / 4] = isRidged ? rest : weight * rest + lift;
      floats[(octave + at.CREST) / 4] = Math.sqrt(keep) * plan.offset;
    }
  }
}

export function planSize({ octaves }: Plan): number {
  return at.OCTAVES + octaves.length * at.OCTAVE_SIZE;
}

export async function simdMachine(): Promise<Machine> {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const bytes = new Uint8Array(compiled.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(compiled.slice(2 * i, 2 * i + 2), 16);
  const { instance } = await WebAssembly.instantiate(bytes, { env: { memory } });
  return new Machine(instance.exports as unknown as Kernel, (pages) => {
    memory.grow(pages - memory.buffer.byteLength / PAGE);
    return memory.buffer;
  });
}

export function portableMachine(): Machine {
  return new Machine(portable, (pages) => {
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
