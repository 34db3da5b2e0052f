import type { Dialect } from './dialects/dialect.ts';
import { scalarOf, sizeOf, type TypeName } from './types.ts';

/** One top-level name of `shaders/library.glsl`, translated into one language. */
export interface Declaration {
  /** The `//` lines above it, each with its line break. */
  comment?: string;
  /** Absent for a uniform and for a function that linking must fill in. Switches stand as `#if` lines. */
  code?: string;
  /** For a constant or a uniform; `length` for an array of them. */
  type?: TypeName;
  length?: number;
}

export type Library = Record<string, Declaration | undefined>;

/** Vectors and arrays are flat lists of their numbers. */
export type Values = Record<string, boolean | number | number[]>;

/** What turns the library into one shader. */
export interface Choices {
  /** Constants to replace, switches among them, and uniforms to make constant. */
  values: Values;
  /** For each function that has no body, the one to call in its place. */
  slots: Record<string, string>;
}

export interface Uniform {
  name: string;
  type: TypeName;
  length?: number;
}

export interface Linked {
  /** Declarations, each after those that it uses. */
  code: string;
  /** What the code reads and the caller must declare. */
  uniforms: Uniform[];
}

/** The shortest text that reads back as the same float32. */
function floatLiteral(value: number): string {
  const single = Math.abs(value) < 1e-37 ? 0 : Math.fround(value);
  let digits = 1;
  while (Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  const short = Number(single.toPrecision(digits));
  return (Math.abs(short) >= 1e9 ? short.toExponential() : String(short)).replace(/^-?\d+(?=e|$)/, '$&.0');
}

function constantCode(
  dialect: Dialect,
  name: string,
  { type = '', length }: Declaration,
  value: Values[string],
): string {
  const numbers = [value].flat().map((part) => {
    // The literal 2147483648 does not fit an int, so it cannot be negated.
    if (scalarOf(type) !== 'float') return part === -(2 ** 31) ? '-2147483647 - 1' : String(part);
    return floatLiteral(Number(part));
  });
  const size = sizeOf(type);
  const items = Array.from({ length: numbers.length / size }, (_, i) => {
    const parts = numbers.slice(size * i, size * (i + 1)).join(', ');
    return size === 1 ? parts : `${dialect.type(type)}(${parts})`;
  });
  if (length === undefined) return dialect.constant({ name, type }, items[0]);
  const rows = items.join(size === 1 ? ', ' : ',\n').replace(/(.{80,}?,) (?=[^)]*$)/g, '$1\n');
  return dialect.table({ name, type }, items.length, rows.replace(/^/gm, '  '));
}

/** Keeps the branches of `#if` lines that the switches take. */
function takeBranches(code: string, values: Values): string {
  const open: boolean[] = [];
  const kept = code.split('\n').filter((line) => {
    if (line.startsWith('#if ')) open.push(values[line.slice(4)] === true);
    else if (line === '#else') open.push(!open.pop());
    else if (line === '#endif') open.pop();
    else return open.every(Boolean);
    return false;
  });
  return kept.join('\n');
}

/**
 * Writes out a loop of one statement over a known number of octaves. Tables are then read at constant places, which
 * halves the time on llvmpipe.
 */
function unroll(code: string, { OCTAVES }: Values): string {
  if (typeof OCTAVES !== 'number') return code;
  return code.replace(/^ *for \(\w+ i = 0; i < OCTAVES; i\+\+\) \{\n {2}(.*\n) *\}\n/m, (_, statement: string) =>
    Array.from({ length: OCTAVES }, (_, i) => statement.replace(/\bi\b/g, String(i))).join(''),
  );
}

/** The code of `roots` and of nothing but what they use, with each top-level name passed through `rename`. */
export function link(
  library: Library,
  dialect: Dialect,
  roots: string[],
  { values, slots }: Choices,
  rename: (name: string, isUniform: boolean) => string = (name) => name,
): Linked {
  const names = new Map<string, string>();
  const uniforms: Uniform[] = [];
  const constants = new Map<string, string>();
  const rest: string[] = [];

  function include(wanted: string): string {
    const name = Object.hasOwn(slots, wanted) ? slots[wanted] : wanted;
    const declaration = Object.hasOwn(library, name) ? library[name] : undefined;
    if (!declaration || names.has(name)) return names.get(name) ?? name;
    const { comment = '', code, type, length } = declaration;
    const source = name in values ? constantCode(dialect, name, declaration, values[name]) : code;
    names.set(name, rename(name, source === undefined));
    if (source !== undefined) {
      const text = unroll(takeBranches(source, values), values).replace(/\/\/.*|\.\w+|\w+/g, (word) => include(word));
      if (type) constants.set(name, comment + text);
      else rest.push(comment + text);
    } else if (type) uniforms.push({ name, type, length });
    else throw new Error(`No function was chosen for ${name}`);
    return include(name);
  }

  roots.forEach(include);
  const inSourceOrder = Object.keys(library).flatMap((name) => constants.get(name) ?? []);
  return { code: [inSourceOrder.join('\n'), ...rest].filter(Boolean).join('\n\n'), uniforms };
}
