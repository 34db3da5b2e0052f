import { exportShader, LANGUAGES } from '../backends/codegen/export.ts';
import { aspectType } from '../backends/sampler/create-noise.ts';
import { RecipeError } from '../recipe/error.ts';
import { withOutput } from '../recipe/graph/read.ts';
import { choice } from '../recipe/property.ts';
import { isProgram } from '../recipe/traits.ts';
import { loadRecipe } from './load.ts';
import { tell } from './terminal.ts';

interface ShaderFlags {
  lang?: string;
  name?: string;
  aspect?: string;
  ramp?: boolean;
  uniforms?: boolean;
  arguments?: boolean;
  node?: string;
  set?: string[];
}

export async function shader(
  argument: string,
  { lang = 'glsl', aspect = '1', node, set, ...options }: ShaderFlags,
): Promise<void> {
  const language = choice(LANGUAGES).read(lang, '--lang');
  const { recipe, notes } = await loadRecipe(argument, set);
  if (!isProgram(recipe))
    throw new RecipeError(`only noise or a graph can be a shader, and this is a ${recipe.kind}`, 'kind');
  const chosen = node === undefined ? recipe : withOutput(recipe, node);
  const made = exportShader(chosen, language, { ...options, aspect: aspectType.read(aspect, '--aspect') });
  [...notes, ...made.notes].forEach(tell);
  process.stdout.write(made.source);
}
