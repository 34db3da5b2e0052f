// Reads a formula into a tree. jsep knows the grammar. It keeps no places and has JavaScript's own words, so it is given
// a stand-in for each name and number, which also means that it never sees a user's text.
import jsep from 'jsep';
import { quote } from '../error.ts';

export const MAX_FORMULA_LENGTH = 2000;
export const MAX_PARENTHESIS_DEPTH = 50;

/** Characters from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

/** An operator's name is its sign, `negate` or `?`. Spans take in the parentheses around a part. */
export type Formula = Span &
  (
    | { type: 'number'; value: number }
    | { type: 'name'; name: string }
    | { type: 'call' | 'operator'; name: string; args: Formula[] }
  );

/** What is wrong with a formula, and where. */
export class FormulaError extends Error {
  readonly span: Span;

  constructor(message: string, { start, end }: Span) {
    super(message);
    this.span = { start, end };
  }
}

interface Token extends Span {
  text: string;
  isOperand: boolean;
  /** For a parenthesis, the number of the token that goes with it. */
  partner?: number;
}

const TOKEN = /([a-z]\w*(?:\.[a-z]\w*)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(\*\*|[=!]=|&&|\|\||[<>]=?|[^\s\u200b])/giu;

/** What to write for signs that other languages have. */
const FOREIGN = new Map([
  ['^', 'pow(a, b)'],
  ['**', 'pow(a, b)'],
  ['%', 'mod(a, b)'],
  ['==', 'abs(a - b) < 0.001'],
  ['!=', 'abs(a - b) > 0.001'],
  ['&&', 'min(a, b)'],
  ['||', 'max(a, b)'],
  ['!', '1 - a'],
]);

/** Advice for where a comma has made an error, if it stands between digits. */
export function decimalAdvice(text: string): string {
  const [, whole, fraction] = /(?<![\w.])(\d+),(\d+)(?![\w.])/.exec(text) ?? [];
  return whole ? `; a comma only separates arguments, so for a decimal write ${whole}.${fraction}` : '';
}

function tokensOf(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), ({ 0: written, 1: operand, index: start }) => {
    const text = written.replace(/[−–]/, '-').replace('×', '*');
    const token = { text, start, end: start + written.length, isOperand: operand !== undefined };
    if (token.isOperand || /^([-+*/?:(),]|[<>]=?)$/.test(text)) return token;
    const advice = FOREIGN.has(text) ? `; write ${FOREIGN.get(text)}` : '';
    throw new FormulaError(`${quote(text)} has no meaning in a formula${advice}`, token);
  });
}

const isName = (token: Token | undefined): boolean => token?.isOperand === true && /^[a-z]/i.test(token.text);

/** Pairs up parentheses, and refuses what JavaScript allows and formulas do not, such as two values in a row. */
function checkOrder(formula: string, tokens: Token[]): void {
  const open: number[] = [];
  let needsValue = true;
  for (const [index, token] of tokens.entries()) {
    const { text, isOperand } = token;
    const before = tokens[index - 1];
    const startsValue = isOperand || (text === '(' && !isName(before));
    const closesEmptyCall = text === ')' && before?.text === '(' && isName(tokens[index - 2]);
    if (startsValue && !needsValue) throw new FormulaError(`an operator is missing before ${quote(text)}`, token);
    if (needsValue && !startsValue && !closesEmptyCall && text !== '-' && text !== '+') {
      throw new FormulaError(`a value is missing before ${quote(text)}`, token);
    }
    if (text === ',' && !isName(tokens[(open.at(-1) ?? 0) - 1])) {
      const advice = decimalAdvice(formula.slice(before.start, tokens[index + 1]?.end));
      throw new FormulaError(`the comma is not in a function's parentheses${advice}`, token);
    }
    if (text === '(' && open.push(index) > MAX_PARENTHESIS_DEPTH) {
      throw new FormulaError(`parentheses are nested more than ${MAX_PARENTHESIS_DEPTH} deep, the limit`, token);
    }
    if (text === ')') {
      token.partner = open.pop();
      if (token.partner === undefined) throw new FormulaError('the parenthesis was never opened', token);
      tokens[token.partner].partner = index;
    }
    needsValue = !isOperand && text !== ')';
  }
  const end = { start: formula.length, end: formula.length };
  if (needsValue)
    throw new FormulaError(tokens.length > 0 ? 'a value is missing at the end' : 'the formula is empty', end);
  if (open.length > 0) throw new FormulaError('the parenthesis is never closed', tokens[open[open.length - 1]]);
}

