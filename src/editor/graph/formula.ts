// Edits of a formula's text that leave the rest of it as it was written.
import type { Argument } from '../../recipe/formula/definition.ts';
import { findFunction } from '../../recipe/formula/functions.ts';
import { type Formula, parseFormula, type Span } from '../../recipe/formula/parse.ts';

export type Call = Formula & { args: Formula[]; name: string };

/** A number or a name, with the call and the argument that it is, if it is a whole one. */
export interface Leaf extends Span {
  text: string;
  isNumber: boolean;
  call?: string;
  argument?: Argument;
}

/** The numbers and names in a part of a formula, from left to right. */
export function leavesOf(text: string, part = parseFormula(text), role: Pick<Leaf, 'call' | 'argument'> = {}): Leaf[] {
  if (part.type === 'number')
    return [{ start: part.start, end: part.end, text: String(part.value), isNumber: true, ...role }];
  if (part.type === 'name') {
    // A part's span takes in the parentheses around it.
    const start = text.indexOf(part.name, part.start);
    return [{ start, end: start + part.name.length, text: part.name, isNumber: false, ...role }];
  }
  const wanted = part.type === 'call' ? findFunction(part.name)?.args : undefined;
  return part.args.flatMap((arg, i) => leavesOf(text, arg, wanted && { call: part.name, argument: wanted[i] }));
}

/** `spans` run from left to right. */
export function replaceSpans<Each extends Span>(text: string, spans: Each[], replace: (span: Each) => string): string {
  return spans.reduceRight((whole, span) => whole.slice(0, span.start) + replace(span) + whole.slice(span.end), text);
}

export function replaceWords(text: string, replace: (name: string) => string): string {
  const names = leavesOf(text).filter(({ isNumber }) => !isNumber);
  return replaceSpans(text, names, (name) => replace(name.text));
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
