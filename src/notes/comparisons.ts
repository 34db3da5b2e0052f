// `0.2 < n < 0.7` reads as a range, but as in C it is `(0.2 < n) < 0.7`.
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import { partsOf, rewritten } from './calls.ts';
import type { WrittenFormula } from './graphs.ts';
import type { Note } from './note.ts';

type Comparison = Formula & { type: 'call' | 'operator' };

function isComparison(part: Formula): part is Comparison {
  return part.type === 'operator' && /^[<>]=?$/.test(part.name);
}

/** The comparisons in a chain, from the left. One in parentheses, which starts before its operand, is meant as 0 or 1. */
function linksOf(last: Comparison): Comparison[] {
  const links = [last];
  for (let [left] = last.args; isComparison(left) && left.start === left.args[0].start; [left] = left.args)
    links.unshift(left);
  return links;
}

export function chainedComparisonNotes(formula: WrittenFormula): Note[] {
  const { path, text } = formula;
  const textOf = ({ start, end }: Formula): string => text.slice(start, end);
  const seen = new Set<Formula>();
  return partsOf(parseFormula(text)).flatMap((part) => {
    const links = isComparison(part) && !seen.has(part) ? linksOf(part) : [];
    if (links.length < 2) return [];
    for (const link of links) seen.add(link);
    const operands = [links[0].args[0], ...links.map(({ args }) => args[1])];
    const chain = { start: operands[0].start, end: operands[links.length].end };
    const product = links
      .map(({ name }, i) => `(${textOf(operands[i])} ${name} ${textOf(operands[i + 1])})`)
      .join(' * ');
    return {
      finding:
        `${path}: ${text.slice(chain.start, chain.end)} is not a range, ` +
        `since it compares the 0 or 1 of ${textOf(links[0])} with ${textOf(operands[2])}`,
      advice: `write ${product}`,
      settings: [rewritten(formula, [[chain, product]])],
    };
  });
}
