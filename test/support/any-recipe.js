// Recipes for property tests. They come from the schema itself, so a new field is covered as soon as it is added.

import { toJsonSchema } from '@valibot/to-json-schema';
import fc from 'fast-check';
import { checkRecipe } from '../../src/compiler/check.ts';
import { RecipeError } from '../../src/recipe/error.ts';
import { NODE_PROPERTIES } from '../../src/recipe/graph/nodes.ts';
import { group } from '../../src/recipe/group.ts';
import { recipeType } from '../../src/recipe/schema.ts';
import { encodeGrid } from '../../src/util/vlq.ts';

const awkward = fc.constantFrom(...'"\\/*,:[]{} \n\0\ud800\u00a0');
const anyText = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })) });

function anyNumber({ minimum: min = Number.MIN_VALUE, maximum: max }) {
  const hundredths = fc.integer({ min: Math.ceil(100 * Math.max(min, -8)), max: Math.floor(100 * Math.min(max, 8)) });
  return fc.oneof(
    hundredths.map((n) => n / 100),
    fc.constantFrom(min, max),
    fc.double({ min, max, noNaN: true }),
  );
}

const anyFormula = fc.constantFrom('a', 'x * p', 'fill(circle(0.3)) - a', ' mix(a,0.5 , q)', 0.25);
const anyParameter = fc.oneof(anyNumber({ minimum: 1, maximum: 8 }), fc.constant({ value: 2, min: 0, max: 3 }));
const anyNode = (kind) => anyValue(toJsonSchema(group(NODE_PROPERTIES[kind]).schema));

/** A graph's names must fit together, which its schema cannot say. */
const GRAPH_PARTS = {
  params: () => fc.record({ p: anyParameter, q: anyParameter }),
  nodes: () =>
    fc.record({
      a: fc.oneof(...['noise', 'surface'].map(anyNode), fc.constant({ octaves: 'p', frequency: ['q', 2] })),
      b: anyFormula,
    }),
  output: () => fc.constantFrom('a', 'b'),
  material: () =>
    fc.option(fc.record({ roughness: anyFormula, color: fc.tuple(fc.record({ value: anyFormula })) }), {
      nil: undefined,
    }),
};

/** A bitmap's samples must fit its size, and its file's name has no folders once it has been read. */
const BITMAP_PARTS = {
  file: () => fc.constantFrom(undefined, 'land.png', 'a "b".r16'),
  pixels: () =>
    fc.array(fc.array(fc.nat(65_535), { minLength: 6, maxLength: 6 }), { minLength: 1, maxLength: 4 }).map((planes) => {
      const channels = planes.map((plane) => encodeGrid(plane, 3));
      return { width: 3, height: 2, format: 'unorm16', range: [0, 1], channels };
    }),
};

const patterns = new Map();
/** The schema has the same few patterns in many places, and each is slow to build. */
function anyMatch(pattern) {
  if (!patterns.has(pattern)) patterns.set(pattern, fc.stringMatching(new RegExp(pattern)));
  return patterns.get(pattern);
}

function anyValue(schema) {
  const { type, items, properties } = schema;
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map(anyValue));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (type === 'null') return fc.constant(null);
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer') return fc.integer({ min: schema.minimum, max: schema.maximum });
  if (type === 'number') return anyNumber(schema);
  if (type === 'string') return schema.pattern ? anyMatch(schema.pattern) : anyText;
  if (Array.isArray(items)) return fc.tuple(...items.map(anyValue));
  if (items) return fc.array(anyValue(items), { minLength: schema.minItems, maxLength: Math.min(schema.maxItems, 5) });
  const fields = Object.entries(properties).map(([name, field]) => {
    if ('nodes' in properties && name in GRAPH_PARTS) return [name, GRAPH_PARTS[name]()];
    if ('pixels' in properties && name in BITMAP_PARTS) return [name, BITMAP_PARTS[name]()];
    const value = anyValue(field);
    return [name, schema.required.includes(name) ? value : fc.option(value, { nil: undefined, freq: 2 })];
  });
  return fc.record(Object.fromEntries(fields));
}

/** What `read` gives, or undefined if it throws a `RecipeError` of one line. Any other error is passed on. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof RecipeError && /^[^\p{Cc}]{1,600}$/u.test(error.message)) return undefined;
    throw error;
  }
}

/** Any valid recipe of any kind, with its defaults filled in. */
export const anyRecipe = anyValue(toJsonSchema(recipeType.schema))
  .map((input) => unlessRefused(() => checkRecipe(input)))
  .filter(Boolean);

/** A spectral surface is made whole, which takes seconds at its largest sizes. */
export const isSlowSurface = ({ method, iterations }) => method === 'spectral' && iterations > 7;
