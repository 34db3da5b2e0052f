// What the comment at the top of exported code says of its recipe.
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import { valueRange } from '../../recipe/traits.ts';

/**
 * A user's text for a one-line comment. Only plain ASCII is kept, less whatever could end the line, join it to the
 * next, end a comment or a string that the code is pasted in, or be taken for a directive. The rest is escaped.
 */
function asCommentText(text: string): string {
  return text.replace(
    /[^\w .,:;!()'+=&@[\]-]/gu,
    (character) => `{U+${character.codePointAt(0)?.toString(16).toUpperCase()}}`,
  );
}

/** `range` is a clause on the values, if they have bounds, and `notes` are indented lines. */
export function describe(recipe: ProgramRecipe, aspect: number): { title: string; range: string; notes: string[] } {
  const { dimensions, levels } = recipe;
  const noise = 'basis' in recipe ? recipe : undefined;
  const inRange = noise?.normalize && levels[0] === 0 && levels[1] === 1;
  const what = noise ? `${noise.octaves} octaves of ${noise.basis} ${noise.fractal}` : 'A graph of fields';
  const periods = ['1 in x', `${Number((1 / aspect).toPrecision(6))} in y`, '1 in z'].slice(0, dimensions);
  const notes = [
    recipe.tile && `  ${noise ? 'It repeats' : 'Its noise repeats'} every ${periods.join(', ')}.`,
    noise?.loop === true && dimensions > 3 && '  It repeats every 1 in w.',
    noise?.antialias === true && '  Points have no size, so the antialiasing of images does not apply.',
  ];
  return {
    title: `${recipe.name ? `"${asCommentText(recipe.name)}": ` : ''}${what}, from Pollen.`,
    range: inRange ? `, from ${valueRange(recipe).join(' to ')}` : '',
    notes: notes.filter((note) => note !== false),
  };
}
