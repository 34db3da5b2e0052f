// Runs a program on a block of points at a time. Each step fills a register, with one call of the kernel.
// A register is a stretch of the kernel's memory that holds a value for each point; kernel/layout.ts describes it.

import {
  dependencies,
  type FractalPart,
  INPUT_COUNT,
  PRIMITIVES,
  type Program,
  type Step,
} from '../../compiler/program.ts';
import { filterTexels, type Images, type Texels } from '../../images/texels.ts';
import type { Plan } from '../../noise/plan.ts';
import { createRamp } from '../../raster/color.ts';
import {
  BATCH,
  BLOCK_HEIGHT,
  BLOCK_WIDTH,
  COLUMN_MASK,
  DATA,
  FREE,
  HEIGHT,
  ROW_STRIDE,
  WIDTH,
} from './kernel/layout.ts';
import { type Machine, planSize } from './machine.ts';

/** Bits that say whether a value changes from column to column, and from row to row. Where not, it is worked out once. */
export const [COLUMN, ROW] = [1, 2];

/** The pixels across the floats that `BlockRunner.result` holds. */
export const RESULT_WIDTH = 1024;

const RESULT_BYTES = 4 * RESULT_WIDTH * BLOCK_HEIGHT;

/** The register of each step. One is used again after the last step that reads it, so that few are needed. */
function allotRegisters({ steps, outputs }: Program): number[] {
  const lastUses = steps.map(() => 0);
  for (const [index, { args }] of steps.entries()) for (const arg of args) lastUses[arg] = index;
  for (const step of outputs) lastUses[step] = steps.length;
  const registers: number[] = [];
  const spare: number[] = [];
  let count = 0;
  for (const [index, { args }] of steps.entries()) {
    registers.push(spare.pop() ?? count++);
    for (const arg of new Set(args)) if (lastUses[arg] === index && arg >= INPUT_COUNT) spare.push(registers[arg]);
  }
  return registers;
}

/** A program that needs many registers at once gets blocks of fewer rows, to stay near this much memory. */
const MAX_BYTES = 2 ** 24;

export class BlockRunner {
  readonly mostRows: number;
  private readonly machine: Machine;
  private readonly varies: number[];
  /** The byte offsets in the memory of each step's register, and of each fractal's plan. */
  private readonly registers: number[];
  private readonly plans = new Map<FractalPart, { plan: Plan; at: number }>();
  private readonly outputs: number[];
  private readonly resultAt: number;
  private readonly tasks: (() => void)[];

  /** `inputs` says what each of the program's inputs varies with. */
  constructor(
    machine: Machine,
    program: Program,
    inputs: number[],
    planOf: (fractal: FractalPart) => Plan,
    images: Images,
  ) {
    this.machine = machine;
    this.outputs = program.outputs;
    this.varies = dependencies(program, (_, index) => inputs[index] ?? 0);
    let free = FREE;
    for (const step of program.steps) {
      if (step.op !== 'fractal' || this.plans.has(step.fractal)) continue;
      const plan = planOf(step.fractal);
      this.plans.set(step.fractal, { plan, at: free });
      free += planSize(plan);
    }
    const first = 64 * Math.ceil(free / 64);
    const numbers = allotRegisters(program);
    const count = numbers.reduce((a, b) => Math.max(a, b)) + 1;
    this.mostRows = Math.max(
      Math.min(Math.floor(MAX_BYTES / (8 * BLOCK_WIDTH * count)), BLOCK_HEIGHT),
      BATCH / BLOCK_WIDTH,
    );
    // The spare bytes keep registers in different sets of the cache.
    const size = 5 * DATA + 8 * BLOCK_WIDTH * this.mostRows;
    this.registers = numbers.map((register) => first + register * size);
    this.resultAt = first + count * size;
    this.tasks = program.steps.map((step, index) => this.taskOf(step, index, images));
  }

  /** Lays out the machine's memory for this program, unless it still is. The inputs are to be set next. */
  claimMemory(): void {
    const { machine } = this;
    if (machine.tenant === this) return;
    machine.reserve(this.resultAt + RESULT_BYTES * this.outputs.length);
    for (const { plan, at } of this.plans.values()) machine.writePlan(plan, at);
    machine.tenant = this;
  }

