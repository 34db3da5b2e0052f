// Edits of a formula's text that leave the rest of it as it was written.
import type { Argument } from '../../recipe/formula/definition.ts';
import { findFunction } from '../../recipe/formula/functions.ts';
import { type Formula, parseFormula, type Span } from '../../recipe/formula/parse.ts';

export type Call = Formula & { args: Formula[]; name: string };

/** What a part of a formula is there for, as far as that can be told. */
interface Role {
  /** Such as `levels low` or `land factor`. */
  label?: string;
  argument?: Argument;
}

/** A number or a name. */
export interface Leaf extends Span, Role {
  text: string;
  isNumber: boolean;
}

/** What a number does to the other side of an operator. */
const OPERANDS: Record<string, string> = { '*': 'factor', '/': 'ratio', '+': 'offset', '-': 'offset' };
const BRANCHES = ['condition', 'if true', 'if false'];

/** The arguments that signatures call by a letter. */
const LONG_NAMES: Record<string, string> = { v: 'value', e: 'field' };
export const labelOfArgument = ({ name }: Argument): string => LONG_NAMES[name] ?? name;

/** The first name or call in a part, which stands for the whole of it. */
function subjectOf(part: Formula): string | undefined {
  if (part.type === 'number') return undefined;
  return part.type === 'operator' ? part.args.map(subjectOf).find(Boolean) : part.name;
}

function roleIn({ type, name, args }: Call, index: number): Role {
  const argument = type === 'call' ? findFunction(name)?.args[index] : undefined;
  if (argument) return { label: `${name} ${labelOfArgument(argument)}`, argument };
  if (name === '?') return { label: BRANCHES[index] };
  if (args[index].type !== 'number' || args.length !== 2) return {};
  return { label: [subjectOf(args[1 - index]), OPERANDS[name] ?? 'limit'].filter(Boolean).join(' ') };
}

/** The numbers and names in a part of a formula, from left to right. */
export function leavesOf(text: string, part = parseFormula(text), role: Role = {}): Leaf[] {
  if (part.type === 'number')
    return [{ start: part.start, end: part.end, text: String(part.value), isNumber: true, ...role }];
  if (part.type === 'name') {
    // A part's span takes in the parentheses around it.
    const start = text.indexOf(part.name, part.start);
    return [{ start, end: start + part.name.length, text: part.name, isNumber: false, ...role }];
  }
  return part.args.flatMap((arg, i) => leavesOf(text, arg, roleIn(part, i)));
}

/** `spans` run from left to right. */
export function replaceSpans<Each extends Span>(text: string, spans: Each[], replace: (span: Each) => string): string {
  return spans.reduceRight((whole, span) => whole.slice(0, span.start) + replace(span) + whole.slice(span.end), text);
}

/** The arguments that a call has, and those that it has left out. */
export function argumentsOf(call: Call): Argument[] {
  const definition = findFunction(call.name);
  return definition?.args.slice(0, definition.counts && call.args.length) ?? [];
}

/** An argument as it is written or, if it is left out, as it would have to be. */
export function argumentText(text: string, call: Call, index: number): string {
  const given = call.args[index];
  if (given) return text.slice(given.start, given.end);
  const wanted = argumentsOf(call);
  const twin = wanted.slice(0, index).findIndex(({ name }) => name === wanted[index].fallback);
  return twin < 0 ? String(wanted[index].fallback) : argumentText(text, call, twin);
}

/** Gives a call an argument that it has left out, and spells out those before it. */
export function appendArgument(text: string, call: Call, index: number, value: string): string {
  const { length } = call.args;
  const between = Array.from({ length: index - length }, (_, i) => argumentText(text, call, length + i));
  const at = call.args.at(-1)?.end ?? text.indexOf('(', text.indexOf(call.name, call.start)) + 1;
  return text.slice(0, at) + (length > 0 ? ', ' : '') + [...between, value].join(', ') + text.slice(at);
}
