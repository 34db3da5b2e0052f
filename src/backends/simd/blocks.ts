// Runs a program on a block of points at a time. Each step fills a register, with one call of the kernel.
import { dependencies, type FractalPart, PRIMITIVES, type Program, type Step } from '../../compiler/program.ts';
import { filterTexels, type Images, TexelGrid, type Texels } from '../../images/texels.ts';
import type { Plan } from '../../noise/plan.ts';
import type { Size } from '../../raster/raster.ts';
import type { Ramp } from '../../recipe/ramps.ts';

import { HEAP, HEIGHT, USED_WIDTH, WIDTH } from './kernel/layout.ts';
import { addressOf, BROADCAST_WIDTH, COLUMN, ROW } from './kernel/register.ts';
import type { Machine } from './machine.ts';
import { planSize, rampSize, writePlan, writeRamp } from './records.ts';
import { allocateRegisters, SLICE } from './registers.ts';

/** An input of a program: the same `value` at every point, or else the bits of what it `varies` with. */
export type Input = { value: number } | { varies: number };

export interface RunnerSetup {
  program: Program;
  images: Images;
  planOf: (fractal: FractalPart) => Plan;
  /** One for each of the program's. */
  inputs: Input[];
  /** The largest block that will be run. Its width is a multiple of 8. */
  block: Size;
  /** How many floats the caller needs at `resultIndex`. */
  resultLength: number;
}

type Task = () => void;

export class BlockRunner {
  /** The most rows that a block may have, which for a large program is fewer than were asked for. */
  readonly maxRows: number;
  /** Where the room for results starts in `machine.floats`. */
  readonly resultIndex: number;
  private readonly machine: Machine;
  private readonly setup: RunnerSetup;
  /** For each step, the bits of what it varies with, and its register. */
  private readonly varies: number[];
  private readonly registers: number[];
  /** The records that the steps read, with their addresses. */
  private readonly plans = new Map<FractalPart, { plan: Plan; at: number }>();
  private readonly ramps = new Map<Ramp, number>();
  /** Each step is hoisted as far as it can be: it runs once as the program is loaded, once a block, or once a slice. */
  private readonly loadTasks: Task[] = [];
  private readonly blockTasks: Task[] = [];
  private readonly sliceTasks: Task[] = [];

  constructor(machine: Machine, setup: RunnerSetup) {
    const { program, inputs, block } = setup;
    this.machine = machine;
    this.setup = setup;
    const inputBits = inputs.map((input) => ('varies' in input ? input.varies : 0));
    this.varies = dependencies(program, (_, index) => inputBits[index] ?? 0);
    const { registers, maxRows, end } = allocateRegisters(program, this.varies, block, this.allocateRecords());
    this.registers = registers;
    this.maxRows = maxRows;
    this.resultIndex = end / 4;
    for (const [index, step] of program.steps.entries()) {
      const task = this.taskOf(step, index);
      const varies = this.varies[index];
      if (task) (varies & SLICE ? this.sliceTasks : varies ? this.blockTasks : this.loadTasks).push(task);
    }
  }

  /** Puts the program in the machine's memory, unless it is still there. The inputs that vary are to be set next. */
  load(): void {
    const { machine } = this;
    if (machine.loadedRunner === this) return;
    machine.reserve(4 * (this.resultIndex + this.setup.resultLength));
    for (const { plan, at } of this.plans.values()) writePlan(machine, plan, at);
    for (const [ramp, at] of this.ramps) writeRamp(machine, ramp, at);
    for (const task of this.loadTasks) task();
    machine.loadedRunner = this;
  }

  /** Where a step's values start in `machine.doubles`. */
  valuesIndex(step: number): number {
    return addressOf(this.registers[step]) >> 3;
  }

  /** Sets one row of a step that does not vary from column to column. */
  broadcast(step: number, row: number, value: number): void {
    const { doubles } = this.machine;
    const first = this.valuesIndex(step) + BROADCAST_WIDTH * row;
    for (let i = 0; i < BROADCAST_WIDTH; i++) doubles[first + i] = value;
  }

  /** Sets `count` columns or rows of an input to `origins[input] + index * steps[input]`, for indices from `first` on. */
  setProgression(input: number, origins: Float64Array, steps: Float64Array, first: number, count: number): void {
    const { doubles } = this.machine;
    const copies = this.varies[input] & COLUMN ? 1 : BROADCAST_WIDTH;
    for (let index = first, at = this.valuesIndex(input); index < first + count; index++) {
      for (let i = 0; i < copies; i++) doubles[at++] = origins[input] + index * steps[input];
    }
  }

  /** Starts a block, whose width is padded to a multiple of 8. It runs all but the steps that vary with `SLICE`. */
  run(width: number, height: number): void {
    const { machine, blockTasks } = this;
    machine.ints[WIDTH >> 2] = (width + 7) & -8;
    machine.ints[USED_WIDTH >> 2] = width;
    machine.ints[HEIGHT >> 2] = height;
    for (let i = 0; i < blockTasks.length; i++) blockTasks[i]();
  }

