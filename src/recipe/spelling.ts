import { closest, distance } from 'fastest-levenshtein';

/** The form in which keys and choices are compared: letter case, stray spaces and British spelling do not count. */
export function plainWord(word: string): string {
  return word
    .trim()
    .toLowerCase()
    .replace('colour', 'color')
    .replace('normalise', 'normalize')
    .replace('centre', 'center')
    .replace('gray', 'grey');
}

/** The one of `words` that `given` spells, if any. */
export function findWord<Word extends string>(given: unknown, words: readonly Word[]): Word | undefined {
  if (typeof given !== 'string') return undefined;
  if (words.includes(given as Word)) return given as Word;
  const plain = plainWord(given);
  return words.find((word) => plainWord(word) === plain);
}

/** The one of `words` that `given` most likely misspells, if any is near. */
export function suggestWord(given: string, words: readonly string[]): string | undefined {
  if (words.length === 0) return undefined;
  const plain = plainWord(given).slice(0, 40);
  const nearest = closest(plain, words.map(plainWord));
  const tolerance = Math.min(3, Math.ceil(plain.length / 3));
  if (distance(plain, nearest) <= tolerance) return findWord(nearest, words);
  // Two letters that have changed places count as two edits in the Levenshtein distance, which is too many for a short word.
  const letters = (word: string): string => [...plainWord(word)].sort().join('');
  return words.find((word) => letters(word) === letters(plain));
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** "1,500" is one and a half to some and fifteen hundred to others. */
export function hasAmbiguousComma(value: unknown): boolean {
  return typeof value === 'string' && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(value.trim());
}

/** The number that a text spells, with a decimal comma where that can mean one thing only. Else the value as it is. */
export function asNumber(value: unknown): unknown {
  if (typeof value !== 'string' || hasAmbiguousComma(value)) return value;
  const text = value.trim().replace(',', '.').replace('−', '-');
  return DECIMAL.test(text) ? Number(text) : value;
}
