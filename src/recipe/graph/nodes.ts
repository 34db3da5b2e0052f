// What a graph is made of. read.ts checks one, and the compiler turns it into a program.
import * as v from 'valibot';
import { evaluateFormula } from '../formula/evaluate.ts';
import { replaceWords } from '../formula/parse.ts';
import { type Inputs, isRecord, type Values } from '../group.ts';
import { commonProperties } from '../kinds/common.ts';
import { IMAGE_PROPERTIES, type ImageInput, type ImageRecipe, masksOf } from '../kinds/images.ts';
import { type NoiseInput, type NoiseRecipe, noiseProperties } from '../kinds/noise.ts';
import { flag, number, optional, type Properties, property, required, type Type, text } from '../property.ts';
import { asNumber, findWord, plainWord } from '../spelling.ts';
import { materialType } from './material.ts';

export const NAME = /^[a-zA-Z]\w*$/;

export const anyNumber = number(-1e30, 1e30);

export const rangeProperties = {
  value: required(anyNumber, 'What the parameter is.'),
  min: optional(anyNumber, "The low end of the parameter's slider."),
  max: optional(anyNumber, "The high end of the parameter's slider."),
};

export type Parameter = number | Values<typeof rangeProperties>;

/** A type with a formula of parameters allowed wherever it has a number. */
export type OrNames<Value> = Value extends number
  ? number | string
  : Value extends object
    ? { [Key in keyof Value]: OrNames<Value[Key]> }
    : Value;

/** A recipe in a graph, once the formulas in it have been replaced by their numbers. */
export type NodeRecipe = NoiseRecipe | ImageRecipe | GraphRecipe;
export type Node = string | number | OrNames<NoiseRecipe | ImageRecipe> | InnerGraph;
export type NodeInput = string | number | OrNames<Partial<NoiseInput> | ImageInput> | InnerGraphInput;

/** Names, each with a value that read.ts checks, since it takes the whole graph to do so. */
function named<Value>(value: v.GenericSchema): Type<Value> {
  return {
    schema: v.record(v.pipe(v.string(), v.regex(NAME)), value),
    control: { type: 'names' },
    read: (given) => given as Value,
  };
}

const rangeSchema = v.strictObject({ value: v.number(), min: v.optional(v.number()), max: v.optional(v.number()) });

export const graphProperties = {
  ...commonProperties('graph'),
  dimensions: { ...noiseProperties.dimensions, help: 'The coordinates that the graph takes; the others are 0.' },
  tile: property(flag(), false, 'Turn tile on in every node that has it.'),
  time: property(
    number(-1e15, 1e15, { min: 0, max: 1, step: 0.005 }),
    0,
    'Is added to z: the moment that a still shows.',
    { dimensions: [3, 4] },
  ),
  params: property(
    named<Record<string, Parameter>>(v.union([v.number(), rangeSchema])),
    {},
    'The knobs that a user of the graph is meant to turn.',
  ),
  nodes: required(
    named<unknown>(v.union([v.string(), v.number(), v.looseObject({})])),
    'Names, each with a formula, a number or a recipe.',
  ),
  output: optional(text(200), "The node whose value is the graph's. By default, the one that nothing uses."),
  levels: noiseProperties.levels,
  material: optional(materialType, 'Colours, roughness and more for the surface whose height is the output.'),
};

type OwnProperties = Omit<typeof graphProperties, 'nodes'>;

type Wiring = { nodes: { [name: string]: Node }; output: string };
type WiringInput = { nodes: { readonly [name: string]: NodeInput } };

export type GraphRecipe = Values<OwnProperties> & Wiring;
export type GraphInput = Inputs<OwnProperties> & WiringInput;
type InnerGraph = OrNames<Values<OwnProperties>> & Wiring;
type InnerGraphInput = OrNames<Inputs<OwnProperties>> & WiringInput;

export const NODE_PROPERTIES: Record<NodeRecipe['kind'], Properties> = {
  noise: noiseProperties,
  ...IMAGE_PROPERTIES,
  graph: graphProperties,
};

