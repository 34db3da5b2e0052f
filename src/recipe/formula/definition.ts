// How a function of formulas is defined. Whatever ships is fixed: a name, its arguments, their defaults and its values.

export interface Argument {
  /** As `plainWord` spells it, so in lower case, and none of x, y, z, w, pi, aspect and seed. */
  name: string;
  /** What it is when it is left out: a number, or a formula of the arguments before it. Without one, it is required. */
  fallback?: number | string;
  /** The span of its slider. An argument without one is meant for another node. */
  range?: readonly [min: number, max: number];
  isWhole?: true;
  /** The function reads it at other coordinates. Any other argument is worked out where the function is called. */
  isField?: true;
  /** Its value decides what steps there are, so it must be one number within its range. A function has at most one. */
  isSettled?: true;
}

/** A formula, and the names that it uses for its parts. Besides the arguments, these may use `seed`, `tiles` and the helpers. */
export interface Body {
  formula: string;
  where?: Record<string, string>;
}

export interface Definition {
  /** One line, for the editor's menu and the manual. */
  help: string;
  args: Argument[];
  /** The counts of arguments that it takes, where their fallbacks do not tell. */
  counts?: number[];
  /**
   * A body may depend on the count of arguments, and on the value of the one that is settled. A word stands for what
   * the compiler does itself: `primitive` is the primitive of the function's own name, and `fold` applies that to each
   * argument in turn.
   */
  body:
    | Body
    | ((count: number, settled: number) => Body)
    | 'primitive'
    | 'fold'
    | 'waves'
    | 'at'
    | 'at_cell'
    | 'with_aspect'
    | 'with_copy'
    | 'ball_z'
    | 'copy_key';
}

export type Definitions = Record<string, Definition>;

/** A function that is a formula of its arguments. `where` names parts of the formula, as in `{ t: 'clamp(v, 0, 1)' }`. */
export function define(help: string, args: Argument[], formula: string, where?: Body['where']): Definition {
  return { help, args, body: { formula, where } };
}

/** An argument that is meant for another node. */
export function input(name: string): Argument {
  return { name };
}

/** The argument `e`, for expression, which the function reads at other coordinates. */
export const FIELD: Argument = { name: 'e', isField: true };

/** A number with a slider from `min` to `max`. `fallback` is its default. */
export function knob(name: string, fallback: Argument['fallback'], min: number, max: number): Argument {
  return { name, fallback, range: [min, max] };
}

/** A whole number with a slider. */
export function count(name: string, fallback: Argument['fallback'], min: number, max: number): Argument {
  return { ...knob(name, fallback, min, max), isWhole: true };
}

export function angle(name: string, fallback: number): Argument {
  return knob(name, fallback, -6.28, 6.28);
}

export function settled(argument: Argument): Argument {
  return { ...argument, isSettled: true };
}

export const SALT = count('salt', 0, 0, 100);

/** What `make` gives for each whole number from 0 up to, but without, `end`. */
export function times<Item>(end: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: Math.ceil(end) }, (_, index) => make(index));
}

/** From the middle of the frame, around which shapes lie and moves turn, to the point. */
export const FROM_MIDDLE = { px: 'x - 0.5', py: 'y - 0.5 / aspect' };