/** A part of the formula, with the numbers of its first and last token. */
type Part = [formula: Formula, first: number, last: number];
type Unplaced<Each = Formula> = Each extends Formula ? Omit<Each, keyof Span> : never;

function convert(node: jsep.Expression, tokens: Token[]): Part {
  function placed(formula: Unplaced, from: number, to: number): Part {
    let [first, last] = [from, to];
    while (tokens[first - 1]?.partner === last + 1 && !isName(tokens[first - 2])) [first, last] = [first - 1, last + 1];
    return [{ ...formula, start: tokens[first].start, end: tokens[last].end }, first, last];
  }
  const partsOf = (...children: unknown[]): Part[] =>
    children.map((child) => convert(child as jsep.Expression, tokens));
  const numberOf = (standIn: unknown): number => Number((standIn as jsep.Identifier).name.slice(1));
  const formulasOf = (parts: Part[]): Formula[] => parts.map(([formula]) => formula);

  if (node.type === 'Identifier') {
    const at = numberOf(node);
    const value = Number(tokens[at].text);
    if (isName(tokens[at])) return placed({ type: 'name', name: tokens[at].text }, at, at);
    if (value > 1e30) throw new FormulaError('the number is above 1e30, the limit', tokens[at]);
    return placed({ type: 'number', value }, at, at);
  }
  if (node.type === 'CallExpression') {
    const at = numberOf(node.callee);
    const args = formulasOf(partsOf(...(node as jsep.CallExpression).arguments));
    return placed({ type: 'call', name: tokens[at].text, args }, at, tokens[at + 1].partner as number);
  }
  if (node.type === 'UnaryExpression') {
    const [[operand, first, last]] = partsOf(node.argument);
    if (node.operator === '+') return placed(operand, first - 1, last);
    // A negative number is one number, so that a slider can cross zero without changing the program's structure.
    if (operand.type === 'number') return placed({ type: 'number', value: 0 - operand.value }, first - 1, last);
    return placed({ type: 'operator', name: 'negate', args: [operand] }, first - 1, last);
  }
  const isChoice = node.type === 'ConditionalExpression';
  const parts = isChoice ? partsOf(node.test, node.consequent, node.alternate) : partsOf(node.left, node.right);
  const name = isChoice ? '?' : String(node.operator);
  return placed({ type: 'operator', name, args: formulasOf(parts) }, parts[0][1], parts[parts.length - 1][2]);
}

/** Each token takes this many characters in what jsep reads, so that the place of its errors gives the token. */
const TOKEN_WIDTH = 6;

function parse(formula: string): Formula {
  if (formula.length > MAX_FORMULA_LENGTH) {
    const rest = { start: MAX_FORMULA_LENGTH, end: formula.length };
    throw new FormulaError(
      `the formula is longer than ${MAX_FORMULA_LENGTH} characters, the limit; split it into nodes`,
      rest,
    );
  }
  const tokens = tokensOf(formula);
  checkOrder(formula, tokens);
  const standIns = tokens.map(({ text, isOperand }, index) => (isOperand ? `t${index}` : text).padEnd(TOKEN_WIDTH));
  let tree: jsep.Expression;
  try {
    tree = jsep(standIns.join(''));
  } catch (error) {
    // All else has been checked.
    const at = Math.min(Math.floor((error as { index: number }).index / TOKEN_WIDTH), tokens.length - 1);
    throw new FormulaError('a choice is written a ? b : c, with both signs', tokens[at]);
  }
  return convert(tree, tokens)[0];
}

/** A graph is read anew at every step of a drag, with all but one of its formulas unchanged. */
const parsed = /* @__PURE__ */ new Map<string, Formula>();

/** The formula's tree, which is shared and so must not be changed. Throws a `FormulaError`. */
export function parseFormula(formula: string): Formula {
  if (parsed.size > 4096) parsed.clear();
  const tree = parsed.get(formula) ?? parse(formula);
  parsed.set(formula, tree);
  return tree;
}
