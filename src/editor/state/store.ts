import { checkRecipe } from '../../compiler/check.ts';
import { isRecord } from '../../recipe/group.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { dismiss, report } from '../notify.ts';
import { contentKey } from './keys.ts';
import { Signal } from './signal.ts';

/** The keys that lead from a recipe to one of its parts. */
export type Path = readonly (string | number)[];

const MAX_STEPS = 500;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((part, key) => (isRecord(part) || Array.isArray(part) ? Reflect.get(part, key) : undefined), root);
}

/** A copy with another value at `path`. */
export function withValue<Root>(root: Root, path: Path, value: unknown): Root {
  const copy = structuredClone(root);
  Reflect.set(valueAt(copy, path.slice(0, -1)) as object, path[path.length - 1], value);
  return copy;
}

function withProperties(
  root: unknown,
  [key, ...rest]: Path,
  properties: Record<string, unknown>,
): Record<string, unknown> {
  const record = isRecord(root) ? root : {};
  return { ...record, ...(key === undefined ? properties : { [key]: withProperties(record[key], rest, properties) }) };
}

/** The recipe being edited, which is always valid, and its history. */
export class Store extends Signal<Recipe> {
  /** A gesture is under way, and its changes are not yet a step of the history. */
  dragging = false;
  /** The last recipe that came by a link, which is then shown in the view that suits it. */
  readonly linked = new Signal<Recipe | undefined>(undefined);
  steps: Recipe[];
  at: number;

  constructor(steps: Recipe[], at = steps.length - 1) {
    super(steps[at]);
    this.steps = steps;
    this.at = at;
  }

  /** Takes any recipe as the next step. A bad one gives false and a message, and the controls return to what holds. */
  open(input: unknown, dragging = false): boolean {
    const old = this.value;
    let recipe = old;
    try {
      recipe = checkRecipe(input);
    } catch (error) {
      report(error);
    }
    this.take(recipe, dragging);
    return recipe !== old;
  }

  /** Takes a recipe that has just been read, and so needs no check, as the next step. */
  take(recipe: Recipe, dragging = false): void {
    if (!dragging && contentKey(recipe) !== contentKey(this.steps[this.at])) {
      this.steps = [...this.steps.slice(0, this.at + 1), recipe].slice(-MAX_STEPS);
      this.at = this.steps.length - 1;
      dismiss();
    }
    this.dragging = dragging;
    this.set(recipe);
  }

  takeLinked(recipe: Recipe): void {
    this.take(recipe);
    this.linked.set(recipe);
  }

  /** Changes properties of the part at `path`. `undefined` gives one its default. */
  edit(path: Path, properties: Record<string, unknown>, dragging = false): boolean {
    return this.open(withProperties(this.value, path, properties), dragging);
  }

  /** Undoes with -1, and redoes with 1. */
  travel(by: -1 | 1): void {
    if (this.dragging) this.take(this.value);
    if (!this.steps[this.at + by]) return;
    this.at += by;
    dismiss();
    this.set(this.steps[this.at]);
  }
}

/** Short enough to read out and to type. */
export function randomSeed(): number {
  return 1 + Math.floor(Math.random() * 999_999);
}
