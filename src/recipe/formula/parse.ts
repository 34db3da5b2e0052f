// Reads a formula into a tree, by recursive descent with precedence climbing. No library does it for us: those that
// parse expressions keep no positions, which the editor needs to mark an error or drag a number, and give JavaScript's
// own words, such as `true` and `this`, a meaning.
import { quote } from '../error.ts';

export const MAX_FORMULA_LENGTH = 2000;
const MAX_PARENTHESIS_DEPTH = 50;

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
}

const TOKEN = /([a-z]\w*(?:\.[a-z]\w*)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(\*\*|[=!]=|&&|\|\||[<>]=?|[^\s\u200b])/giu;

/** What to write for signs that other languages have. */
const FOREIGN = new Map([
  ['^', 'pow(a, b)'],
  ['**', 'pow(a, b)'],
  ['%', 'mod(a, b)'],
  ['=', 'a == b'],
  ['&', 'a && b'],
  ['|', 'a || b'],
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
    if (token.isOperand || /^([-+*/?:(),]|[<>!]=?|==|&&|\|\|)$/.test(text)) return token;
    const advice = FOREIGN.has(text) ? `; write ${FOREIGN.get(text)}` : '';
    throw new FormulaError(`${quote(text)} has no meaning in a formula${advice}`, token);
  });
}

/** The binary operators, from those that bind least, as in C. All group from the left. */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/']];

const BAD_CHOICE = 'a choice is written a ? b : c, with both signs';

function operator(name: string, args: Formula[], start = args[0].start): Formula {
  return { type: 'operator', name, args, start, end: args[args.length - 1].end };
}

class Parser {
  private readonly formula: string;
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(formula: string) {
    this.formula = formula;
    this.tokens = tokensOf(formula);
  }

  whole(): Formula {
    const tree = this.choice();
    if (this.next) throw this.unexpected(this.next);
    return tree;
  }

  private get next(): Token | undefined {
    return this.tokens[this.position];
  }

  /** Moves past the next token, if it is this sign. */
  private take(sign: string): Token | undefined {
    return this.next?.text === sign ? this.tokens[this.position++] : undefined;
  }

  /** `a ? b : c`, which binds least, or any tighter expression. */
  private choice(): Formula {
    const test = this.binary(1);
    if (!this.take('?')) return test;
    const chosen = this.choice();
    if (this.take(':')) return operator('?', [test, chosen, this.choice()]);
    if (this.next?.isOperand || this.next?.text === '(') throw this.unexpected(this.next);
    throw new FormulaError(BAD_CHOICE, this.next ?? this.tokens[this.position - 1]);
  }

  /** Operands that are joined by operators of at least this precedence. */
  private binary(lowest: number): Formula {
    let left = this.unary();
    while (true) {
      const sign = this.next?.isOperand === false ? this.next.text : '';
      const precedence = 1 + LEVELS.findIndex((signs) => signs.includes(sign));
      if (precedence < lowest) return left;
      this.position++;
      left = operator(sign, [left, this.binary(precedence + 1)]);
    }
  }

  private unary(): Formula {
    const sign = this.take('-') ?? this.take('+') ?? this.take('!');
    if (!sign) return this.operand();
    const [operand, { start }] = [this.unary(), sign];
    if (sign.text === '+') return { ...operand, start };
    if (sign.text === '!') return operator('!', [operand], start);
    // A negative number is one number, so that a slider can cross zero without changing the program's structure.
    if (operand.type === 'number') return { ...operand, value: 0 - operand.value, start };
    return operator('negate', [operand], start);
  }

  /** A number, a name, a call, or a formula in parentheses. */
  private operand(): Formula {
    const token = this.tokens[this.position++];
    if (!token) {
      const end = { start: this.formula.length, end: this.formula.length };
      throw new FormulaError(this.tokens.length > 0 ? 'a value is missing at the end' : 'the formula is empty', end);
    }
    const { text, start, end } = token;
    if (text === '(') {
      const [inner, close] = this.enclosed(token, () => this.choice());
      return { ...inner, start, end: close.end };
    }
    if (!token.isOperand) throw new FormulaError(`a value is missing before ${quote(text)}`, token);
    if (!/^[a-z]/i.test(text)) {
      if (Number(text) > 1e30) throw new FormulaError('the number is above 1e30, the limit', token);
      return { type: 'number', value: Number(text), start, end };
    }
    const open = this.take('(');
    if (!open) return { type: 'name', name: text, start, end };
    const [args, close] = this.enclosed(open, () => this.argumentList());
    return { type: 'call', name: text, args, start, end: close.end };
  }

  private argumentList(): Formula[] {
    if (this.next?.text === ')') return [];
    const args = [this.choice()];
    while (this.take(',')) args.push(this.choice());
    return args;
  }

  /** What `read` finds after the parenthesis `open`, and the parenthesis that closes it. */
  private enclosed<Inner>(open: Token, read: () => Inner): [inner: Inner, close: Token] {
    if (++this.depth > MAX_PARENTHESIS_DEPTH)
      throw new FormulaError(`parentheses are nested more than ${MAX_PARENTHESIS_DEPTH} deep, the limit`, open);
    const inner = read();
    this.depth--;
    const close = this.take(')');
    if (close) return [inner, close];
    throw this.next ? this.unexpected(this.next) : new FormulaError('the parenthesis is never closed', open);
  }

  /** The error for the next token, which follows a whole value and cannot go on from it. */
  private unexpected(token: Token): FormulaError {
    if (token.text === ')') return new FormulaError('the parenthesis was never opened', token);
    if (token.text === ':') return new FormulaError(BAD_CHOICE, token);
    if (token.text !== ',') return new FormulaError(`an operator is missing before ${quote(token.text)}`, token);
    const around = this.formula.slice(this.tokens[this.position - 1].start, this.tokens[this.position + 1]?.end);
    return new FormulaError(`the comma is not in a function's parentheses${decimalAdvice(around)}`, token);
  }
}

function parse(formula: string): Formula {
  if (formula.length > MAX_FORMULA_LENGTH) {
    const rest = { start: MAX_FORMULA_LENGTH, end: formula.length };
    throw new FormulaError(
      `the formula is longer than ${MAX_FORMULA_LENGTH} characters, the limit; split it into nodes`,
      rest,
    );
  }
  return new Parser(formula).whole();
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

/** A formula with what `replace` gives in place of each name. All else stays as it was written. */
export function replaceWords(formula: string, replace: (name: string) => string): string {
  const tokens = tokensOf(formula);
  const names = tokens.filter(({ text }, i) => /^[a-z]/i.test(text) && tokens[i + 1]?.text !== '(');
  const parts = names.map(({ text, start }, i) => formula.slice(names[i - 1]?.end ?? 0, start) + replace(text));
  return parts.join('') + formula.slice(names.at(-1)?.end ?? 0);
}
