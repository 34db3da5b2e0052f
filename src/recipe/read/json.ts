import { createScanner, printParseErrorCode, visit } from 'jsonc-parser';
import { quote, RecipeError } from '../error.ts';
import { hasAmbiguousComma } from '../spelling.ts';
import { MAX_NESTING, MAX_PROPERTIES, MAX_VALUES, refusePadding } from './limits.ts';

type Container = unknown[] | Record<string, unknown>;

const COMPLAINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'expected a number, true, false, null or text in straight double quotes',
  InvalidNumberFormat: 'expected a number',
  PropertyNameExpected: "expected a field's name in double quotes",
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected nothing after the recipe',
  UnexpectedEndOfComment: 'the comment is never closed',
  UnexpectedEndOfString: 'the text has no closing quote',
  UnexpectedEndOfNumber: 'the number is cut short',
};

/** An object on which any key, `__proto__` included, is plain data. */
export function emptyRecord(): Record<string, unknown> {
  return Object.create(null);
}

/**
 * Turns odd spaces between tokens into plain ones, and the comma of `"H": 0,5` into a point. That comma can only be a
 * decimal one, since in JSON a name would have to follow it. Every character keeps its line and column.
 */
function mendSlips(text: string): string {
  const scanner = createScanner(text, true);
  const decimal = /\s*-?\d+,\d+/y;
  const parts: string[] = [];
  let done = 0;
  const mend = (at: number, replacement: string): void => {
    parts.push(text.slice(done, at), replacement);
    done = at + replacement.length;
  };
  // A text with more tokens than this, or a token this long, is about to be refused.
  for (let count = 0; count < 2 * MAX_VALUES; count++) {
    scanner.scan();
    if (scanner.getTokenOffset() >= text.length) break;
    const at = scanner.getTokenOffset();
    const token = text.slice(at, at + scanner.getTokenLength());
    if (at < done || token[0] === '"' || token.length > 1000) continue;
    if (/[\s\u200b]/.test(token)) mend(at, token.replace(/[\s\u200b]/g, ' '));
    if (token !== ':') continue;
    decimal.lastIndex = at + 1;
    const number = decimal.exec(text)?.[0];
    if (number && !hasAmbiguousComma(number)) mend(at + 1, number.replace(',', '.').replace(/[^\S\r\n]/g, ' '));
  }
  return parts.join('') + text.slice(done);
}

/** JSON with comments and trailing commas. Gives undefined for a text that holds no value. */
export function readJson(written: string): unknown {
  refusePadding(written);
  const text = /[^\S \t\r\n]|\u200b|:\s*-?\d+,\d/.test(written) ? mendSlips(written) : written;
  const top: unknown[] = [];
  const open: Container[] = [top];
  let key = '';
  let values = 0;
  let properties = 0;

  const add = (value: unknown): void => {
    if (++values > MAX_VALUES) throw new RecipeError(`the recipe has more than ${MAX_VALUES} values, the limit`);
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const countProperty = (): void => {
    if (++properties > MAX_PROPERTIES)
      throw new RecipeError(`the recipe has more than ${MAX_PROPERTIES} fields, the limit`);
  };
  const begin = (container: Container): void => {
    if (open.length > MAX_NESTING)
      throw new RecipeError(`the recipe is nested more than ${MAX_NESTING} deep, the limit`);
    if (!Array.isArray(container)) countProperty();
    add(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: () => begin(emptyRecord()),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line, column, pathOf) {
        countProperty();
        key = name;
        if (!(name in open[open.length - 1])) return;
        const path = [...pathOf(), name].join('.');
        throw new RecipeError(`${quote(path)} is given twice, again at line ${line + 1}, column ${column + 1}`, path);
      },
      onError(code, offset, length, line, column) {
        const complaint = COMPLAINTS[printParseErrorCode(code)] ?? 'the text has a bad escape or a control character';
        const found = length > 0 ? quote(text.slice(offset, offset + Math.min(length, 20))) : 'the end';
        throw new RecipeError(`broken JSON at line ${line + 1}, column ${column + 1}: ${complaint}; found ${found}`);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top[0];
}
