// `0.2 < n < 0.7` reads as a range, but as in C it is `(0.2 < n) < 0.7`.
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import { partsOf, rewritten } from './calls.ts';
import type { WrittenFormula } from './graphs.ts';
import type { Note } from './note.ts';

type Comparison = Formula & { type: 'call' | 'operator' };

/** The comparisons of each precedence. Only equals form a chain: `a < b == c < d` compares two truths, and means to. */
const FAMILIES = [
  ['<', '<=', '>', '>='],
  ['==', '!='],
];

function isIn(family: string[], part: Formula): part is Comparison {
  return part.type === 'operator' && family.includes(part.name);
}

/** The comparisons of the chain that ends in `last`, from the left. One in parentheses is meant as a 0 or a 1. */
function linksOf(last: Formula): Comparison[] {
  const family = FAMILIES.find((signs) => isIn(signs, last)) ?? [];
  const links: Comparison[] = [];
  // A part's span takes in its parentheses, and then starts before its first operand's.
  for (let part = last; isIn(family, part) && (part === last || part.start === part.args[0].start); [part] = part.args)
    links.unshift(part);
  return links;
}

export function chainedComparisonNotes(formula: WrittenFormula): Note[] {
  const { path, text } = formula;
  const textOf = ({ start, end }: Formula): string => text.slice(start, end);
  const seen = new Set<Formula>();
  return partsOf(parseFormula(text)).flatMap((part) => {
    const links = seen.has(part) ? [] : linksOf(part);
    if (links.length < 2) return [];
    for (const link of links) seen.add(link);
    const operands = [links[0].args[0], ...links.map(({ args }) => args[1])];
    const chain = { start: operands[0].start, end: operands[links.length].end };
    const joined = links.map(({ name }, i) => `${textOf(operands[i])} ${name} ${textOf(operands[i + 1])}`).join(' && ');
    // An == or != beside the chain binds more tightly than && does.
    const isCompared = /=\s*$/.test(text.slice(0, chain.start)) || /^\s*[=!]=/.test(text.slice(chain.end));
    return {
      finding:
        `${path}: ${text.slice(chain.start, chain.end)} is a chain of comparisons, ` +
        `and so compares the 0 or 1 of ${textOf(links[0])} with ${textOf(operands[2])}`,
      advice: `write ${joined}`,
      settings: [rewritten(formula, [[chain, isCompared ? `(${joined})` : joined]])],
    };
  });
}
