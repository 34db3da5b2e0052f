import { quote } from '../error.ts';
import { plainWord, suggestWord } from '../spelling.ts';
import { countsOf, FUNCTIONS, findFunction, signatureOf } from './functions.ts';
import { FUNCTION_SYNONYMS, findSynonym, NODE_SYNONYMS } from './library/synonyms.ts';
import { decimalAdvice, type Formula, FormulaError, parseFormula } from './parse.ts';

/** The bare names that every formula has, and that no node or parameter can take. */
export const BUILT_IN_NAMES = ['x', 'y', 'z', 'w', 'pi', 'aspect'];

/** What a graph's formulas can name, each under the form in which names are compared. */
export type Names = ReadonlyMap<string, { name: string; isCellular?: boolean }>;

/** Functions of other tools that are operators here. */
const OPERATORS = new Map([
  ['subtract', 'a - b'],
  ['divide', 'a / b'],
]);

/** What to write in place of an unknown function, as the end of a message. Empty if nothing comes to mind. */
function adviceFor(name: string, names: Names): string {
  const word = plainWord(name);
  if (names.has(word)) return `; to multiply by it, write ${name} * (…)`;
  if (OPERATORS.has(word)) return `; write ${OPERATORS.get(word)}`;
  const node = Object.hasOwn(NODE_SYNONYMS, word) ? word : findSynonym(word, NODE_SYNONYMS);
  if (node) return `; add a node for ${node}, and write that node's name`;
  const near = findSynonym(word, FUNCTION_SYNONYMS) ?? suggestWord(name, [...FUNCTIONS.keys()]);
  return near ? `; did you mean ${quote(near)}?` : '';
}

function checkCall(text: string, call: Formula & { type: 'call' | 'operator' }, names: Names): void {
  const definition = findFunction(call.name);
  if (!definition) throw new FormulaError(`${quote(call.name)} is not a function${adviceFor(call.name, names)}`, call);
  const counts = countsOf(definition);
  if (!counts.includes(call.args.length)) {
    const [fewest, most] = [counts[0], counts[counts.length - 1]];
    const taken = fewest === most ? `${most}` : `${fewest} to ${most}${counts[1] - fewest > 1 ? ', an odd count' : ''}`;
    const given = `${call.args.length} argument${call.args.length === 1 ? '' : 's'}`;
    const advice = call.args.length > fewest ? decimalAdvice(text.slice(call.start, call.end)) : '';
    throw new FormulaError(
      `${call.name} is given ${given}, but takes ${taken}: ${signatureOf(plainWord(call.name), definition)}${advice}`,
      call,
    );
  }
  const cells = call.args[1];
  if (definition.body === 'at_cell' && !(cells.type === 'name' && names.get(plainWord(cells.name))?.isCellular)) {
    throw new FormulaError('the cells of at_cell must be the name of a noise node whose basis is cellular', cells);
  }
}

function unknownName(part: Formula & { type: 'name' }, names: Names): FormulaError {
  const near = suggestWord(part.name, [...Array.from(names.values(), ({ name }) => name), ...BUILT_IN_NAMES]);
  const definition = findFunction(part.name);
  const asCall = definition && `; as a function it needs parentheses: ${signatureOf(plainWord(part.name), definition)}`;
  const advice = asCall ?? (near ? `; did you mean ${quote(near)}?` : '');
  return new FormulaError(`${quote(part.name)} is not a node or a parameter${advice}`, part);
}

/** Checks a formula's names and calls, or throws a `FormulaError`. Gives the names that it uses, as they are compared. */
export function checkFormula(text: string, names: Names): string[] {
  const used = new Set<string>();
  const parts = [parseFormula(text)];
  for (let part = parts.pop(); part; part = parts.pop()) {
    if (part.type === 'number') continue;
    if (part.type === 'call') checkCall(text, part, names);
    if (part.type !== 'name') parts.push(...part.args.toReversed());
    else if (names.has(plainWord(part.name))) used.add(plainWord(part.name));
    else if (!BUILT_IN_NAMES.includes(plainWord(part.name))) throw unknownName(part, names);
  }
  return [...used];
}
