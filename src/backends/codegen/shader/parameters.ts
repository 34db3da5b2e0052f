// A graph's parameters that an exported shader leaves open, as uniforms or as arguments.
import { RecipeError } from '../../../recipe/error.ts';
import { type Parameter, parameterValue } from '../../../recipe/graph/nodes.ts';
import type { ShadingLanguage } from '../dialects/index.ts';
import { floatLiteral } from '../literals.ts';
import type { ShaderRequest } from './request.ts';

export interface OpenParameter {
  /** Its name in the recipe. */
  key: string;
  /** As literals. */
  value: string;
  range?: string[];
}

/** WebGPU's default `maxUniformBuffersPerShaderStage`. Each of our uniforms is a buffer. */
const MAX_WGSL_UNIFORMS = 12;

export function openParameters({ recipe, open }: ShaderRequest): OpenParameter[] {
  const params: Record<string, Parameter> = 'params' in recipe ? recipe.params : {};
  return open.map((key) => {
    const parameter = params[key];
    const { min, max } = typeof parameter === 'number' ? {} : parameter;
    const range = min === undefined || max === undefined ? undefined : [min, max].map(floatLiteral);
    return { key, value: floatLiteral(parameterValue(parameter)), range };
  });
}

/** What a comment tells users to give a parameter. */
export function valueAdvice({ value, range }: OpenParameter): string {
  return `Set it to ${value}${range ? `, or from ${range.join(' to ')}` : ''}.`;
}

/** Users set a uniform by its name, so one that cannot have the promised name is refused. */
export function checkUniformName(prefix: string, key: string, isFree: boolean): void {
  if (isFree) return;
  const why = `the name ${prefix}_${key} is taken or not allowed`;
  throw new RecipeError(`params.${key} cannot be a uniform, since ${why}; rename it`, `params.${key}`);
}

/** `names` has what the code calls each parameter. */
export function declareUniforms(
  parameters: OpenParameter[],
  names: Map<string, string>,
  language: ShadingLanguage,
  prefix: string,
): string {
  const lines = parameters.map((parameter, index) => {
    const { key, value, range } = parameter;
    const name = `${prefix}_${key}`;
    checkUniformName(prefix, key, names.get(key) === name);
    if (language === 'godot')
      return `uniform float ${name}${range ? ` : hint_range(${range.join(', ')})` : ''} = ${value};`;
    const code =
      language === 'wgsl' ? `@group(1) @binding(${index}) var<uniform> ${name}: f32;` : `uniform float ${name};`;
    return `${code} // ${valueAdvice(parameter)}`;
  });
  return lines.join('\n');
}

/** Only a note, since a device may have been asked for higher limits. */
export function uniformNotes({ language, uniforms, open: { length } }: ShaderRequest): string[] {
  if (language !== 'wgsl' || !uniforms || length <= MAX_WGSL_UNIFORMS) return [];
  const why = `each of the ${length} uniforms needs a binding, and WebGPU promises only ${MAX_WGSL_UNIFORMS}`;
  return [`this shader may not run, since ${why}; pass the parameters as arguments instead, with --arguments`];
}
