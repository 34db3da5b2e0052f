import { RecipeError } from '../recipe/error.ts';
import { ASPECT, INPUT_COUNT, type Operation, type Primitive, type Program, type Step } from './program.ts';

/** Steps, of which a fractal counts as one more for each octave. Short formulas can double many times through `at`. */
const MAX_PROGRAM = 40_000;
/** Parts of formulas that are lowered, many of which give a step that is there already. */
const MAX_WORK = 6 * MAX_PROGRAM;
const MAX_IMAGES = 32;

/** Where a node is read: the steps that stand for x, y, z and w there. Equal places are one object. */
export interface Place {
  build: Builder;
  coordinates: number[];
  /** False on a sphere until `at` gives other coordinates. An image node is flat, and cannot be read before that. */
  isMapped: boolean;
}

/** What a program has cost so far, with those that its images are made from. */
interface Budget {
  size: number;
  work: number;
  images: number;
  /** The nodes that are being lowered, outermost first. */
  trail: string[];
}

interface Settings {
  isSphere: boolean;
  keepsNumbers: boolean;
}

/**
 * Makes a program step by step. A step that is there already, or that would change nothing, is not added.
 * Its methods take and give steps as their indices in the program.
 */
export class Builder {
  /** The step that formulas call `aspect`. */
  readonly aspect: number;
  private readonly steps: Step[] = Array.from({ length: INPUT_COUNT }, () => ({ op: 'input', args: [] }));
  private readonly settings: Settings;
  private readonly budget: Budget;
  private readonly known = new Map<unknown, Map<string, number>>();
  private readonly constants = new Map<number, number>();
  private readonly places = new Map<string, Place>();

  constructor(settings: Settings, budget: Budget = { size: 0, work: 0, images: 0, trail: [] }) {
    this.settings = settings;
    this.budget = budget;
    this.aspect = settings.isSphere ? this.constant(1) : ASPECT;
  }

  get trail(): string[] {
    return this.budget.trail;
  }

  /** A builder for an input of an image, whose cost counts towards this one's. */
  forImage(): Builder {
    return new Builder({ isSphere: false, keepsNumbers: false }, this.budget);
  }

  place(coordinates: number[], isMapped: boolean): Place {
    const key = `${coordinates} ${isMapped}`;
    const place = this.places.get(key) ?? { build: this, coordinates, isMapped };
    this.places.set(key, place);
    return place;
  }

  /** Steps are the same if they have the same `identity` and arguments. */
  add(operation: Operation, args: number[], identity: unknown, cost = 1): number {
    const alike = this.known.get(identity) ?? new Map<string, number>();
    const key = args.join();
    if (!alike.has(key)) {
      this.known.set(identity, alike.set(key, this.steps.push({ ...operation, args }) - 1));
      this.budget.size += cost;
      this.refuseAbove(this.budget.size, MAX_PROGRAM);
    }
    return alike.get(key) as number;
  }

  apply(op: Primitive, ...args: number[]): number {
    const [a, b] = args.map((arg) => this.knownValue(arg));
    if (op === 'subtract' && a !== undefined && b !== undefined) return this.constant(a - b);
    const neutral = op === 'add' || op === 'subtract' ? 0 : op === 'multiply' || op === 'divide' ? 1 : Number.NaN;
    if (b === neutral) return args[0];
    if (a === neutral && (op === 'add' || op === 'multiply')) return args[1];
    return this.add({ op }, args, op);
  }

  /** A number that no edit changes. */
  constant(value: number): number {
    const step = this.add({ op: 'number', value }, [], value);
    this.constants.set(step, value);
    return step;
  }

  /** A number that a user wrote. With `keepsNumbers`, it gets a step for each `identity`, even where values are equal. */
  written(value: number, identity: object): number {
    return this.settings.keepsNumbers ? this.add({ op: 'number', value }, [], identity) : this.constant(value);
  }

  parameter(value: number, parameter: string): number {
    return this.add({ op: 'number', value, parameter }, [], `parameter ${parameter}`);
  }

  /** The value of a step, if it is a constant. */
  knownValue(step: number): number | undefined {
    return this.constants.get(step);
  }

  /** Calls a step by this name in exported code, unless it has one. */
  name(step: number, name: string): number {
    if (this.steps[step].args.length > 0) this.steps[step].name ??= name;
    return step;
  }

  countWork(): void {
    this.refuseAbove(++this.budget.work, MAX_WORK);
  }

  countImage(): void {
    if (++this.budget.images > MAX_IMAGES)
      throw new RecipeError(`the graph has more than ${MAX_IMAGES} image nodes, the limit`, this.trail.at(-1));
  }

  /** The program of these outputs, without the steps that they do not need. */
  finish(output: number, also: number[] = []): Program {
    const outputs = [output, ...also];
    const isNeeded = this.steps.map((_, index) => index < INPUT_COUNT || outputs.includes(index));
    for (let index = Math.max(...outputs); index >= 0; index--) {
      if (isNeeded[index]) for (const arg of this.steps[index].args) isNeeded[arg] = true;
    }
    let count = 0;
    const newIndices = isNeeded.map((needed) => (needed ? count++ : -1));
    const steps = this.steps.filter((_, index) => isNeeded[index]);
    return {
      steps: steps.map((step) => ({ ...step, args: step.args.map((arg) => newIndices[arg]) })),
      output: newIndices[output],
      also: also.map((step) => newIndices[step]),
      isSphere: this.settings.isSphere,
      uniforms: [],
    };
  }

  private refuseAbove(spent: number, limit: number): void {
    if (spent <= limit) return;
    const [node = 'the material'] = this.trail;
    throw new RecipeError(
      `${node} expands to more than ${MAX_PROGRAM} steps, the limit, since a node is worked out again for each ` +
        'place that at, or a function that moves it, reads it at',
      this.trail[0] ?? 'material',
    );
  }
}
