import * as v from 'valibot';
import { badValue, either, quote, RecipeError } from './error.ts';
import { asNumber, findWord, hasAmbiguousComma, suggestWord } from './spelling.ts';

/** The span that a slider covers. Typed values may go beyond it, up to the property's own limits. */
export interface Slider {
  min: number;
  max: number;
  step: number;
}

/** How the editor offers a property. `names` are a graph's nodes or parameters, and `custom` ones have a control of their own. */
export type Control =
  | { type: 'number'; slider?: Slider }
  | { type: 'flag' }
  | { type: 'text' }
  | { type: 'choice'; options: readonly (string | number)[] }
  | { type: 'group'; properties: Properties }
  | { type: 'names' }
  | { type: 'custom' };

/** A kind of value. `Input` is what a program may write for it, and `Value` what it is read as. */
export interface Type<Value, Input = Value> {
  /** Validates a value as Pollen would write it, and is the source of the JSON Schema. */
  schema: v.GenericSchema;
  control: Control;
  /** Takes a value as people write it and gives it as Pollen would, or throws a `RecipeError` that names `path`. */
  read(value: unknown, path: string): Value;
  /** Never set. It is here so that TypeScript can infer `Input`. */
  input?: Input;
}

/** Holds while each of these sibling properties has one of the listed values. `undefined` stands for one that is left out. */
export type Condition = Readonly<Record<string, readonly unknown[]>>;

/** A named part of a recipe. */
export interface Property<Value, Input = Value> extends Type<Value, Input> {
  /** One line for the editor and the JSON Schema. */
  help: string;
  /** Its default. */
  fallback?: Input;
  required?: true;
  /** It holds the name of another node of the graph. */
  isNodeInput?: boolean;
  /** The property has an effect only while one of these holds. With none, it always has. */
  when: readonly Condition[];
}

export type Properties = Readonly<Record<string, Property<unknown, unknown>>>;

/** Whether a property has any effect in `recipe`. */
export function applies(property: Property<unknown, unknown>, recipe: Readonly<Record<string, unknown>>): boolean {
  const holds = (condition: Condition): boolean =>
    Object.entries(condition).every(([sibling, values]) => values.includes(recipe[sibling]));
  return property.when.length === 0 || property.when.some(holds);
}

/** A property that takes `fallback` when it is left out. */
export function property<Value, Input>(
  type: Type<Value, Input>,
  fallback: NoInfer<Input>,
  help: string,
  ...when: Condition[]
): Property<Value, Input> & { fallback: Input } {
  return { ...type, fallback, help, when };
}

/** A property that stays absent when it is left out or null. */
export function optional<Value, Input>(type: Type<Value, Input>, help: string): Property<Value, Input> {
  return { ...type, help, when: [] };
}

export function required<Value, Input>(
  type: Type<Value, Input>,
  help: string,
): Property<Value, Input> & { required: true } {
  return { ...type, help, when: [], required: true };
}

/** A type that `schema` alone decides, once `tidy` has undone harmless differences in writing. */
function leaf<Value>(
  schema: v.GenericSchema<Value>,
  allowed: string,
  control: Control,
  tidy: (value: unknown, path: string) => unknown,
): Type<Value> {
  return {
    schema,
    control,
    read(value, path) {
      const result = v.safeParse(schema, tidy(value, path));
      if (!result.success) throw badValue(path, value, allowed);
      return result.output;
    },
  };
}

function tidyNumber(value: unknown, path: string): unknown {
  if (hasAmbiguousComma(value)) throw badValue(path, value, 'written without the comma, which can be read in two ways');
  const read = asNumber(value);
  // JSON cannot hold -0, so a recipe with one would not survive saving.
  return read === 0 ? 0 : read;
}

export function number(min: number, max: number, slider?: Slider): Type<number> {
  const schema = v.pipe(v.number(), v.minValue(min), v.maxValue(max));
  return leaf(schema, `a number from ${min} to ${max}`, { type: 'number', slider }, tidyNumber);
}

export function positive(max: number, slider?: Slider): Type<number> {
  const schema = v.pipe(v.number(), v.gtValue(0), v.maxValue(max));
  return leaf(schema, `a number above 0, up to ${max}`, { type: 'number', slider }, tidyNumber);
}

