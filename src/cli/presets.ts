import { noteText } from '../notes/note.ts';
import { trapNotes } from '../notes/traps.ts';
import { PRESETS } from '../presets/index.ts';
import { RecipeError } from '../recipe/error.ts';
import { fitBitmaps } from '../recipe/read/fit.ts';
import { stringifyRecipe } from '../recipe/read/index.ts';
import { loadRecipe } from './load.ts';
import { tell } from './terminal.ts';

export async function presets(name: string | undefined, { set }: { set?: string[] }): Promise<void> {
  if (name !== undefined) {
    const { recipe, notes } = await loadRecipe(name, set);
    const { recipe: fitted, loss = [] } = fitBitmaps(recipe, 'a recipe file');
    [...notes, ...trapNotes(recipe).map(noteText), loss].flat().forEach(tell);
    process.stdout.write(stringifyRecipe(fitted, { pretty: true }));
    return;
  }
  if (set) throw new RecipeError('--set needs the name of a preset to change');
  // A person gets a table, and a script one name a line.
  const width = Math.max(...Object.keys(PRESETS).map((key) => key.length)) + 2;
  const lines = Object.entries(PRESETS).map(([key, { kind, name = '' }]) =>
    process.stdout.isTTY ? key.padEnd(width) + kind.padEnd(9) + name : key,
  );
  process.stdout.write(`${lines.join('\n')}\n`);
}