  /** Where a step's values start in `machine.doubles`. A value that is the same all along a row is stored four times. */
  valuesIndex(step: number): number {
    return (this.registers[step] + DATA) / 8;
  }

  /** Gives a step that does not vary its value. */
  setFixed(step: number, value: number): void {
    const at = this.valuesIndex(step);
    this.machine.doubles.fill(value, at, at + 4);
  }

  /** Runs a block, and puts its values in `result` from `column` on. */
  run(columns: number, height: number, column: number): void {
    const { machine, tasks } = this;
    const width = 8 * Math.ceil(columns / 8);
    for (let index = 0; index < tasks.length; index++) {
      this.shape(index, width, height);
      tasks[index]();
    }
    for (const [i, output] of this.outputs.entries()) {
      const to = this.resultAt + i * RESULT_BYTES + 4 * column;
      machine.kernel.writeFloats(this.registers[output], to, width, height, 4 * RESULT_WIDTH);
    }
  }

  /** The first values of one row of the blocks that were run side by side. */
  result(row: number, count: number, output = 0): Float32Array {
    const first = (this.resultAt + output * RESULT_BYTES) / 4 + row * RESULT_WIDTH;
    return this.machine.floats.subarray(first, first + count);
  }

  private shape(step: number, columns: number, height: number): void {
    const { ints } = this.machine;
    const [register, varies] = [this.registers[step], this.varies[step]];
    const width = varies & COLUMN ? columns : 4;
    ints[(register + WIDTH) >> 2] = width;
    ints[(register + HEIGHT) >> 2] = varies & ROW ? height : 1;
    ints[(register + ROW_STRIDE) >> 2] = varies & ROW ? 8 * width : 0;
    ints[(register + COLUMN_MASK) >> 2] = varies & COLUMN ? -1 : 0;
  }

  /** The choice rests on the program alone, so a pixel has the same bits in whatever block it lies. */
  private takesShortcut({ basis }: Plan, args: number[]): boolean {
    const onGrid = args.length > 1 && args.every((arg, axis) => this.varies[arg] === ([COLUMN, ROW][axis] ?? 0));
    return onGrid && (basis === 'perlin' || basis === 'value');
  }

  /** An image is too large for the kernel's memory, so the sampler's own filter reads it. */
  private readImage(texels: Texels, to: number, x: number, y: number): void {
    const { ints, doubles } = this.machine;
    const pointOf = (register: number, column: number, row: number): number =>
      (register +
        DATA +
        row * ints[(register + ROW_STRIDE) >> 2] +
        ((8 * column) & ints[(register + COLUMN_MASK) >> 2])) >>
      3;
    for (let row = 0, at = (to + DATA) >> 3; row < ints[(to + HEIGHT) >> 2]; row++) {
      for (let column = 0; column < ints[(to + WIDTH) >> 2]; column++) {
        filterTexels(texels, doubles, at++, pointOf(x, column, row), pointOf(y, column, row));
      }
    }
  }

  private taskOf(step: Step, index: number, images: Images): () => void {
    const { kernel } = this.machine;
    const to = this.registers[index];
    const [a, b = a, c = a, d = a] = step.args.map((arg) => this.registers[arg]);
    if (step.op === 'input') return () => {};
    if (step.op === 'number') return () => this.setFixed(index, step.value);
    if (step.op === 'fractal') {
      const { plan, at } = this.plans.get(step.fractal) as { plan: Plan; at: number };
      const fill = this.takesShortcut(plan, step.args) ? kernel.fractalOnGrid : kernel.fractalAtPoints;
      return () => fill(at, to, a, b, c, d);
    }
    if (step.op === 'image') return () => this.readImage(images.get(step.image) as Texels, to, a, b);
    if (step.op === 'ramp') {
      const [shade, rgba] = [createRamp(step.ramp), new Float64Array(4)];
      return () => {
        const { ints, doubles } = this.machine;
        for (let i = 0; i < ints[(to + WIDTH) >> 2] * ints[(to + HEIGHT) >> 2]; i++) {
          shade(doubles[((a + DATA) >> 3) + i], rgba, 0);
          doubles[((to + DATA) >> 3) + i] = rgba[step.channel];
        }
      };
    }
    const primitive = PRIMITIVES.indexOf(step.op);
    return () => kernel.runPrimitive(primitive, to, a, b, c);
  }
}