export function parameterValue(parameter: Parameter): number {
  return typeof parameter === 'number' ? parameter : parameter.value;
}

/** All that can be asked of a graph's nodes: each by its name, and the masks of one as `worn.flow`. */
export function valueNames(nodes: GraphRecipe['nodes']): string[] {
  return Object.entries(nodes).flatMap(([name, node]) => {
    const masks = typeof node === 'object' ? masksOf(node) : [];
    return [name, ...masks.map((mask) => `${name}.${mask}`)];
  });
}

/** The node that one of those names belongs to. */
export function nodeOf(name: string): string {
  return name.split('.')[0];
}

/** The properties of a node that name other nodes, each with that name. */
export function inputsOf(node: { kind: NodeRecipe['kind'] }): [property: string, node: string][] {
  const values: Record<string, unknown> = node;
  return Object.entries(NODE_PROPERTIES[node.kind]).flatMap(([name, { isNodeInput }]): [string, string][] =>
    isNodeInput && values[name] !== undefined ? [[name, String(values[name])]] : [],
  );
}

/** The keys that lead from a node to one of its numbers. */
export type NumberPath = (string | number)[];

/** Text that is meant as a formula. Digits with commas are not: they are a decimal, or a list without its brackets. */
function isFormula(text: string): boolean {
  return typeof asNumber(text) === 'string' && !/^([-+−]?[\d\s.]*,)*[-+−]?[\d\s.]*$|^null$/i.test(text);
}

/**
 * A copy of a node's recipe, as it was written or as it was read, with `replace` applied to each formula that stands
 * where a number would.
 */
export function replaceFormulas(
  recipe: object,
  properties: Properties,
  replace: (formula: string, path: NumberPath) => unknown,
  path: NumberPath = [],
): Record<string, unknown> {
  function within(value: unknown, at: NumberPath, depth: number): unknown {
    if (typeof value === 'string') return isFormula(value.trim()) ? replace(value.trim(), at) : value;
    if (Array.isArray(value) && depth > 0) return value.map((item, index) => within(item, [...at, index], depth - 1));
    return value;
  }
  const entries = Object.entries(recipe).map(([key, value]) => {
    const name = findWord(key, Object.keys(properties)) ?? '';
    const [control, at] = [properties[name]?.control, [...path, name]];
    if (!control || name === 'ramp' || name === 'nodes') return [key, value];
    if (control.type === 'group' && isRecord(value))
      return [key, replaceFormulas(value, control.properties, replace, at)];
    if (control.type === 'names' && isRecord(value)) {
      const params = Object.entries(value).map(([parameter, given]) => {
        const own = [...at, parameter.trim()];
        return [
          parameter,
          isRecord(given) ? replaceFormulas(given, rangeProperties, replace, own) : within(given, own, 0),
        ];
      });
      return [key, Object.fromEntries(params)];
    }
    const isNumber = control.type === 'number' || (control.type === 'choice' && typeof control.options[0] === 'number');
    return [key, isNumber || Array.isArray(value) ? within(value, at, 2) : value];
  });
  return Object.fromEntries(entries);
}

/** A copy of a node's recipe with what `replace` gives in place of each parameter's name: another name, or a number. */
export function replaceNames(
  recipe: object,
  properties: Properties,
  replace: (name: string) => unknown,
): Record<string, unknown> {
  const replaced = (name: string): string => (plainWord(name) === 'pi' ? name : String(replace(name)));
  return replaceFormulas(recipe, properties, (formula) => asNumber(replaceWords(formula, replaced)));
}

/** A node that has been read, with the values of its formulas. `numberOf` gives those of the parameters. */
export function settle(
  node: Exclude<Node, string | number>,
  numberOf: (name: string, path: NumberPath) => number,
): NodeRecipe {
  const evaluate = (formula: string, path: NumberPath): number =>
    evaluateFormula(formula, (name) => numberOf(name, path));
  return replaceFormulas(node, NODE_PROPERTIES[node.kind], evaluate) as unknown as NodeRecipe;
}
