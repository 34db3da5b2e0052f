// Works out a formula of parameters, such as a noise's frequency. A recipe is checked with those numbers in it, so this
// must happen before there is a program.
import { quote } from '../error.ts';
import { plainWord } from '../spelling.ts';
import { findFunction, HELPERS } from './functions.ts';
import { type Arithmetic, OPERATORS } from './operators.ts';
import { type Formula, FormulaError, parseFormula } from './parse.ts';
import { type Primitive, primitiveValue } from './primitives.ts';

const NUMBERS: Arithmetic = { apply: primitiveValue, constant: (value) => value };

type Call = Formula & { type: 'call' | 'operator' };

/** `numberOf` gives the number of a name. `refuse` is called for a function that needs a point or the graph's seed. */
function evaluate(part: Formula, numberOf: (name: string) => number, refuse: (call: Call) => never): number {
  if (part.type === 'number') return part.value;
  if (part.type === 'name') return plainWord(part.name) === 'pi' ? Math.PI : numberOf(part.name);
  const values = part.args.map((arg) => evaluate(arg, numberOf, refuse));
  if (part.type === 'operator') return OPERATORS[part.name](NUMBERS, ...values);

  const { args, body } = findFunction(part.name) ?? HELPERS[part.name];
  const op = plainWord(part.name) as Primitive;
  if (body === 'primitive') return primitiveValue(op, ...values);
  if (body === 'fold') return values.reduce((a, b) => primitiveValue(op, a, b));
  if (typeof body === 'string' || args.some(({ isSettled }) => isSettled)) return refuse(part);
  const { formula, where } = typeof body === 'function' ? body(values.length, 0) : body;
  const known = new Map(values.map((value, i) => [args[i].name, value]));
  const inBody = (text: string | number): number => evaluate(parseFormula(String(text)), local, () => refuse(part));
  function local(name: string): number {
    const value =
      known.get(name) ??
      inBody(where?.[name] ?? args.find((arg) => arg.name === name)?.fallback ?? refuse(part as Call));
    known.set(name, value);
    return value;
  }
  return inBody(formula);
}

/** The value of a formula whose calls have been checked. `numberOf` gives that of each name. Throws a `FormulaError`. */
export function evaluateFormula(text: string, numberOf: (name: string) => number): number {
  return evaluate(parseFormula(text), numberOf, (call) => {
    throw new FormulaError(`${quote(call.name)} is a field, but this must be one number for the whole node`, call);
  });
}
