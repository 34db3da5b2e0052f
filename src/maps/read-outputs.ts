// Runs a field's material on the CPU. The compiler says what each output is, whatever the field's values come from.
import { outputReader, type ReadOutputs } from '../backends/simd/bake.ts';
import { programBatch } from '../backends/simd/batch.ts';
import { fieldSource } from '../bake/bake.ts';
import { checkProgram } from '../compiler/check.ts';
import { compile } from '../compiler/compile.ts';
import type { Output } from '../compiler/program.ts';
import type { FieldSource } from '../raster/raster.ts';
import { formulasOf, type Material, materialOf } from '../recipe/graph/material.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { isProgram, valueRange } from '../recipe/traits.ts';
import type { JobOptions } from '../util/jobs.ts';

/** The properties of a recipe's material that some outputs are made from. */
function materialFor(recipe: FieldRecipe, outputs: readonly Output[]): Partial<Material> {
  const names: string[] = outputs.map((name) => ({ red: 'color', emissionRed: 'emission' })[name as string] ?? name);
  return Object.fromEntries(Object.entries(materialOf(recipe)).filter(([name]) => names.includes(name)));
}

/** Takes the values from `source`, and the other outputs from a graph with this material whose x is the value. */
function shading(recipe: FieldRecipe, material: object, outputs: readonly Output[], source: FieldSource): ReadOutputs {
  if (outputs.length === 1) return async (raster, rect) => [await source.read(raster, rect)];
  const [low, high] = valueRange(recipe);
  const graph = { kind: 'graph', nodes: { position: `(x + ${-low}) / ${high - low}` }, ramp: recipe.ramp, material };
  const batch = programBatch(compile(checkProgram(graph), { outputs: outputs.slice(1) }), 1);
  return async (raster, rect, spares = []) => {
    const values = await source.read(raster, rect);
    const others = outputs.slice(1).map((_, i) => spares[i + 1] ?? new Float32Array(values.length));
    (await batch)({ x: values }, others);
    return [values, ...others];
  };
}

/**
 * Reads `outputs`, of which the first is the value. `values` stands in for the field's own, unless one of the outputs
 * has a formula: that may read any node, so the whole graph must be run here.
 */
export function createOutputReader(
  recipe: FieldRecipe,
  outputs: readonly Output[],
  jobOptions?: JobOptions,
  values?: FieldSource,
): ReadOutputs {
  const material = materialFor(recipe, outputs);
  const hasFormula = formulasOf(material as Material).some(([, formula]) => typeof formula === 'string');
  if (isProgram(recipe) && (hasFormula || !values)) return outputReader(recipe, outputs, jobOptions);
  return shading(recipe, material, outputs, values ?? fieldSource(recipe, jobOptions));
}
