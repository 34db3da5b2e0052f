import { exportShader, LANGUAGES } from '../backends/codegen/export.ts';
import { normalStepType } from '../backends/codegen/shader/request.ts';
import { aspectType } from '../backends/sampler/create-noise.ts';
import { noteText } from '../notes/note.ts';
import { trapNotes } from '../notes/traps.ts';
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
  material?: boolean;
  normalStep?: string;
  uniforms?: boolean;
  arguments?: boolean;
  node?: string;
  set?: string[];
}

/** A number, or a fraction such as 1/512. */
function readStep(text: string): number {
  const [, above, below] = /^([\d.]+)\/([\d.]+)$/.exec(text) ?? [];
  return normalStepType.read(below ? Number(above) / Number(below) : text, '--normal-step');
}

export async function shader(
  argument: string,
  { lang = 'glsl', aspect = '1', normalStep, node, set, ...flags }: ShaderFlags,
): Promise<void> {
  const language = choice(LANGUAGES).read(lang, '--lang');
  const { recipe, notes } = await loadRecipe(argument, set);
  if (!isProgram(recipe))
    throw new RecipeError(`only noise or a graph can be a shader, and this is a ${recipe.kind}`, 'kind');
  const chosen = node === undefined ? recipe : withOutput(recipe, node);
  const hasMaterial = flags.material === true || language === 'gdshader';
  const ratio = aspectType.read(aspect, '--aspect');
  if (normalStep !== undefined && !hasMaterial)
    throw new RecipeError('--normal-step is for the normal of a material; add --material');
  const made = exportShader(chosen, language, {
    ...flags,
    aspect: ratio,
    normalStep: normalStep === undefined ? undefined : readStep(normalStep),
  });
  const traps = trapNotes(recipe, { aspect: ratio, hasColor: hasMaterial });
  [...notes, ...traps.map(noteText), ...made.notes].forEach(tell);
  process.stdout.write(made.source);
}
