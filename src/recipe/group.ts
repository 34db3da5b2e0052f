import * as v from 'valibot';
import { badValue, quote, RecipeError } from './error.ts';
import { foreignAdvice } from './foreign.ts';
import type { Properties, Type } from './property.ts';
import { findWord, suggestWord } from './spelling.ts';

type Flat<T> = { [Key in keyof T]: T[Key] } & {};
type Requiring<T, Keys extends keyof T> = Flat<Pick<T, Keys> & Partial<Omit<T, Keys>>>;
type KeysOf<F, Mark> = { [Key in keyof F]: F[Key] extends Mark ? Key : never }[keyof F];
type Read<F extends Properties> = { -readonly [Key in keyof F]: ReturnType<F[Key]['read']> };
type Written<F extends Properties> = { -readonly [Key in keyof F]: Exclude<F[Key]['input'], undefined> };

/** An object with every default filled in. */
export type Values<F extends Properties> = Requiring<Read<F>, KeysOf<F, { fallback: unknown } | { required: true }>>;
/** An object as a program may write it. */
export type Inputs<F extends Properties> = Requiring<Written<F>, KeysOf<F, { required: true }>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** The path of `key` inside the object at `path`, which is empty at the top of a recipe. */
export function childPath(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

/** The name among `names` that `key` spells. Anything else is refused, with the best advice there is. */
function propertyName(key: string, names: readonly string[], path: string): string {
  const name = findWord(key, names);
  if (name) return name;
  const near = suggestWord(key, names);
  const advice =
    foreignAdvice(key, names) ?? (near ? `did you mean ${quote(near)}?` : `the fields are ${names.join(', ')}`);
  throw new RecipeError(`${quote(childPath(path, key))} is not a field here; ${advice}`, childPath(path, key));
}

/** An object with exactly these properties. The result has only their names as keys, never a key as a user wrote it. */
export function group<F extends Properties>(properties: F): Type<Values<F>, Inputs<F>> {
  const names = Object.keys(properties);
  const entries = Object.entries(properties).map(([name, property]) => {
    const described = v.pipe(property.schema, v.description(property.help));
    return [name, property.required ? described : v.optional(described, property.fallback)] as const;
  });
  return {
    schema: v.strictObject(Object.fromEntries(entries)),
    control: { type: 'group', properties },
    read(value, path) {
      if (!isRecord(value)) throw badValue(path, value, `an object with ${names.join(', ')}`);
      const given = new Map<string, unknown>();
      for (const [key, entry] of Object.entries(value)) {
        if (key === '$schema') continue;
        const name = propertyName(key, names, path);
        if (given.has(name)) throw new RecipeError(`${childPath(path, name)} is given twice`, childPath(path, name));
        given.set(name, entry);
      }
      const result: Record<string, unknown> = {};
      for (const [name, property] of Object.entries(properties)) {
        const entry = given.get(name) === undefined ? property.fallback : given.get(name);
        const mayBeAbsent = property.fallback === undefined && !property.required;
        if (mayBeAbsent && (entry === undefined || entry === null)) continue;
        result[name] = property.read(entry, childPath(path, name));
      }
      return result as Values<F>;
    },
  };
}
