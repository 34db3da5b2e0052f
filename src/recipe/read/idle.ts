import { either } from '../error.ts';
import { applies, type Condition, type Fields } from '../field.ts';
import { childPath } from '../group.ts';
import { FIELDS, type Recipe } from '../schema.ts';

function describe(condition: Condition): string {
  return Object.entries(condition)
    .map(([sibling, allowed]) => `${sibling} is ${either(allowed.map((value) => String(value ?? 'left out')))}`)
    .join(' and ');
}

/** A line for each field that was changed from its default but has no effect, such as `gain` in plain fBm. */
export function idleFields(recipe: Recipe, path = ''): string[] {
  if (recipe.kind === 'pack') {
    return Object.entries(recipe.channels).flatMap(([channel, inner]) => idleFields(inner, `channels.${channel}`));
  }
  const values: Record<string, unknown> = recipe;
  const fields: Fields = FIELDS[recipe.kind];
  return Object.entries(fields)
    .filter(
      ([name, field]) => !applies(field, values) && JSON.stringify(values[name]) !== JSON.stringify(field.fallback),
    )
    .map(([name, { when }]) => {
      const advice = name === 'gain' ? '. What other tools call gain is set by H' : '';
      return `${childPath(path, name)} has no effect here; it counts only when ${when.map(describe).join(', or ')}${advice}`;
    });
}
