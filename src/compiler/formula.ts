// Lowers a formula's tree to steps. A call of a function from the library is inlined, so only primitives are left.
import { RecipeError } from '../recipe/error.ts';
import type { Argument, Body, Definition } from '../recipe/formula/definition.ts';
import { findFunction, HELPERS } from '../recipe/formula/functions.ts';
import { OPERATORS } from '../recipe/formula/operators.ts';
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import { plainWord } from '../recipe/spelling.ts';
import { deepen } from './depth.ts';
import type { NoiseLowering } from './noise.ts';
import { type Field, memoized, type Place } from './place.ts';
import type { Primitive } from './program.ts';

/** What a formula needs of the graph that it is in. */
export interface GraphContext {
  /** A 24-bit hash of the graph's seed. */
  seed: Field;
  /** 1 if the graph tiles, and otherwise 0. */
  tiles: Field;
  noiseOf(node: string): NoiseLowering;
  /** The outermost graph's parameters whose values are built into the program, and so cannot stay uniforms. */
  settled: Set<string>;
}

export interface Scope {
  /** The names that the formula can use, beside the built-in ones, as `plainWord` spells them. */
  names: ReadonlyMap<string, Field>;
  graph: GraphContext;
  /** Where a user's formula lies in the recipe. The body of a function has none. */
  path?: string;
}

type Compound = Formula & { type: 'call' | 'operator' };

const BUILT_INS = new Map<string, Field>([
  ...[...'xyzw'].map((name, axis): [string, Field] => [name, ({ coordinates }) => coordinates[axis]]),
  ['pi', ({ build }) => build.constant(Math.PI)],
  ['aspect', ({ aspect }) => aspect],
]);

export function lowerFormula(formula: Formula, scope: Scope, place: Place): number {
  const { build } = place;
  build.budget.countWork();
  if (formula.type === 'number') {
    const { value, start } = formula;
    return scope.path === undefined ? build.constant(value) : build.written(value, `${scope.path}:${start}`);
  }
  deepen(1);
  const step =
    formula.type === 'name'
      ? fieldNamed(formula.name, scope)(place)
      : (formula.type === 'call' ? lowerCall : lowerOperator)(formula, scope, place);
  deepen(-1);
  return step;
}

/** The reader has checked every name. */
function fieldNamed(name: string, { names }: Scope): Field {
  const word = plainWord(name);
  return BUILT_INS.get(word) ?? (names.get(word) as Field);
}

function lowerOperator({ name, args }: Compound, scope: Scope, place: Place): number {
  const steps = [lowerFormula(args[0], scope, place)];
  // Where a choice's test is a known number, the other side need not be lowered.
  const test = name === '?' ? place.build.knownValue(steps[0]) : undefined;
  if (test !== undefined) return lowerFormula(args[test === 0 ? 2 : 1], scope, place);
  for (const arg of args.slice(1)) steps.push(lowerFormula(arg, scope, place));
  return OPERATORS[name](place.build, ...steps);
}

function lowerCall({ name, args }: Compound, scope: Scope, place: Place): number {
  const definition = findFunction(name) ?? HELPERS[name];
  const { body } = definition;
  const { build, coordinates } = place;
  const lowerHere = (arg: Formula): number => lowerFormula(arg, scope, place);
  switch (body) {
    case 'primitive':
      return build.apply(plainWord(name) as Primitive, ...args.map(lowerHere));
    case 'fold':
      return args.map(lowerHere).reduce((a, b) => build.apply(plainWord(name) as Primitive, a, b));
    case 'waves':
      return build.add({ op: 'waves' }, args.map(lowerHere), 'waves');
    case 'at': {
      const moved = [...args.slice(1).map(lowerHere), ...coordinates.slice(args.length - 1)];
      return lowerFormula(args[0], scope, { ...place, coordinates: moved, isMapped: true });
    }
    case 'at_cell': {
      const cells = scope.graph.noiseOf((args[1] as Formula & { type: 'name' }).name);
      return lowerFormula(args[0], scope, { ...place, coordinates: cells.nearestPoint(place) });
    }
    case 'with_aspect':
      return lowerFormula(args[0], scope, { ...place, aspect: lowerHere(args[1]) });
    case 'with_copy':
      return lowerFormula(args[0], scope, { ...place, copy: lowerHere(args[1]) });
    case 'ball_z':
      return place.ballZ;
    case 'copy_key':
      return place.copy;
  }
  if (typeof body !== 'function') return inline(definition, body, args, scope, place);
  const index = definition.args.findIndex(({ isSettled }) => isSettled);
  const settled = index < 0 ? 0 : settledValue(name, definition.args[index], args[index], scope, place);
  return inline(definition, body(args.length, settled), args, scope, place);
}

/** The number that is given for an argument which decides what steps there are. */
function settledValue(
  call: string,
  argument: Argument,
  given: Formula | undefined,
  scope: Scope,
  place: Place,
): number {
  if (!given) return Number(argument.fallback);
  const value = place.build.currentValue(lowerFormula(given, scope, place), (name) => scope.graph.settled.add(name));
  const [min, max] = argument.range ?? [0, 0];
  if (value !== undefined && value >= min && value <= max) return value;
  throw new RecipeError(
    `${scope.path}, at character ${given.start + 1}: the ${argument.name} of ${call} must be ` +
      (value === undefined
        ? 'one number, or a formula of parameters, but this is a field'
        : `from ${min} to ${max}, not ${value}`),
    scope.path,
  );
}

/** Lowers a function's body. Its names are lowered only if it uses them. */
function inline({ args }: Definition, { formula, where }: Body, given: Formula[], caller: Scope, place: Place): number {
  const names = new Map([
    ['seed', caller.graph.seed],
    ['tiles', caller.graph.tiles],
  ]);
  const scope: Scope = { names, graph: caller.graph };
  const ofText =
    (text: unknown): Field =>
    (at) =>
      lowerFormula(parseFormula(String(text)), scope, at);
  // Only a field argument moves with an `at` in the body. Any other name keeps its value at the place of the call.
  const pinned = (field: Field): Field => {
    let step: number | undefined;
    return () => (step ??= field(place));
  };
  for (const [name, text] of Object.entries(where ?? {})) names.set(name, pinned(ofText(text)));
  for (const [i, { name, fallback, isField }] of args.entries()) {
    const field: Field = given[i] ? (at) => lowerFormula(given[i], caller, at) : ofText(fallback);
    names.set(name, isField ? memoized(field) : pinned(field));
  }
  return ofText(formula)(place);
}
