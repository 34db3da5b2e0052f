import * as v from 'valibot';
import { badValue, either, RecipeError } from './error.ts';
import { childPath, isRecord } from './group.ts';
import { VERSION } from './kinds/common.ts';
import { choice, type Type } from './property.ts';
import { asNumber, plainWord } from './spelling.ts';

type Kinds = Readonly<Record<string, Type<unknown, unknown>>>;
type AnyOf<K extends Kinds> = Type<ReturnType<K[keyof K]['read']>, Exclude<K[keyof K]['input'], undefined>>;

/** The value of the key that spells `name`. */
export function entry(record: Record<string, unknown>, name: string): unknown {
  return Object.entries(record).find(([key]) => plainWord(key) === name)?.[1];
}

/** A recipe of one of these kinds, told apart by its `kind`. With no `kind`, it is the `assumed` one, if any. */
export function recipeOf<K extends Kinds>(kinds: K, assumed?: keyof K & string): AnyOf<K> {
  const names = Object.keys(kinds);
  return {
    schema: v.union(Object.values(kinds).map((kind) => kind.schema)),
    control: { type: 'custom' },
    read(value, path) {
      if (!isRecord(value)) throw badValue(path || 'the recipe', value, 'an object such as { "kind": "noise" }');

      // The version comes first: a newer recipe may have kinds and properties that are unknown here.
      const version = asNumber(entry(value, 'version'));
      if (typeof version === 'number' && version > VERSION) {
        const property = childPath(path, 'version');
        throw new RecipeError(
          `${property} is ${version}, but this Pollen reads up to ${VERSION}; update Pollen`,
          property,
        );
      }

      const property = childPath(path, 'kind');
      const given = entry(value, 'kind');
      if (given === undefined && !assumed)
        throw new RecipeError(`${property} is missing; it must be ${either(names)}`, property);
      const kind = choice(names).read(given ?? assumed, property);
      return kinds[kind].read(given === undefined ? { ...value, kind } : value, path) as ReturnType<AnyOf<K>['read']>;
    },
  };
}
