// Finds the graphs in a recipe and the formulas in each, and asks the compiler what a formula gives.
import { createEvaluator, type Noise } from '../backends/sampler/evaluate.ts';
import { Budget, Builder } from '../compiler/builder.ts';
import { fromTheTop } from '../compiler/depth.ts';
import { GraphLowering } from '../compiler/graph.ts';
import { inFrame } from '../compiler/place.ts';
import { ASPECT, imagesOf, type Step } from '../compiler/program.ts';
import { prune } from '../compiler/prune.ts';
import { RecipeError } from '../recipe/error.ts';
import { isPrimitive, primitiveValue } from '../recipe/formula/primitives.ts';
import { formulasOf } from '../recipe/graph/material.ts';
import { type GraphRecipe, parameterValue, settle } from '../recipe/graph/nodes.ts';
import { childPath } from '../recipe/group.ts';
import { CHANNELS } from '../recipe/kinds/pack.ts';
import type { Recipe } from '../recipe/schema.ts';
import { fieldsOf, hasChannels, hasNodes } from '../recipe/traits.ts';

/** A formula, and its path in the whole recipe, such as `channels.r.nodes.land`. */
export interface WrittenFormula {
  path: string;
  text: string;
}

/** One graph of a recipe, in a frame of one aspect. Nothing is lowered until it is asked for, and no image is made. */
export class InspectedGraph {
  readonly recipe: GraphRecipe;
  readonly path: string;
  readonly aspect: number;
  private readonly build = new Builder(new Budget());
  private readonly lowering: GraphLowering;
  /** The value of each step that is the same at every point, and NaN for the others. */
  private readonly constants: number[] = [];

  constructor(recipe: GraphRecipe, path: string, aspect: number) {
    this.recipe = recipe;
    this.path = path;
    this.aspect = aspect;
    this.lowering = new GraphLowering(recipe, path);
  }

  /** Those of its nodes, and then those of its material. */
  get formulas(): WrittenFormula[] {
    const inNodes = Object.entries(this.recipe.nodes).map(([name, node]) => [`nodes.${name}`, node] as const);
    return [...inNodes, ...formulasOf(this.recipe.material)].flatMap(([path, text]) =>
      typeof text === 'string' ? { path: childPath(this.path, path), text } : [],
    );
  }

  /** The steps of all that has been asked for. Equal formulas share a step, however they are spelt. */
  get steps(): readonly Step[] {
    return this.build.steps;
  }

  /** A formula's step, unless it is too large to lower, as a node that the output does not use may be. */
  stepOf(formula: string | number): number | undefined {
    const { build, lowering } = this;
    try {
      return fromTheTop(build.budget, () => lowering.formula(formula, this.path)(lowering.inside(inFrame(build))));
    } catch (error) {
      if (error instanceof RecipeError) return undefined;
      throw error;
    }
  }

  /** A function that samples a formula, unless that reads an image node. */
  samplerOf(formula: string | number): Noise | undefined {
    const step = this.stepOf(formula);
    if (step === undefined) return undefined;
    const program = prune({ steps: this.build.steps, outputs: [step], isSphere: false, uniforms: [] });
    return imagesOf(program).length === 0 ? createEvaluator(program, this.aspect, new Map()) : undefined;
  }

  /** A formula's value, or NaN if that may differ from point to point. */
  constantOf(formula: string | number): number {
    const wanted = this.stepOf(formula);
    for (const step of this.steps.slice(this.constants.length)) this.constants.push(this.fold(step));
    return wanted === undefined ? Number.NaN : this.constants[wanted];
  }

  /** Constant folding of the next step. */
  private fold(step: Step): number {
    if (step.op === 'number') return step.value;
    if (step.op === 'input') return this.constants.length === ASPECT ? this.aspect : Number.NaN;
    const values = step.args.map((arg) => this.constants[arg]);
    return isPrimitive(step.op) && !values.some(Number.isNaN) ? primitiveValue(step.op, ...values) : Number.NaN;
  }
}

function withInnerGraphs(graph: GraphRecipe, path: string, aspect: number): InspectedGraph[] {
  const inner = Object.entries(graph.nodes).flatMap(([name, node]) => {
    if (typeof node !== 'object' || node.kind !== 'graph') return [];
    const { material: _unused, ...settled } = settle(node, (word) => parameterValue(graph.params[word])) as GraphRecipe;
    return withInnerGraphs({ ...settled, tile: settled.tile || graph.tile }, childPath(path, `nodes.${name}`), aspect);
  });
  return [new InspectedGraph(graph, path, aspect), ...inner];
}

/** Every graph in a recipe: itself or a pack's channels, and the graphs that are nodes of those. */
export function graphsOf(recipe: Recipe, aspect: number): InspectedGraph[] {
  return fieldsOf(recipe).flatMap((field, i) => {
    if (!hasNodes(field)) return [];
    // A pack holds only values, so its channels' materials are not used.
    if (hasChannels(recipe))
      return withInnerGraphs({ ...field, material: undefined }, `channels.${CHANNELS[i]}`, aspect);
    return withInnerGraphs(field, '', aspect);
  });
}
