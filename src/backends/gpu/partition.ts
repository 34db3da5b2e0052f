// Cuts a program into segments that each fit one shader. A driver's time grows faster than a shader's code, and the
// least limits of both APIs are small. What a later segment needs of an earlier one is spilled to textures.
// The cuts depend on the program's structure alone, so editing a number never moves a cut.
import { dependencies, type ImageNode, INPUT_COUNT, type Program, X, Y } from '../../compiler/program.ts';
import { MAX_OCTAVES } from '../../recipe/kinds/noise.ts';
import { MAX_STOPS } from '../../recipe/ramp.ts';
import type { Ramp } from '../../recipe/ramps.ts';
import { scheduleBatches } from '../codegen/batches.ts';
import { type Loop, loopsOf } from './fractals.ts';
import { MAX_TEXTURES } from './shader.ts';
import { MAX_ROWS } from './uniforms.ts';

const MAX_FRACTALS = Math.floor(MAX_ROWS / MAX_OCTAVES);
const MAX_RAMPS = MAX_ROWS / MAX_STOPS;
/** Drivers take ever longer to compile more than this. */
const [MAX_BATCHES, MAX_STEPS] = [16, 600];
/** WebGPU promises 32 bytes of targets to a pixel. */
const MAX_SPILLS = 8;
/** Beyond this, the CPU has drawn the picture long before the shaders are compiled. */
export const MAX_SEGMENTS = 40;

/** Where a spilled value lies: a component of one of the targets of an earlier segment. */
export interface Spill {
  segment: number;
  target: number;
  lane: number;
}

export interface Segment {
  /** The steps that it works out, in an order that suits its batches. */
  steps: number[];
  batches: Loop[][];
  ramps: Ramp[];
  images: ImageNode[];
  /** The steps that are the same at every pixel, which it is given as numbers. */
  numbers: number[];
  /** The steps that it reads from earlier segments. */
  loads: Map<number, Spill>;
  /** The targets that those lie in. They are its inputs, after its images. */
  sources: Omit<Spill, 'lane'>[];
  /** The steps that it writes: those that later segments read, or the program's outputs. */
  outputs: number[];
}

export interface Partition {
  /** Not 0 for the steps that differ from pixel to pixel. The CPU works the others out, in float64. */
  varies: number[];
  /** None if the program is too large for a GPU. */
  segments: Segment[];
  /** Two programs with the same key have the same segments. */
  key: string;
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}

class Partitioner {
  readonly varies: number[];
  readonly loops: Map<number, Loop>;
  private readonly program: Program;
  /** What each step's code reads. A fractal reads the terms of its offsets, and not the sums that it was given. */
  private readonly operands: number[][];
  /** The last step that reads each step: Infinity for an output, and -1 if none does. */
  private readonly lastUses: number[];
  /** The steps that the GPU works out. Every segment has x and y for itself. */
  private readonly work: number[];
  private readonly spills = new Map<number, Spill>();

  constructor(program: Program) {
    const { steps, outputs } = program;
    this.program = program;
    this.varies = dependencies(program, ({ op }, index) =>
      Number(index === X || index === Y || op === 'fractal' || op === 'image'),
    );
    this.loops = loopsOf(program, this.varies);
    this.operands = steps.map(
      ({ args }, index) =>
        this.loops.get(index)?.coordinates.flatMap(({ offset }) => offset.map(([step]) => step)) ?? args,
    );
    const lastUses = steps.map((_, index) => (outputs.includes(index) ? Infinity : -1));
    for (let index = steps.length - 1; index >= 0; index--) {
      if (lastUses[index] >= 0)
        for (const step of this.operands[index]) lastUses[step] = Math.max(lastUses[step], index);
    }
    this.lastUses = lastUses;
    this.work = [...steps.keys()].filter((step) => step >= INPUT_COUNT && this.varies[step] && lastUses[step] >= 0);
  }

