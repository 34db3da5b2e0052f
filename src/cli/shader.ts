import { aspectType } from '../noise/sampler.ts';
import { RecipeError } from '../recipe/error.ts';
import { choice } from '../recipe/field.ts';
import { LANGUAGES, toShader } from '../shader/export.ts';
import { loadRecipe } from './load.ts';
import { tell } from './terminal.ts';

interface ShaderFlags {
  lang?: string;
  name?: string;
  aspect?: string;
  ramp?: boolean;
  set?: string[];
}

export async function shader(
  argument: string,
  { lang = 'glsl', name, aspect = '1', ramp, set }: ShaderFlags,
): Promise<void> {
  const language = choice(LANGUAGES).read(lang, '--lang');
  const { recipe, notes } = await loadRecipe(argument, set);
  if (recipe.kind !== 'noise')
    throw new RecipeError(`only noise can be a shader, and this is a ${recipe.kind}`, 'kind');
  const source = toShader(recipe, language, { name, ramp, aspect: aspectType.read(aspect, '--aspect') });
  notes.forEach(tell);
  process.stdout.write(source);
}
