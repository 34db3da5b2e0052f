// A graph's parameters that an exported shader leaves open, as uniforms or as arguments.
import { RecipeError } from '../../../recipe/error.ts';
import { type Parameter, parameterValue } from '../../../recipe/graph/nodes.ts';
import type { ProgramRecipe } from '../../../recipe/graph/read.ts';
import type { Language } from '../dialects/index.ts';
import type { Naming } from '../link.ts';
import { floatLiteral } from '../literals.ts';

export interface OpenParameter {
  /** Its name in the recipe, and in the code. */
  key: string;
  name: string;
  /** As literals. */
  value: string;
  range?: string[];
}

/** WebGPU's default `maxUniformBuffersPerShaderStage`. Each of our uniforms is a buffer. */
const MAX_WGSL_UNIFORMS = 12;

export function openParameters(recipe: ProgramRecipe, keys: string[], naming: Naming): OpenParameter[] {
  const params: Record<string, Parameter> = 'params' in recipe ? recipe.params : {};
  return keys.map((key) => {
    const parameter = params[key];
    const { min, max } = typeof parameter === 'number' ? {} : parameter;
    const range = min === undefined || max === undefined ? undefined : [min, max].map(floatLiteral);
    return { key, name: naming.global(key), value: floatLiteral(parameterValue(parameter)), range };
  });
}

/** What a comment tells users to give a parameter. */
export function valueAdvice({ value, range }: OpenParameter): string {
  return `Set it to ${value}${range ? `, or from ${range.join(' to ')}` : ''}.`;
}

/** Users set a uniform by its name, so one that could not have the promised name is refused. */
export function declareUniforms(parameters: OpenParameter[], language: Language, prefix: string): string {
  const lines = parameters.map((parameter, index) => {
    const { key, name, value, range } = parameter;
    if (name !== `${prefix}_${key}`) {
      const why = `the name ${prefix}_${key} is taken or not allowed`;
      throw new RecipeError(`params.${key} cannot be a uniform, since ${why}; rename it`, `params.${key}`);
    }
    if (language === 'godot')
      return `uniform float ${name}${range ? ` : hint_range(${range.join(', ')})` : ''} = ${value};`;
    const code =
      language === 'wgsl' ? `@group(1) @binding(${index}) var<uniform> ${name}: f32;` : `uniform float ${name};`;
    return `${code} // ${valueAdvice(parameter)}`;
  });
  return lines.join('\n');
}

/** Only a note, since a device may have been asked for higher limits. */
export function uniformNotes({ length }: OpenParameter[], language: Language): string[] {
  if (language !== 'wgsl' || length <= MAX_WGSL_UNIFORMS) return [];
  const why = `each of the ${length} uniforms needs a binding, and WebGPU promises only ${MAX_WGSL_UNIFORMS}`;
  return [`this shader may not run, since ${why}; pass the parameters as arguments instead, with --arguments`];
}
