// Turns a noise or a graph into a program. A node, or a function's argument, is a field: something that can be lowered
// at any place. `at` makes a new place, and a field is lowered once for each place where it is used.
import { RecipeError } from '../recipe/error.ts';
import type { Definition } from '../recipe/formula/definition.ts';
import { findFunction, HELPERS } from '../recipe/formula/functions.ts';
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import {
  type GraphRecipe,
  inputsOf,
  type Node,
  type NodeRecipe,
  parameterValue,
  settle,
  valueNames,
} from '../recipe/graph/nodes.ts';
import { childPath } from '../recipe/group.ts';
import { type ImageRecipe, isCells, isImage } from '../recipe/kinds/images.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { plainWord } from '../recipe/spelling.ts';
import { Builder, type Place } from './builder.ts';
import { NoiseLowering, onSphere } from './noise.ts';
import { type ImageNode, type Primitive, type Program, W, X, Y, Z } from './program.ts';

export interface LowerOptions {
  /** The inputs x and y are a place on a 2:1 map of longitude and latitude. */
  isSphere?: boolean;
  /** Gives each number that a user wrote a step of its own, so that the steps do not depend on the numbers' values. */
  keepsNumbers?: boolean;
  /** Formulas of a graph's nodes, such as those of its material, to work out beside the output. `levels` do not apply. */
  also?: (string | number)[];
  /** Where the recipe lies, for messages. */
  path?: string;
}

/** Work that gives a step. It yields the work that it needs done first, so a long chain of nodes needs no deep stack. */
type Task = Generator<Task, number, number>;
/** A node or an argument: given a place, it adds the steps of its value there. */
type Field = (place: Place) => Task;

function finishTask(first: Task): number {
  const stack = [first];
  let step = 0;
  while (stack.length > 0) {
    const next = stack[stack.length - 1].next(step);
    if (next.done) [step] = [next.value, stack.pop()];
    else stack.push(next.value);
  }
  return step;
}

function remembered(field: Field): Field {
  const steps = new Map<Place, number>();
  return function* (place) {
    const step = steps.get(place) ?? (yield field(place));
    steps.set(place, step);
    return step;
  };
}

/** A field that needs no other. */
function leaf(make: (place: Place) => number): Field {
  // biome-ignore lint/correctness/useYield: a task with nothing to wait for
  return function* (place) {
    return make(place);
  };
}

/** What a formula's names mean. */
interface Scope {
  graph: GraphScope;
  find(name: string): Field | undefined;
  /** For a user's formula, what tells each of its numbers from any other. */
  numbers?: Map<Formula, object>;
}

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

function* lowerAll(formulas: Formula[], scope: Scope, place: Place): Generator<Task, number[], number> {
  const steps: number[] = [];
  for (const formula of formulas) steps.push(yield lowerFormula(formula, scope, place));
  return steps;
}

function* lowerFormula(formula: Formula, scope: Scope, place: Place): Task {
  const { build, coordinates } = place;
  build.countWork();
  if (formula.type === 'number') {
    if (!scope.numbers) return build.constant(formula.value);
    const identity = scope.numbers.get(formula) ?? {};
    scope.numbers.set(formula, identity);
    return build.written(formula.value, identity);
  }
  if (formula.type === 'name') {
    const name = plainWord(formula.name);
    if (name.length === 1 && 'xyzw'.includes(name)) return coordinates['xyzw'.indexOf(name)];
    if (name === 'pi') return build.constant(Math.PI);
    if (name === 'aspect') return build.aspect;
    return yield (scope.find(name) as Field)(place);
  }
  if (formula.type === 'call')
    return yield lowerCall(findFunction(formula.name) ?? HELPERS[formula.name], formula.args, scope, place);
  const [first, ...others] = formula.args;
  const left = yield lowerFormula(first, scope, place);
  // Where a choice's test is a known number, the other side need not be lowered.
  const known = formula.name === '?' ? build.knownValue(left) : undefined;
  if (known !== undefined) return yield lowerFormula(others[known === 0 ? 1 : 0], scope, place);
  const args = [left, ...(yield* lowerAll(others, scope, place))];
  return build.apply(OPERATORS[formula.name], ...(formula.name.startsWith('>') ? args.reverse() : args));
}

