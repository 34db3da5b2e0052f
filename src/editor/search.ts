import { plainWord } from '../recipe/spelling.ts';

export interface Searchable {
  title: string;
  /** Other names for it, with spaces between them. */
  synonyms?: string;
  help?: string;
  group?: string;
}

/** The items that hold every word of the query, with the best matches of a title or a synonym first. */
export function search<Item extends Searchable>(items: Item[], typed: string): Item[] {
  const query = plainWord(typed).replaceAll('_', ' ');
  if (!query) return items;
  const words = query.split(/\s+/);
  const rankOf = ({ title, synonyms = '' }: Item): number => {
    const [name, others] = [plainWord(title).replaceAll('_', ' '), synonyms.split(' ')];
    const isBegun = others.some((other) => other.startsWith(query));
    return [
      name === query,
      others.includes(query),
      name.startsWith(query),
      isBegun,
      name.includes(query),
      true,
    ].indexOf(true);
  };
  const textOf = ({ title, synonyms, help, group }: Item): string =>
    [title, synonyms, help, group].join(' ').split(' ').map(plainWord).join(' ');
  return items
    .filter((item) => words.every((word) => textOf(item).includes(word)))
    .sort((a, b) => rankOf(a) - rankOf(b));
}