  /** Each segment is the longest run of steps that fits. Lowering goes depth first, so few values cross a cut. */
  segments(): Segment[] {
    const { work } = this;
    const segments: Segment[] = [];
    if (work.length > MAX_SEGMENTS * MAX_STEPS || this.loops.size > MAX_SEGMENTS * MAX_FRACTALS) return [];
    for (let from = 0; segments.length < MAX_SEGMENTS; ) {
      if (work.length - from <= MAX_STEPS) {
        const last = this.segment(work.slice(from), this.program.outputs, true);
        if (fits(last)) return [...segments, last];
      }
      const steps = this.longestRun(work.slice(from, from + MAX_STEPS));
      if (steps.length === 0) break;
      const spilled = this.liveAfter(steps);
      for (const [i, step] of spilled.entries())
        this.spills.set(step, { segment: segments.length, target: i >> 2, lane: i & 3 });
      segments.push(this.segment(steps, spilled, false));
      from += steps.length;
    }
    return [];
  }

  private liveAfter(steps: number[]): number[] {
    return steps.filter((step) => this.lastUses[step] > steps[steps.length - 1]);
  }

  private longestRun(steps: number[]): number[] {
    // All that a run needs grows with its length, so bisection finds the limit. Only its spills come and go.
    let [length, tooLong] = [0, steps.length + 1];
    while (tooLong - length > 1) {
      const middle = (length + tooLong) >> 1;
      if (fits(this.segment(steps.slice(0, middle), [], false))) length = middle;
      else tooLong = middle;
    }
    while (this.liveAfter(steps.slice(0, length)).length > MAX_SPILLS) length--;
    return steps.slice(0, length);
  }

  private segment(own: number[], outputs: number[], isLast: boolean): Segment {
    const { program, loops, varies } = this;
    const isOwn = new Set(own);
    const structures = own.flatMap((step): [number, string][] => {
      const loop = loops.get(step);
      return loop ? [[step, loop.structure]] : [];
    });
    const { batches, order } = scheduleBatches(program, new Map(structures));
    const operands = distinct([...own.flatMap((step) => this.operands[step]), ...(isLast ? outputs : [])]);
    const loaded = operands.filter((step) => step >= INPUT_COUNT && varies[step] && !isOwn.has(step));
    const loads = new Map(loaded.map((step) => [step, this.spills.get(step) as Spill]));
    const steps = own.map((step) => program.steps[step]);
    return {
      steps: order.filter((step) => isOwn.has(step)),
      batches: batches.map((batch) => batch.map((step) => loops.get(step) as Loop)),
      ramps: distinct(steps.flatMap((step) => (step.op === 'ramp' ? step.ramp : []))),
      images: distinct(steps.flatMap((step) => (step.op === 'image' ? step.image : []))),
      numbers: operands.filter((step) => !varies[step]),
      loads,
      sources: [...new Map([...loads.values()].map((spill) => [`${spill.segment} ${spill.target}`, spill])).values()],
      outputs,
    };
  }
}

function fits({ batches, ramps, images, sources }: Segment): boolean {
  const isShort = batches.length <= MAX_BATCHES && batches.flat().length <= MAX_FRACTALS;
  return isShort && ramps.length <= MAX_RAMPS && images.length + sources.length <= MAX_TEXTURES;
}

function keyOf({ steps, outputs }: Program, loops: Map<number, Loop>): string {
  const ids = new Map<object, number>();
  const idOf = (shared: object): number => ids.get(shared) ?? ids.set(shared, ids.size).size - 1;
  const parts = steps.map((step, index) => {
    if (step.op === 'image') return `image ${idOf(step.image)} ${step.args}`;
    if (step.op === 'ramp') return `ramp ${idOf(step.ramp)} ${step.channel} ${step.args}`;
    return `${step.op} ${loops.get(index)?.structure ?? ''} ${step.args}`;
  });
  return `${outputs}: ${parts.join(';')}`;
}

const partitions = new WeakMap<Program, Partition>();

export function partitionOf(program: Program): Partition {
  const known = partitions.get(program);
  if (known) return known;
  const partitioner = new Partitioner(program);
  const segments = partitioner.segments();
  const partition = { varies: partitioner.varies, segments, key: keyOf(program, partitioner.loops) };
  partitions.set(program, partition);
  return partition;
}