function* lowerCall({ args: wanted, body }: Definition, args: Formula[], caller: Scope, place: Place): Task {
  const { build, coordinates } = place;
  if (body === 'at') {
    const moved = yield* lowerAll(args.slice(1), caller, place);
    return yield lowerFormula(args[0], caller, build.place([...moved, ...coordinates.slice(moved.length)], true));
  }
  if (body === 'at_cell') {
    const cells = caller.graph.noiseOf((args[1] as Formula & { type: 'name' }).name);
    return yield lowerFormula(args[0], caller, build.place(cells.nearestPoint(build, coordinates), place.isMapped));
  }
  if ('primitive' in body) return build.apply(body.primitive, ...(yield* lowerAll(args, caller, place)));

  const { formula, where = {} } = typeof body === 'function' ? body(args.length) : body;
  const fields = new Map<string, Field>();
  const scope: Scope = { graph: caller.graph, find };
  function find(name: string): Field {
    const field = fields.get(name) ?? fieldOf(name);
    fields.set(name, field);
    return field;
  }
  function fieldOf(name: string): Field {
    if (name === 'seed') return caller.graph.seed;
    const index = wanted.findIndex((arg) => arg.name === name);
    const part = args[index] ?? parseFormula(String(index < 0 ? where[name] : wanted[index].fallback));
    const field = remembered((at) => lowerFormula(part, args[index] ? caller : scope, at));
    return wanted[index]?.isField ? field : () => field(place);
  }
  return yield lowerFormula(parseFormula(formula), scope, place);
}

/** The middle of the nearest of `size` cells that repeat every 1. There the filter gives one texel alone. */
function middleOfCell(build: Builder, coordinate: number, size: number): number {
  const share = build.apply('subtract', coordinate, build.apply('floor', coordinate));
  const cell = build.apply('floor', build.apply('multiply', share, build.constant(size)));
  return build.apply('divide', build.apply('add', cell, build.constant(0.5)), build.constant(size));
}

/** The value of one of a graph's parameters. */
interface Binding {
  value: number;
  /** Its name, if it belongs to the outermost graph. */
  name?: string;
  /** A node's recipe uses it, as for a frequency. Its value is then built in, and it cannot stay a uniform. */
  isSettled?: boolean;
}

/** A graph as it is being lowered. Its recipe has the seed and the `tile` of the graphs around it. */
class GraphScope {
  readonly bindings = new Map<string, Binding>();
  private readonly recipe: GraphRecipe;
  private readonly path: string;
  private readonly names: Map<string, string>;
  private readonly fields = new Map<string, Field>();
  private readonly noises = new Map<string, NoiseLowering>();
  /** The identities, for `Builder.written`, of the numbers that come from the graph's `time`, `levels` and `seed`. */
  private readonly own = { time: {}, low: {}, span: {}, seed: [{}, {}] };

  /** `given` has the parameters that stand for one of the graph around it. The outermost graph has none. */
  constructor(recipe: GraphRecipe, path: string, given?: Map<string, Binding>) {
    this.recipe = recipe;
    this.path = path;
    this.names = new Map(valueNames(recipe.nodes).map((name) => [plainWord(name), name]));
    for (const [name, parameter] of Object.entries(recipe.params)) {
      this.bindings.set(
        plainWord(name),
        given?.get(name) ?? { value: parameterValue(parameter), name: given ? undefined : name },
      );
    }
  }

  /** A 24-bit hash of the seed. It is taken in two halves, since a float32 could not hold it whole. */
  readonly seed = leaf(({ build }) => {
    const halves = [this.recipe.seed >>> 16, this.recipe.seed & 0xffff].map((half, i) =>
      build.written(half, this.own.seed[i]),
    );
    return halves.reduce((hash, half) => build.apply('hash', hash, half), build.constant(0x5eed));
  });

  /** The place that the graph's nodes see: axes beyond its `dimensions` are 0, and its `time` is added to z. */
  within({ build, coordinates, isMapped }: Place): Place {
    const { dimensions, time } = this.recipe;
    const own = coordinates.map((coordinate, axis) => (axis < dimensions ? coordinate : build.constant(0)));
    if (dimensions > Z) own[Z] = build.apply('add', own[Z], build.written(time, this.own.time));
    return build.place(own, isMapped);
  }

  formula(text: string | number): Field {
    const formula: Formula =
      typeof text === 'number' ? { type: 'number', value: text, start: 0, end: 0 } : parseFormula(text);
    const scope: Scope = { graph: this, find: this.find, numbers: new Map() };
    return (place) => lowerFormula(formula, scope, place);
  }

  *output(place: Place): Task {
    const [{ build }, { output, levels }] = [place, this.recipe];
    const value = yield this.find(plainWord(output))(this.within(place));
    const lifted = build.apply('subtract', value, build.written(levels[0], this.own.low));
    return build.apply('multiply', lifted, build.written(1 / (levels[1] - levels[0]), this.own.span));
  }

  noiseOf(word: string): NoiseLowering {
    const name = this.names.get(plainWord(word)) as string;
    const noise =
      this.noises.get(name) ?? new NoiseLowering(this.settled(this.recipe.nodes[name]).recipe as NoiseRecipe, name);
    this.noises.set(name, noise);
    return noise;
  }

