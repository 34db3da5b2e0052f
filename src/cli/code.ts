import { CODE_LANGUAGES, toCode } from '../backends/codegen/cpu/export.ts';
import { aspectType } from '../backends/sampler/create-noise.ts';
import { noteText } from '../notes/note.ts';
import { trapNotes } from '../notes/traps.ts';
import { RecipeError } from '../recipe/error.ts';
import { choice } from '../recipe/property.ts';
import { isProgram } from '../recipe/traits.ts';
import { loadRecipe } from './load.ts';
import { tell } from './terminal.ts';

interface CodeFlags {
  lang?: string;
  name?: string;
  node?: string;
  aspect?: string;
  arguments?: boolean;
  set?: string[];
}

export async function code(argument: string, { lang = 'c', aspect = '1', set, ...flags }: CodeFlags): Promise<void> {
  const language = choice(CODE_LANGUAGES).read(lang, '--lang');
  const { recipe, notes } = await loadRecipe(argument, set);
  if (!isProgram(recipe))
    throw new RecipeError(`only noise or a graph can be code, and this is a ${recipe.kind}`, 'kind');
  const ratio = aspectType.read(aspect, '--aspect');
  const source = toCode(recipe, language, { ...flags, aspect: ratio });
  [...notes, ...trapNotes(recipe, { aspect: ratio, hasColor: false }).map(noteText)].forEach(tell);
  process.stdout.write(source);
}
