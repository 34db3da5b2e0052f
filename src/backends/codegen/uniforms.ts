import { RecipeError } from '../../recipe/error.ts';
import type { Parameter } from '../../recipe/graph/nodes.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { Language } from './dialects/index.ts';
import type { Naming } from './link.ts';
import { floatLiteral } from './literals.ts';

function declaration(language: Language, name: string, parameter: Parameter, index: number): string {
  const { value, min, max } =
    typeof parameter === 'number' ? { value: parameter, min: undefined, max: undefined } : parameter;
  const range = min === undefined || max === undefined ? undefined : [min, max].map(floatLiteral);
  if (language === 'godot')
    return `uniform float ${name}${range ? ` : hint_range(${range.join(', ')})` : ''} = ${floatLiteral(value)};`;
  const code =
    language === 'wgsl' ? `@group(1) @binding(${index}) var<uniform> ${name}: f32;` : `uniform float ${name};`;
  return `${code} // Set it to ${floatLiteral(value)}${range ? `, or from ${range.join(' to ')}` : ''}.`;
}

/** The declarations of the parameters that stay `open` in an exported shader, and what each is called there. */
export function declareUniforms(
  recipe: ProgramRecipe,
  open: string[],
  language: Language,
  prefix: string,
  naming: Naming,
): { code: string; names: Map<string, string> } {
  const params = 'params' in recipe ? recipe.params : {};
  const names = new Map(open.map((parameter) => [parameter, naming.global(parameter)]));
  const lines = [...names].map(([parameter, name], index) => {
    if (name === `${prefix}_${parameter}`) return declaration(language, name, params[parameter], index);
    const why = `the name ${prefix}_${parameter} is taken or not allowed`;
    throw new RecipeError(`params.${parameter} cannot be a uniform, since ${why}; rename it`, `params.${parameter}`);
  });
  return { code: lines.join('\n'), names };
}