  private readonly find = (word: string): Field => {
    const field = this.fields.get(word) ?? this.fieldOf(word);
    this.fields.set(word, field);
    return field;
  };

  private fieldOf(word: string): Field {
    const binding = this.bindings.get(word);
    if (binding)
      return leaf(({ build }) =>
        binding.name ? build.parameter(binding.value, binding.name) : build.written(binding.value, binding),
      );
    const [name, mask] = (this.names.get(word) as string).split('.');
    const field = this.nodeField(name, mask);
    const path = childPath(this.path, `nodes.${name}`);
    return remembered(function* (place) {
      place.build.trail.push(path);
      const step = yield field(place);
      place.build.trail.pop();
      return place.build.name(step, name);
    });
  }

  private nodeField(name: string, mask?: string): Field {
    const node = this.recipe.nodes[name];
    if (typeof node !== 'object') return this.formula(node);
    if (node.kind === 'noise') return leaf(({ build, coordinates }) => this.noiseOf(name).value(build, coordinates));
    const { recipe, given } = this.settled(node);
    const path = childPath(this.path, `nodes.${name}`);
    if (isImage(recipe)) return this.imageField(recipe, path, mask);
    const inner = new GraphScope(recipe as GraphRecipe, path, given);
    return (place) => inner.output(place);
  }

  /** A node's recipe with its numbers, and with the graph's seed and `tile`. */
  private settled(node: Node): { recipe: NodeRecipe; given: Map<string, Binding> } {
    const given = new Map<string, Binding>();
    const recipe = settle(node as Exclude<Node, string | number>, (name, [field, parameter, part = 'value']) => {
      const binding = this.bindings.get(plainWord(name)) as Binding;
      if (field !== 'params') binding.isSettled = true;
      else if (part === 'value') given.set(String(parameter), binding);
      return binding.value;
    });
    if ('seed' in recipe) recipe.seed = (recipe.seed + this.recipe.seed) >>> 0;
    if ('tile' in recipe) recipe.tile ||= this.recipe.tile;
    return { recipe, given };
  }

  private imageField(recipe: ImageRecipe, path: string, mask?: string): Field {
    const { find, recipe: graph } = this;
    let image: ImageNode | undefined;
    return function* ({ build, coordinates, isMapped }) {
      if (!isMapped) {
        const advice = 'map it onto the ball with at, as globe(…) does';
        throw new RecipeError(`${path} is a ${recipe.kind}, which is flat, so on a sphere ${advice}`, path);
      }
      if (!image) {
        // An image is made from its inputs in the frame, wherever it is then read.
        const inputs: ImageNode['inputs'] = {};
        for (const [field, name] of inputsOf(recipe)) {
          const apart = build.forImage();
          const zero = apart.constant(0);
          inputs[field] = apart.finish(
            apart.apply(
              'finite',
              yield find(plainWord(name))(apart.place([X, graph.dimensions > 1 ? Y : zero, zero, zero], true)),
            ),
          );
        }
        image = { recipe, mask, path, inputs, tile: 'tile' in recipe ? recipe.tile : graph.tile };
        build.countImage();
      }
      const shares = isCells(recipe)
        ? [X, Y].map((axis) => middleOfCell(build, coordinates[axis], recipe.size))
        : [coordinates[X], build.apply('multiply', coordinates[Y], build.aspect)];
      const value = build.add({ op: 'image', image }, shares, image);
      // The filter overshoots at a hard edge, and a mask runs from 0 to 1.
      return mask ? build.apply('clamp', value, build.constant(0), build.constant(1)) : value;
    };
  }
}

/** The program of a recipe that has been checked. */
export function lower(
  recipe: NoiseRecipe | GraphRecipe,
  { isSphere = false, keepsNumbers = false, also = [], path = '' }: LowerOptions = {},
): Program {
  const build = new Builder({ isSphere, keepsNumbers });
  const coordinates = isSphere ? onSphere(build) : [X, Y, Z, W];
  if (recipe.kind === 'noise') return build.finish(new NoiseLowering(recipe).value(build, coordinates));
  const graph = new GraphScope(recipe, path);
  const place = build.place(coordinates, !isSphere);
  const tasks = [graph.output(place), ...also.map((formula) => graph.formula(formula)(graph.within(place)))];
  const [value, ...others] = tasks.map((task) => build.apply('finite', finishTask(task)));
  const uniforms = [...graph.bindings.values()].flatMap(({ name, isSettled }) => (name && !isSettled ? name : []));
  return { ...build.finish(value, others), uniforms };
}
