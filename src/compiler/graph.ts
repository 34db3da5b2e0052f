// Lowers a graph: each of its nodes and parameters is a field, which its formulas find by name.
import { evaluateFormula } from '../recipe/formula/evaluate.ts';
import { parseFormula } from '../recipe/formula/parse.ts';
import {
  type GraphRecipe,
  NODE_PROPERTIES,
  type Node,
  type NodeRecipe,
  parameterValue,
  replaceFormulas,
  valueNames,
} from '../recipe/graph/nodes.ts';
import { childPath } from '../recipe/group.ts';
import { isImage } from '../recipe/kinds/images.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { plainWord } from '../recipe/spelling.ts';
import { deepen, postponeIfDeep } from './depth.ts';
import { type GraphContext, lowerFormula } from './formula.ts';
import { imageField } from './image.ts';
import { NoiseLowering } from './noise.ts';
import { type Field, memoized, type Place } from './place.ts';
import { Z } from './program.ts';

/** One of a graph's parameters. An inner graph's may be a formula of the outer one's. */
interface Binding {
  value: number;
  field: Field;
  /** The outermost graph's parameters that its value comes from. */
  sources: string[];
}

export class GraphLowering implements GraphContext {
  readonly settled: Set<string>;
  private readonly recipe: GraphRecipe;
  private readonly path: string;
  /** The keys of these three are names as `plainWord` spells them. */
  private readonly names = new Map<string, Field>();
  private readonly bindings = new Map<string, Binding>();
  private readonly noises = new Map<string, NoiseLowering>();

  /** `recipe` has the seed and the `tile` of the graphs around it. Only an inner graph is `given` parameters. */
  constructor(recipe: GraphRecipe, path: string, given?: Map<string, Binding>, settled = new Set<string>()) {
    this.settled = settled;
    this.recipe = recipe;
    this.path = path;
    for (const [name, parameter] of Object.entries(recipe.params)) {
      const value = parameterValue(parameter);
      const field: Field = ({ build }) =>
        given ? build.written(value, `${path}.params.${name}`) : build.parameter(value, name);
      const binding = given?.get(name) ?? { value, field, sources: given ? [] : [name] };
      this.bindings.set(plainWord(name), binding);
      this.names.set(plainWord(name), binding.field);
    }
    for (const name of valueNames(recipe.nodes)) this.names.set(plainWord(name), this.nodeField(name));
  }

  /** The parameters that only formulas have used so far. */
  get uniforms(): string[] {
    return Object.keys(this.recipe.params).filter((name) => !this.settled.has(name));
  }

  /** The seed is hashed in two halves, since a float32 could not hold it whole. */
  readonly seed: Field = ({ build }) =>
    [this.recipe.seed >>> 16, this.recipe.seed & 0xffff].reduce(
      (hash, half, i) => build.apply('hash', hash, build.written(half, `${this.path}.seed[${i}]`)),
      build.constant(0x5eed),
    );

  readonly tiles: Field = ({ build }) => build.constant(Number(this.recipe.tile));

  /** The output node, through the graph's `levels`. */
  readonly output: Field = (place) => {
    const [{ build }, { output, levels }] = [place, this.recipe];
    const value = this.node(output)(this.inside(place));
    const lifted = build.apply('subtract', value, build.written(levels[0], `${this.path}.levels[0]`));
    return build.apply('multiply', lifted, build.written(1 / (levels[1] - levels[0]), `${this.path}.levels[1]`));
  };

  /** The place that the graph's nodes see: axes beyond its `dimensions` are 0, and its `time` is added to z. */
  inside(place: Place): Place {
    const [{ build }, { dimensions, time }] = [place, this.recipe];
    const coordinates = place.coordinates.map((step, axis) => (axis < dimensions ? step : build.constant(0)));
    if (dimensions <= Z) return { ...place, coordinates, ballZ: build.constant(0) };
    const later = (z: number): number => build.apply('add', z, build.written(time, `${this.path}.time`));
    return { ...place, coordinates: coordinates.with(Z, later(coordinates[Z])), ballZ: later(place.ballZ) };
  }

  /** A formula of the graph's names, or a number, which lies at `path` in the recipe. */
  formula(text: string | number, path: string): Field {
    if (typeof text === 'number') return ({ build }) => build.written(text, path);
    return (place) => lowerFormula(parseFormula(text), { names: this.names, graph: this, path }, place);
  }

  noiseOf(node: string): NoiseLowering {
    const word = plainWord(node);
    let noise = this.noises.get(word);
    if (!noise) {
      const name = Object.keys(this.recipe.nodes).find((key) => plainWord(key) === word) as string;
      noise = new NoiseLowering(this.recipeOf(name).recipe as NoiseRecipe, name, this.pathOf(name));
      this.noises.set(word, noise);
    }
    return noise;
  }

  private node(name: string): Field {
    return this.names.get(plainWord(name)) as Field;
  }

  private pathOf(node: string): string {
    return childPath(this.path, `nodes.${node}`);
  }

  /** The field of a node such as `worn`, or of a mask such as `worn.flow`. Nothing is done until it is used. */
  private nodeField(valueName: string): Field {
    const [name, mask] = valueName.split('.');
    let definition: Field | undefined;
    const field: Field = memoized((place) => {
      const { build } = place;
      postponeIfDeep(build.budget, () => field(place));
      definition ??= this.define(name, mask);
      build.budget.trail.push(this.pathOf(name));
      deepen(1);
      const step = definition(place);
      deepen(-1);
      build.budget.trail.pop();
      return build.name(step, name);
    });
    return field;
  }

  private define(name: string, mask?: string): Field {
    const [node, path] = [this.recipe.nodes[name], this.pathOf(name)];
    if (typeof node !== 'object') return this.formula(node, path);
    if (node.kind === 'noise') return this.noiseOf(name).value;
    const { recipe, given } = this.recipeOf(name);
    if (!isImage(recipe)) return new GraphLowering(recipe as GraphRecipe, path, given, this.settled).output;
    const tile = 'tile' in recipe ? recipe.tile : this.recipe.tile;
    return imageField({ recipe, mask, path, tile }, this.recipe.dimensions, (input) => this.node(input));
  }

  /** A node's recipe with numbers in place of its formulas, and with the graph's seed and `tile`. */
  private recipeOf(node: string): { recipe: NodeRecipe; given: Map<string, Binding> } {
    const given = new Map<string, Binding>();
    const written = this.recipe.nodes[node] as Exclude<Node, string | number>;
    const recipe = replaceFormulas(
      written,
      NODE_PROPERTIES[written.kind],
      (formula, [property, name, part = 'value']) => {
        const sources: string[] = [];
        const value = evaluateFormula(formula, (word) => {
          const binding = this.bindings.get(plainWord(word)) as Binding;
          sources.push(...binding.sources);
          return binding.value;
        });
        if (property !== 'params') for (const source of sources) this.settled.add(source);
        else if (part === 'value') {
          const field = memoized(this.formula(formula, `${this.pathOf(node)}.params.${name}`));
          given.set(String(name), { value, field, sources: [...new Set(sources)] });
        }
        return value;
      },
    ) as NodeRecipe;
    if ('seed' in recipe) recipe.seed = (recipe.seed + this.recipe.seed) >>> 0;
    if ('tile' in recipe) recipe.tile ||= this.recipe.tile;
    return { recipe, given };
  }
}
