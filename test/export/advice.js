import { parseRecipe } from '../../src/compiler/parse.ts';
import { applySettings } from '../../src/recipe/read/index.ts';

/** The `field=value` settings that a note advises. */
export function settingsIn(note) {
  return /; set (\S+=.*?)(, or |$)/.exec(note)?.[1].split(' and ') ?? [];
}

/** The recipe after doing what a note says. */
export function following(note, recipe) {
  return applySettings(parseRecipe(recipe), settingsIn(note));
}
