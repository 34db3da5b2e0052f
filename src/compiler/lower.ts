// Lowers a noise or a graph to a program. graph.ts does the nodes, formula.ts their formulas, and material.ts the layers.
import type { ProgramRecipe } from '../recipe/graph/read.ts';
import { Budget, Builder } from './builder.ts';
import { fromTheTop } from './depth.ts';
import { GraphLowering } from './graph.ts';
import { outputLowering } from './material.ts';
import { NoiseLowering } from './noise.ts';
import { inFrame, onSphere } from './place.ts';
import type { Output, Program } from './program.ts';
import { prune } from './prune.ts';

export interface LowerOptions {
  /** What the program is to give, in this order. By default, the value alone. */
  outputs?: readonly Output[];
  /** The inputs x and y are a place on a 2:1 map of longitude and latitude. */
  isSphere?: boolean;
  /** Gives each number that a user wrote a step of its own, so that the steps do not depend on the numbers' values. */
  keepsNumbers?: boolean;
}

/** The program of a recipe that has been read. Call `compile`, which caches this. */
export function lower(recipe: ProgramRecipe, { outputs, isSphere, keepsNumbers }: Required<LowerOptions>): Program {
  const budget = new Budget();
  const build = new Builder(budget, keepsNumbers);
  const place = isSphere ? onSphere(build) : inFrame(build);
  // A plain noise is as a graph with no nodes and no material.
  const graph = recipe.kind === 'graph' ? new GraphLowering(recipe, '') : undefined;
  const noise = recipe.kind === 'noise' ? new NoiseLowering(recipe) : undefined;
  const lowerOutput = outputLowering(
    build,
    recipe,
    () =>
      noise?.value(place) ??
      build.apply(
        'finite',
        fromTheTop(budget, () => (graph as GraphLowering).output(place)),
      ),
    (formula, path) =>
      graph ? fromTheTop(budget, () => graph.formula(formula, path)(graph.inside(place))) : build.constant(+formula),
  );
  const first = lowerOutput(outputs[0]);
  const uniforms = graph?.uniforms ?? [];
  const all = [first, ...outputs.slice(1).map(lowerOutput)];
  return prune({ steps: build.steps, outputs: all, isSphere, uniforms, materialUniforms: graph?.uniforms });
}
