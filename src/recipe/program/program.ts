// A program is a flat list of steps, each of which gives one number at a point. Every noise is lowered to one, and the
// sampler, the bake, the renderers and exported shaders each run it in their own way.
import type { NoiseRecipe } from '../kinds/noise.ts';

/** The only arithmetic that a back end must know. `src/noise/primitives.ts` says what each means. */
export const PRIMITIVES = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'negate',
  'less',
  'atMost',
  'select',
  'min',
  'max',
  'clamp',
  'mix',
  'abs',
  'floor',
  'sqrt',
  'exp',
  'log',
  'pow',
  'sin',
  'cos',
  'atan2',
  'hash',
  'finite',
] as const;
export type Primitive = (typeof PRIMITIVES)[number];

/** The first steps of every program are its inputs: the four coordinates of u, and the image's width over its height. */
export const [X, Y, Z, W, ASPECT] = [0, 1, 2, 3, 4];
export const INPUT_COUNT = 5;

/** One octave loop of a noise recipe. */
export interface FractalPart {
  recipe: NoiseRecipe;
  /** The noise itself; or along `axis`, how far its warp moves u, or how far away its nearest cellular point lies. */
  part: 'value' | 'warp' | 'point';
  axis: number;
  /** What exported code calls it. */
  name: string;
}

export type Operation =
  { op: 'input' | Primitive } | { op: 'number'; value: number } | { op: 'fractal'; fractal: FractalPart };

/** `args` are earlier steps. A fractal's are its coordinates, one for each of its dimensions. */
export type Step = Operation & { args: number[]; name?: string };

export interface Program {
  steps: Step[];
  output: number;
  /** The points are those of a map of the ball, on which a tiling recipe repeats as it does in a square. */
  isSphere: boolean;
}

/** Makes a program step by step. A step that is there already is not added again. */
export class Builder {
  readonly steps: Step[] = Array.from({ length: INPUT_COUNT }, () => ({ op: 'input', args: [] }));
  private readonly known = new Map<unknown, Map<string, number>>();

  /** Steps are the same if they have the same `identity` and arguments. */
  add(operation: Operation, args: number[], identity: unknown): number {
    const alike = this.known.get(identity) ?? new Map<string, number>();
    const key = args.join();
    const step = alike.get(key) ?? this.steps.push({ ...operation, args }) - 1;
    this.known.set(identity, alike.set(key, step));
    return step;
  }

  apply(op: Primitive, ...args: number[]): number {
    return this.add({ op }, args, op);
  }

  number(value: number, identity: unknown = value): number {
    return this.add({ op: 'number', value }, [], identity);
  }

  /** Calls a step by this name in exported code, unless it has one. */
  name(step: number, name: string): number {
    if (step >= INPUT_COUNT) this.steps[step].name ??= name;
    return step;
  }

  /** The program of `output`, without the steps that it does not need. */
  finish(output: number, isSphere: boolean): Program {
    const isNeeded = this.steps.map((_, index) => index < INPUT_COUNT || index === output);
    for (let index = output; index >= 0; index--) {
      if (isNeeded[index]) for (const arg of this.steps[index].args) isNeeded[arg] = true;
    }
    let count = 0;
    const places = isNeeded.map((needed) => (needed ? count++ : -1));
    const steps = this.steps.filter((_, index) => isNeeded[index]);
    return {
      steps: steps.map((step) => ({ ...step, args: step.args.map((arg) => places[arg]) })),
      output: places[output],
      isSphere,
    };
  }
}

/** For each step, the bits of all that it depends on. `own` gives the bits that a step brings in itself. */
export function dependencies({ steps }: Program, own: (step: Step, index: number) => number): number[] {
  const bits: number[] = [];
  for (const [index, step] of steps.entries())
    bits.push(step.args.reduce((all, arg) => all | bits[arg], own(step, index)));
  return bits;
}
