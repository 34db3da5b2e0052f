// Reads the arguments of a call in a formula, and writes the settings that change them.
import type { Argument } from '../recipe/formula/definition.ts';
import { findFunction } from '../recipe/formula/functions.ts';
import type { Formula, Span } from '../recipe/formula/parse.ts';
import { childPath } from '../recipe/group.ts';
import { findWord, plainWord } from '../recipe/spelling.ts';
import type { InspectedGraph, WrittenFormula } from './graphs.ts';

export const SCATTERS = ['scatter', 'scatter_random', 'scatter_x', 'scatter_y'];

/** A formula's tree and all that is inside it, outermost first. */
export function partsOf(tree: Formula): Formula[] {
  const parts = [tree];
  for (const part of parts) if ('args' in part) parts.push(...part.args);
  return parts;
}

/** The setting that replaces these spans of a formula, which must not overlap. */
export function rewritten({ path, text }: WrittenFormula, changes: [Span, string][]): string {
  const fromTheEnd = changes.toSorted(([a], [b]) => b.start - a.start);
  return `${path}=${fromTheEnd.reduce((all, [{ start, end }, part]) => all.slice(0, start) + part + all.slice(end), text)}`;
}

export class Call {
  readonly graph: InspectedGraph;
  readonly formula: WrittenFormula;
  /** The function's name, as `plainWord` spells it. */
  readonly name: string;
  private readonly given: Formula[];
  private readonly declared: Argument[];

  constructor(graph: InspectedGraph, formula: WrittenFormula, { name, args }: { name: string; args: Formula[] }) {
    this.graph = graph;
    this.formula = formula;
    this.name = plainWord(name).replace('posterise', 'posterize');
    this.given = args;
    this.declared = findFunction(name)?.args ?? [];
  }

  declaration(argument: string): Argument {
    return this.declared.find(({ name }) => name === argument) as Argument;
  }

  /** An argument as it was written, or its default. */
  text(argument: string): string | number {
    const source = this.source(argument);
    return typeof source === 'number' ? source : this.formula.text.slice(source.start, source.end);
  }

  /** An argument's value, or NaN if that differs from point to point. */
  value(argument: string): number {
    const source = this.source(argument);
    if (typeof source === 'number') return source;
    return source.type === 'number' ? source.value : this.graph.constantOf(this.text(argument));
  }

  /** The settings that give arguments these values, if each is written as a number or as a parameter's name. */
  settingsFor(values: Record<string, number>): string[] | undefined {
    const { recipe, path } = this.graph;
    const [numbers, parameters] = [new Map<Span, string>(), new Set<string>()];
    for (const [argument, value] of Object.entries(values)) {
      const source = this.source(argument);
      if (typeof source === 'number') return undefined;
      const parameter = source.type === 'name' && findWord(source.name, Object.keys(recipe.params));
      if (parameter) parameters.add(`${childPath(path, `params.${parameter}`)}=${value}`);
      else if (source.type === 'number') numbers.set(source, String(value));
      else return undefined;
    }
    return [...parameters, ...(numbers.size > 0 ? [rewritten(this.formula, [...numbers])] : [])];
  }

  /** The part of the formula that gives an argument, or its default. A default may name an earlier argument. */
  private source(argument: string): Formula | number {
    const { fallback = Number.NaN } = this.declaration(argument);
    const given = this.given[this.declared.findIndex(({ name }) => name === argument)];
    return given ?? (typeof fallback === 'string' ? this.source(fallback) : fallback);
  }
}
