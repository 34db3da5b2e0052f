import { RecipeError } from '../recipe/error.ts';
import { isPrimitive, primitiveValue } from '../recipe/formula/primitives.ts';
import { INPUT_COUNT, type Operation, type Primitive, type Step } from './program.ts';

/** The most steps allowed. A fractal counts as one more for each octave. Short formulas can double many times through `at`. */
const MAX_STEPS = 40_000;
/** Room beyond that for the steps that no user wrote: those that mix a material's layers. */
const MIXING_STEPS = 2000;
/** Parts of formulas that are lowered, many of which give a step that is there already. */
const MAX_WORK = 12 * MAX_STEPS;
const MAX_IMAGES = 32;

/** What a program has cost so far, with the programs that its images are made from. */
export class Budget {
  /** The paths of the nodes that are being lowered, outermost first. A refusal names one. */
  trail: string[] = [];
  private steps = 0;
  private work = 0;
  private images = 0;

  countSteps(count: number): void {
    this.steps += count;
    if (this.steps > MAX_STEPS + MIXING_STEPS) this.refuse();
  }

  countWork(): void {
    if (++this.work > MAX_WORK) this.refuse();
  }

  countImage(): void {
    if (++this.images > MAX_IMAGES)
      throw new RecipeError(`the graph has more than ${MAX_IMAGES} image nodes, the limit`, this.trail.at(-1));
  }

  private refuse(): never {
    const [node] = this.trail;
    throw new RecipeError(
      `${node ?? 'the material'} expands to more than ${MAX_STEPS} steps, the limit, since a node is worked out again ` +
        'for each position where at(), or a function that moves it, reads it',
      node ?? 'material',
    );
  }
}

/**
 * Collects a program's steps in SSA form. It eliminates common subexpressions by value numbering (Cocke, 1970): a step
 * that is there already is not added again. Its methods take and give steps as their indices.
 */
export class Builder {
  readonly steps: Step[] = Array.from({ length: INPUT_COUNT }, () => ({ op: 'input', args: [] }));
  readonly budget: Budget;
  /** Each number that a user wrote gets a step of its own, and is never folded. */
  readonly keepsNumbers: boolean;
  private readonly stepsByKey = new Map<string, number>();
  private readonly constants = new Map<number, number>();

  constructor(budget: Budget, keepsNumbers = false) {
    this.budget = budget;
    this.keepsNumbers = keepsNumbers;
  }

  /** `key` names the operation. Two steps with the same key and arguments are one. */
  add(operation: Operation, args: number[], key: string, cost = 1): number {
    const wholeKey = `${key}(${args})`;
    let step = this.stepsByKey.get(wholeKey);
    if (step === undefined) {
      step = this.steps.push({ ...operation, args }) - 1;
      this.stepsByKey.set(wholeKey, step);
      this.budget.countSteps(cost);
    }
    return step;
  }

  /** A primitive's step. It folds constants, and gives the argument where it would change nothing, as in `a + 0`. */
  apply(op: Primitive, ...args: number[]): number {
    const known = args.map((arg) => this.knownValue(arg));
    const folded = known.every((value) => value !== undefined) ? primitiveValue(op, ...known) : Number.NaN;
    if (Number.isFinite(folded)) return this.constant(folded);
    const [a, b] = known;
    const neutral = op === 'add' || op === 'subtract' ? 0 : op === 'multiply' || op === 'divide' ? 1 : Number.NaN;
    if (b === neutral) return args[0];
    if (a === neutral && (op === 'add' || op === 'multiply')) return args[1];
    return this.add({ op }, args, op);
  }

  /** A number that no edit changes. */
  constant(value: number): number {
    const step = this.add({ op: 'number', value }, [], String(value));
    this.constants.set(step, value);
    return step;
  }

  /** A number that a user wrote. `origin` says where, which tells it from an equal one elsewhere. */
  written(value: number, origin: string): number {
    return this.keepsNumbers ? this.add({ op: 'number', value }, [], `number ${origin}`) : this.constant(value);
  }

  parameter(value: number, parameter: string): number {
    return this.add({ op: 'number', value, parameter }, [], `parameter ${parameter}`);
  }

  /** The value of a step, if it is a constant. */
  knownValue(step: number): number | undefined {
    return this.constants.get(step);
  }

  /** The value that a step has for now, if it is made of numbers alone. `onParameter` is told of those that it rests on. */
  currentValue(step: number, onParameter: (name: string) => void): number | undefined {
    const needed = new Set([step]);
    for (const index of needed) for (const arg of this.steps[index].args) needed.add(arg);
    const values: number[] = [];
    for (const index of [...needed].sort((a, b) => a - b)) {
      const part = this.steps[index];
      if (part.op === 'number' && part.parameter) onParameter(part.parameter);
      if (part.op === 'number') values[index] = part.value;
      else if (isPrimitive(part.op)) values[index] = primitiveValue(part.op, ...part.args.map((arg) => values[arg]));
      else return undefined;
    }
    return values[step];
  }

  /** Calls a step by this name in exported code, unless it has one. */
  name(step: number, name: string): number {
    if (this.steps[step].args.length > 0) this.steps[step].name ??= name;
    return step;
  }
}