export function integer(min: number, max: number, slider?: Slider): Type<number> {
  const schema = v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
  return leaf(schema, `a whole number from ${min} to ${max}`, { type: 'number', slider }, tidyNumber);
}

export function flag(): Type<boolean> {
  return leaf(v.boolean(), 'true or false', { type: 'flag' }, (value) => {
    const word = findWord(value, ['true', 'false']);
    return word ? word === 'true' : value;
  });
}

export function text(longest: number): Type<string> {
  const schema = v.pipe(v.string(), v.maxLength(longest));
  return leaf(schema, `text of at most ${longest} characters`, { type: 'text' }, (value) =>
    typeof value === 'number' ? String(value) : value,
  );
}

export function choice<const Word extends string>(options: readonly Word[]): Type<Word> {
  return leaf(v.picklist(options), either(options), { type: 'choice', options }, (value, path) => {
    const word = findWord(value, options);
    const near = !word && typeof value === 'string' && suggestWord(value, options);
    if (near) throw badValue(path, value, `${either(options)}; did you mean ${quote(near)}?`);
    return word ?? value;
  });
}

export function pattern(shape: RegExp, allowed: string): Type<string> {
  return leaf(v.pipe(v.string(), v.regex(shape)), allowed, { type: 'custom' }, (value) =>
    typeof value === 'string' ? value.trim().toLowerCase() : value,
  );
}

/** The error for a list. Text with commas in it has most likely lost its brackets. */
function badList(path: string, value: unknown, allowed: string): RecipeError {
  const advice = typeof value === 'string' && /^[^[]*,/.test(value) ? '; write a list in brackets, such as [1,2]' : '';
  return badValue(path, value, allowed + advice);
}

/** A list of `fewest` to `most` items. `allowed` describes the whole list. */
export function list<Value, Input>(
  item: Type<Value, Input>,
  [fewest, most]: [number, number],
  allowed: string,
): Type<Value[], readonly Input[]> {
  return {
    schema: v.pipe(v.array(item.schema), v.minLength(fewest), v.maxLength(most)),
    control: { type: 'custom' },
    read(value, path) {
      if (!Array.isArray(value) || value.length < fewest || value.length > most) throw badList(path, value, allowed);
      return Array.from(value, (entry, index) => item.read(entry, `${path}[${index}]`));
    },
  };
}

export function pair<First, Second>(
  first: Type<First>,
  second: Type<Second>,
  allowed: string,
): Type<[First, Second], readonly (First | Second)[]> {
  return {
    schema: v.strictTuple([first.schema, second.schema]),
    control: { type: 'custom' },
    read(value, path) {
      if (!Array.isArray(value) || value.length !== 2) throw badList(path, value, allowed);
      return [first.read(value[0], `${path}[0]`), second.read(value[1], `${path}[1]`)];
    },
  };
}

export function nullable<Value>(type: Type<Value>): Type<Value | null> {
  return {
    schema: v.nullable(type.schema),
    control: type.control,
    read: (value, path) => (value === null || findWord(value, ['null']) ? null : type.read(value, path)),
  };
}

/** One value, or a list. The editor offers the control of the single value. */
export function singleOr<Single, SingleInput, Many, ManyInput>(
  single: Type<Single, SingleInput>,
  many: Type<Many, ManyInput>,
): Type<Single | Many, SingleInput | ManyInput> {
  return {
    schema: v.union([single.schema, many.schema]),
    control: single.control,
    read(value, path) {
      if (Array.isArray(value)) return many.read(value, path);
      if (typeof value === 'string' && /^\s*[+-]?[1-9]\d*\s*,\s*[1-9]\d*\s*$/.test(value)) {
        throw new RecipeError(
          `${path} is ${quote(value)}, which could be one number or two: write a decimal point, or a list in brackets`,
          path,
        );
      }
      return single.read(value, path);
    },
  };
}

/** `type` with a last step, which may reshape the value or refuse it. */
export function refine<Value, Input, Refined>(
  type: Type<Value, Input>,
  step: (value: Value, path: string) => Refined,
): Type<Refined, Input> {
  return { ...type, read: (value, path) => step(type.read(value, path), path) };
}