  /** Runs the other steps, for one slice of the last block. */
  runSlice(): void {
    const { sliceTasks } = this;
    for (let i = 0; i < sliceTasks.length; i++) sliceTasks[i]();
  }

  /** Writes an output of the last block to `machine.floats`, from the index `first` on, with `stride` floats a row. */
  writeOutput(output: number, first: number, stride: number): void {
    this.machine.kernel.writeFloats(this.registers[this.setup.program.outputs[output]], 4 * first, 4 * stride);
  }

  /** Gives each plan and ramp its address, and returns the first byte after them. */
  private allocateRecords(): number {
    let end = HEAP;
    for (const step of this.setup.program.steps) {
      if (step.op === 'fractal' && !this.plans.has(step.fractal)) {
        const plan = this.setup.planOf(step.fractal);
        this.plans.set(step.fractal, { plan, at: end });
        end += planSize(plan);
      } else if (step.op === 'ramp' && !this.ramps.has(step.ramp)) {
        this.ramps.set(step.ramp, end);
        end += rampSize(step.ramp);
      }
    }
    return end;
  }

  /** The choice rests on the program alone, so a point has the same bits in whatever block it lies. */
  private takesGridPath({ basis }: Plan, args: number[]): boolean {
    const isOnGrid =
      args.length > 1 && args.every((arg, axis) => (this.varies[arg] & ~SLICE) === ([COLUMN, ROW][axis] ?? 0));
    return isOnGrid && (basis === 'perlin' || basis === 'value');
  }

  /** An image is too large for the kernel's memory, so the sampler's own filter reads it. */
  private imageTask(texels: Texels, step: number, x: number, y: number): Task {
    const { machine, varies } = this;
    const widthOf = (of: number): number => (varies[of] & COLUMN ? machine.ints[WIDTH >> 2] : BROADCAST_WIDTH);
    const rowOf = (of: number, row: number): number =>
      this.valuesIndex(of) + (varies[of] & ROW ? row * widthOf(of) : 0);
    if (varies[x] === COLUMN && varies[y] === ROW) {
      const grid = new TexelGrid(texels, this.setup.block.width);
      return () => {
        const { ints, doubles } = machine;
        grid.setColumns(doubles, rowOf(x, 0), widthOf(x));
        for (let row = 0; row < ints[HEIGHT >> 2]; row++) grid.filterRow(doubles, rowOf(step, row), rowOf(y, row));
      };
    }
    const [strideX, strideY] = [x, y].map((arg) => (varies[arg] & COLUMN ? 1 : 0));
    return () => {
      const { ints, doubles } = machine;
      const width = widthOf(step);
      for (let row = 0; row < (varies[step] & ROW ? ints[HEIGHT >> 2] : 1); row++) {
        const to = rowOf(step, row);
        const xs = rowOf(x, row);
        const ys = rowOf(y, row);
        for (let i = 0; i < width; i++) filterTexels(texels, doubles, to + i, xs + i * strideX, ys + i * strideY);
      }
    };
  }

  private taskOf(step: Step, index: number): Task | undefined {
    const { kernel } = this.machine;
    const { program, inputs, images } = this.setup;
    const to = this.registers[index];
    const [a, b = a, c = a, d = a] = step.args.map((arg) => this.registers[arg]);
    switch (step.op) {
      case 'input': {
        const input = inputs[index];
        return 'value' in input ? () => this.broadcast(index, 0, input.value) : undefined;
      }
      case 'number':
        return () => this.broadcast(index, 0, step.value);
      case 'fractal': {
        const { plan, at } = this.plans.get(step.fractal) as { plan: Plan; at: number };
        const fill = this.takesGridPath(plan, step.args) ? kernel.fractalOnGrid : kernel.fractalAtPoints;
        return () => fill(at, to, a, b, c, d);
      }
      case 'waves': {
        const [key, waveX, waveY, phase] = step.args.slice(4).map((arg) => this.registers[arg]);
        return () => kernel.steeredWaves(to, a, b, c, d, key, waveX, waveY, phase);
      }
      case 'image':
        return this.imageTask(images.get(step.image) as Texels, index, step.args[0], step.args[1]);
      case 'ramp': {
        const [ramp, previous] = [this.ramps.get(step.ramp) as number, program.steps[index - 1]];
        const isFound = previous.op === 'ramp' && previous.ramp === step.ramp && previous.args[0] === step.args[0];
        return () => {
          if (!isFound) kernel.findStops(ramp, a);
          kernel.blendStops(ramp, step.channel, to);
        };
      }
      default: {
        const opcode = PRIMITIVES.indexOf(step.op);
        return () => kernel.runPrimitive(opcode, to, a, b, c);
      }
    }
  }
}
