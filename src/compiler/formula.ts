// Lowers a formula's tree to steps. A call of a function from the library is inlined, so only primitives are left.
import type { Body, Definition } from '../recipe/formula/definition.ts';
import { findFunction, HELPERS } from '../recipe/formula/functions.ts';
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
  noiseOf(node: string): NoiseLowering;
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

/** `>` and `>=` are the opposite comparisons, with their arguments swapped. */
const OPERATORS: Record<string, Primitive> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  negate: 'negate',
  '?': 'select',
  '<': 'less',
  '>': 'less',
  '<=': 'atMost',
  '>=': 'atMost',
};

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
  return place.build.apply(OPERATORS[name], ...(name.startsWith('>') ? steps.reverse() : steps));
}

function lowerCall({ name, args }: Compound, scope: Scope, place: Place): number {
  const definition = findFunction(name) ?? HELPERS[name];
  const { body } = definition;
  const { build, coordinates } = place;
  const lowerHere = (arg: Formula): number => lowerFormula(arg, scope, place);
  switch (body) {
    case 'primitive':
      return build.apply(plainWord(name) as Primitive, ...args.map(lowerHere));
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
    case 'ball_z':
      return place.ballZ;
    default:
      return inline(definition, typeof body === 'function' ? body(args.length) : body, args, scope, place);
  }
}

/** Lowers a function's body. Its names are lowered only if it uses them. */
function inline({ args }: Definition, { formula, where }: Body, given: Formula[], caller: Scope, place: Place): number {
  const names = new Map([['seed', caller.graph.seed]]);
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
