import type { Dialect, Variable } from './dialects/dialect.ts';
import { scalarOf, sizeOf, type TypeName } from './types.ts';

/** One top-level name of `shaders/library.glsl`, translated into one language. */
export interface Declaration {
  /** The `//` lines above it, each with its line break. */
  comment?: string;
  /** Absent for a uniform, a struct and a function that linking must fill in. Switches stand as `#if` lines. */
  code?: string;
  /** For a constant or a uniform; `length` for an array of them. */
  type?: TypeName;
  length?: number;
  /** A function's parameters and variables. */
  locals?: string[];
  /** A struct's members. One that names a switch is there only while that is on. */
  members?: (Variable & { when?: string })[];
}

export type Library = Record<string, Declaration | undefined>;

/**
 * What to put for a name: the value of a constant, a switch or a uniform, where vectors and arrays are flat lists of
 * their numbers; or the name of the function to call in place of one that has no body.
 */
export type Choices = Record<string, boolean | number | number[] | string>;

export interface Naming {
  /** A new name at the top level. It is never asked for the same one twice. */
  global(name: string): string;
  local(name: string): string;
  /** How the code reads a uniform, which the caller declares. */
  uniform(name: string): string;
}

/** The shortest text that reads back as the same float32. */
export function floatLiteral(value: number): string {
  const single = Math.abs(value) >= 1e-37 ? Math.fround(Math.min(Math.max(value, -3e38), 3e38)) : 0;
  let digits = 1;
  while (Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  const short = Number(single.toPrecision(digits));
  return (Math.abs(short) >= 1e9 ? short.toExponential() : String(short)).replace(/^-?\d+(?=e|$)/, '$&.0');
}

/** A scalar or a vector of this type. */
export function literal(dialect: Dialect, type: TypeName, numbers: number[]): string {
  const parts = numbers.map((part) => {
    if (scalarOf(type) === 'float') return floatLiteral(part);
    // The literal 2147483648 does not fit an int, so it cannot be negated.
    return part === -(2 ** 31) ? '-2147483647 - 1' : String(part);
  });
  return sizeOf(type) === 1 ? parts[0] : `${dialect.type(type)}(${parts.join(', ')})`;
}

function constantCode(
  dialect: Dialect,
  name: string,
  { type = '', length }: Declaration,
  value: Choices[string],
): string {
  const [numbers, size] = [[value].flat() as number[], sizeOf(type)];
  const items = Array.from({ length: numbers.length / size }, (_, i) =>
    literal(dialect, type, numbers.slice(size * i, size * (i + 1))),
  );
  if (length === undefined) return dialect.constant({ name, type }, items[0]);
  const rows = items.join(size === 1 ? ', ' : ',\n').replace(/(.{80,}?,) (?=[^)]*$)/g, '$1\n');
  return dialect.table({ name, type }, items.length, rows.replace(/^/gm, '  '));
}

/** Keeps the branches of `#if` lines that the switches take. */
function takeBranches(code: string, choices: Choices): string {
  const open: boolean[] = [];
  const kept = code.split('\n').filter((line) => {
    if (line.startsWith('#if ')) open.push(choices[line.slice(4)] === true);
    else if (line === '#else') open.push(!open.pop());
    else if (line === '#endif') open.pop();
    else return open.every(Boolean);
    return false;
  });
  return kept.join('\n');
}

/** Stands for a declaration's own name, until it is known whether the same code is there already. */
export const OWN_NAME = '@';

/** Gathers a shader: what is used of the library and nothing else, and the caller's own functions. */
export class Linker {
  readonly dialect: Dialect;
  readonly naming: Naming;
  /** The uniforms that the code reads, and their types. */
  readonly uniforms = new Map<string, TypeName>();
  private readonly library: Library;
  private readonly constants: string[] = [];
  private readonly others: string[] = [];
  private readonly used = new Map<Choices, Map<string, string>>();
  /** For each name that was wanted, the names that its different codes got. */
  private readonly variants = new Map<string, Map<string, string>>();

  constructor(library: Library, dialect: Dialect, naming: Naming) {
    this.library = library;
    this.dialect = dialect;
    this.naming = naming;
  }

  /** Declarations, each after those that it uses. */
  get code(): string {
    return [this.constants.join('\n'), ...this.others].filter(Boolean).join('\n\n');
  }

  /** Links a name of the library, as these choices make it, and gives what to call it by. */
  use(name: string, choices: Choices): string {
    const known = this.used.get(choices) ?? new Map<string, string>();
    this.used.set(choices, known);
    const linked = known.get(name) ?? this.link(name, choices);
    known.set(name, linked);
    return linked;
  }

  /** Adds a declaration that calls itself `OWN_NAME`, unless it is there, and gives the name that it got. */
  define(wanted: string, code: string, comment = '', place = this.others): string {
    const variants = this.variants.get(wanted) ?? new Map<string, string>();
    let name = variants.get(code);
    if (!name) {
      name = this.naming.global(variants.size > 0 ? `${wanted}_v${variants.size + 1}` : wanted);
      this.variants.set(wanted, variants.set(code, name));
      place.push(comment + code.replace(OWN_NAME, name));
    }
    return name;
  }

  private link(name: string, choices: Choices): string {
    const { comment, code, type, locals = [], members } = this.library[name] as Declaration;
    const choice = choices[name];
    if (typeof choice === 'string') return choice;
    let source = code;
    if (members)
      source = this.dialect.struct(
        name,
        members.filter(({ when }) => !when || choices[when]),
      );
    if (choice !== undefined) source = constantCode(this.dialect, name, this.library[name] as Declaration, choice);
    if (source === undefined) {
      if (!type) throw new Error(`No function was chosen for ${name}`);
      this.uniforms.set(name, type);
      return this.naming.uniform(name);
    }
    const text = takeBranches(source, choices).replace(/\/\/.*|\.\w+|\w+/g, (word) => {
      if (word === name) return OWN_NAME;
      if (locals.includes(word)) return this.naming.local(word);
      return !members && Object.hasOwn(this.library, word) ? this.use(word, choices) : word;
    });
    return this.define(name, text, comment, type ? this.constants : this.others);
  }
}
