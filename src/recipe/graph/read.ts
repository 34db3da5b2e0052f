// Reads a graph, and refuses one that is malformed, as with a name that leads nowhere or nodes in a circle.

import { badValue, either, quote, RecipeError } from '../error.ts';
import { BUILT_IN_NAMES, checkFormula, type Names } from '../formula/check.ts';
import { evaluateFormula } from '../formula/evaluate.ts';
import { FormulaError, parseFormula, replaceWords } from '../formula/parse.ts';
import { childPath, group, isRecord } from '../group.ts';
import type { BitmapInput } from '../kinds/bitmap.ts';
import { IMAGE_TYPES } from '../kinds/images.ts';
import { MIN_LEVELS_SPAN, type NoiseInput, type NoiseRecipe, noiseType } from '../kinds/noise.ts';
import { choice, refine, type Type } from '../property.ts';
import { findWord, plainWord, suggestWord } from '../spelling.ts';
import { entry, recipeOf } from '../union.ts';
import { formulasOf } from './material.ts';
import {
  anyNumber,
  type GraphInput,
  type GraphRecipe,
  graphProperties,
  inputsOf,
  NAME,
  NODE_PROPERTIES,
  type Node,
  type NodeRecipe,
  type NumberPath,
  nodeOf,
  type Parameter,
  parameterValue,
  rangeProperties,
  replaceFormulas,
  replaceNames,
  valueNames,
} from './nodes.ts';

/** Nodes and parameters, with those of the graphs within. */
const MAX_NAMES = 1000;
const MAX_NAME_LENGTH = 64;
const MAX_GRAPH_DEPTH = 4;

const ownType = group(graphProperties);
const rangeType = group(rangeProperties);

interface Reading {
  /** Shared by all the graphs in one recipe. */
  count: { names: number };
  depth: number;
}

/** The entries of `nodes` or `params`. One that is null has been removed. `taken` gains their names. */
function namedEntries(given: unknown, path: string, taken: Map<string, string>, reading: Reading): [string, unknown][] {
  if (!isRecord(given)) throw badValue(path, given, 'an object with a name for each entry');
  const entries = Object.entries(given).filter(([, value]) => value !== null && value !== undefined);
  reading.count.names += entries.length;
  if (reading.count.names > MAX_NAMES)
    throw new RecipeError(`the graph has more than ${MAX_NAMES} nodes and parameters, the limit`, path);
  return entries.map(([written, value]) => {
    const name = written.trim();
    const refuse = (why: string): RecipeError =>
      new RecipeError(`${path} has the name ${quote(written)}, ${why}`, path);
    if (!NAME.test(name) || name.length > MAX_NAME_LENGTH) {
      throw refuse(`but a name is a letter and then letters, digits or _, up to ${MAX_NAME_LENGTH} in all`);
    }
    if (BUILT_IN_NAMES.includes(plainWord(name))) throw refuse(`but ${either(BUILT_IN_NAMES)} cannot be taken`);
    const twin = taken.get(plainWord(name));
    if (twin) throw refuse(`which is the same as ${twin}`);
    taken.set(plainWord(name), childPath(path, name));
    return [name, value];
  });
}

function readParameter(given: unknown, path: string): Parameter {
  if (!isRecord(given)) return anyNumber.read(given, path);
  const range = rangeType.read(given, path);
  if ((range.min ?? -Infinity) >= (range.max ?? Infinity))
    throw badValue(`${path}.max`, range.max, `above min, which is ${range.min}`);
  return range;
}

/** Such as `nodes.land.frequency[1]`. */
function spell(path: string, keys: NumberPath): string {
  return keys.reduce<string>((whole, key) => (typeof key === 'number' ? `${whole}[${key}]` : `${whole}.${key}`), path);
}

/** What `read` gives for the formula at `path`. What is wrong with that has a `FormulaError` as its cause. */
function inFormula<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const refusal = new RecipeError(`${path}, at character ${error.span.start + 1}: ${error.message}`, path);
    throw Object.assign(refusal, { cause: error });
  }
}

/** A formula that stands for a node's number: its text with each parameter spelt as in `params`, and its value. */
function readNumberFormula(text: string, path: string, params: Record<string, Parameter>): [string, number] {
  const names = Object.keys(params);
  function spelt(word: string): string {
    const name = findWord(word, [...names, 'pi']);
    if (name) return name;
    const near = suggestWord(word, names);
    const advice = near ? `; did you mean ${quote(near)}?` : word === text ? '' : `, and ${quote(word)} is not one`;
    throw badValue(
      path,
      text,
      `a number or ${word === text ? 'the name of a parameter' : 'a formula of parameters'}${advice}`,
    );
  }
  return inFormula(path, () => {
    parseFormula(text);
    const formula = replaceWords(text, spelt);
    checkFormula(formula, namesOf({ nodes: {}, params }));
    return [formula, evaluateFormula(formula, (name) => parameterValue(params[name]))];
  });
}

/** A recipe is checked with the values of its formulas in it, and then has the formulas put back. */
function readNode(given: unknown, path: string, params: Record<string, Parameter>, reading: Reading): Node {
  if (typeof given === 'string') return given;
  if (typeof given === 'number') return anyNumber.read(given, path);
  if (!isRecord(given)) throw badValue(path, given, 'a formula in quotes, a number or a recipe');
  const kinds = Object.keys(NODE_PROPERTIES) as NodeRecipe['kind'][];
  const kind = choice(kinds).read(entry(given, 'kind') ?? 'noise', `${path}.kind`);
  const bindings: [NumberPath, string][] = [];
  const numbered = replaceFormulas(given, NODE_PROPERTIES[kind], (text, keys) => {
    const [formula, value] = readNumberFormula(text, spell(path, keys), params);
    bindings.push([keys, formula]);
    return value;
  });
  const graph = refine(ownType, (own) => readGraph(own, path, { ...reading, depth: reading.depth + 1 }));
  const node: object = recipeOf({ noise: noiseType, ...IMAGE_TYPES, graph }, 'noise').read(numbered, path);
  for (const [keys, formula] of bindings) {
    const holder = keys.slice(0, -1).reduce((part, key) => Reflect.get(part, key), node);
    Reflect.set(holder, keys[keys.length - 1], formula);
  }
  return node as Node;
}

type Named = Pick<GraphRecipe, 'nodes' | 'params'>;

/** What a graph's formulas can name. */
export function namesOf({ nodes, params }: Named): Names {
  return new Map(
    [...Object.keys(params), ...valueNames(nodes)].map((name) => {
      const node = Object.hasOwn(nodes, name) && nodes[name];
      const isCellular = typeof node === 'object' && node.kind === 'noise' && node.basis === 'cellular';
      return [plainWord(name), { name, isCellular }];
    }),
  );
}

/** The nodes and parameters that the formula at `path` uses. */
function usedByFormula(formula: string | number, names: Names, path: string): string[] {
  if (typeof formula === 'number') return [];
  return inFormula(path, () => checkFormula(formula, names).map((word) => nodeOf(names.get(word)?.name ?? word)));
}

/** What each of a graph's nodes uses, nodes and parameters alike, by the names that they have in it. */
export function usesOf(graph: Named, path = 'nodes'): Map<string, string[]> {
  const names = namesOf(graph);
  function usedBy(node: Node, at: string): string[] {
    if (typeof node !== 'object') return usedByFormula(node, names, at);
    const used = inputsOf(node).map(([property, word]) => nodeOf(findNode(graph.nodes, word, `${at}.${property}`)));
    replaceNames(node, NODE_PROPERTIES[node.kind], (word) => used.push(word));
    return used;
  }
  return new Map(Object.entries(graph.nodes).map(([name, node]) => [name, usedBy(node, childPath(path, name))]));
}

/** The nodes and parameters that the material of the graph at `path` uses. */
export function usedByMaterial(graph: Named & Pick<GraphRecipe, 'material'>, path = ''): string[] {
  const names = namesOf(graph);
  return formulasOf(graph.material).flatMap(([at, formula]) => usedByFormula(formula, names, childPath(path, at)));
}

/** The node, or the mask of one, that `word` spells. */
export function findNode(nodes: GraphRecipe['nodes'], word: string, property: string): string {
  const names = valueNames(nodes);
  const name = findWord(word, names);
  if (name) return name;
  const near = suggestWord(word, names);
  const advice = near ? `did you mean ${quote(near)}?` : `they are ${listed(names)}`;
  throw badValue(property, word, `the name of a node; ${advice}`);
}

function listed(names: string[], separator = ', '): string {
  return names.length > 12 ? [...names.slice(0, 6), '…', ...names.slice(-5)].join(separator) : names.join(separator);
}

function refuseCircles(uses: Map<string, string[]>, path: string): void {
  const cleared = new Set<string>();
  const trail = new Set<string>();
  function visit(name: string): void {
    if (cleared.has(name)) return;
    if (trail.has(name)) {
      const circle = [...[...trail].slice([...trail].indexOf(name)), name];
      const property = childPath(path, name);
      throw new RecipeError(`${property} uses itself, in a circle: ${listed(circle, ' → ')}`, property);
    }
    trail.add(name);
    for (const used of uses.get(name) ?? []) visit(used);
    trail.delete(name);
    cleared.add(name);
  }
  for (const name of uses.keys()) visit(name);
}

/** The one node that no other uses. Among several, those that are there for the material do not count. */
function onlyEnd(uses: Map<string, string[]>, inMaterial: string[], property: string): string {
  const used = new Set([...uses.values()].flat());
  const ends = [...uses.keys()].filter((name) => !used.has(name));
  const unused = ends.length > 1 ? ends.filter((name) => !inMaterial.includes(name)) : ends;
  if (unused.length === 1) return unused[0];
  throw new RecipeError(`${property} is missing, and no node uses ${listed(ends)}; name one of them`, property);
}

function readGraph(own: ReturnType<typeof ownType.read>, path: string, reading: Reading): GraphRecipe {
  if (reading.depth > MAX_GRAPH_DEPTH)
    throw new RecipeError(`${path} is a graph nested more than ${MAX_GRAPH_DEPTH} deep, the limit`, path);
  const [paramsPath, nodesPath, outputPath] = ['params', 'nodes', 'output'].map((name) => childPath(path, name));
  const taken = new Map<string, string>();
  const params = Object.fromEntries(
    namedEntries(own.params, paramsPath, taken, reading).map(([name, given]) => [
      name,
      readParameter(given, childPath(paramsPath, name)),
    ]),
  );
  const nodes = Object.fromEntries(
    namedEntries(own.nodes, nodesPath, taken, reading).map(([name, given]) => [
      name,
      readNode(given, childPath(nodesPath, name), params, reading),
    ]),
  );
  if (Object.keys(nodes).length === 0)
    throw new RecipeError(`${nodesPath} is empty, but a graph needs a node`, nodesPath);
  const uses = usesOf({ nodes, params }, nodesPath);
  refuseCircles(uses, nodesPath);
  if (!(Math.abs(own.levels[1] - own.levels[0]) >= MIN_LEVELS_SPAN)) {
    throw badValue(childPath(path, 'levels'), own.levels, `two numbers at least ${MIN_LEVELS_SPAN} apart`);
  }
  const inMaterial = usedByMaterial({ nodes, params, material: own.material }, path);
  const output =
    own.output === undefined ? onlyEnd(uses, inMaterial, outputPath) : findNode(nodes, own.output, outputPath);
  const { levels, material, ...first } = own;
  return { ...first, params, nodes, output, levels, ...(material && { material }) };
}

export const graphType: Type<GraphRecipe, GraphInput> = {
  ...ownType,
  input: undefined,
  read: (value, path) => readGraph(ownType.read(value, path), path, { count: { names: 0 }, depth: 1 }),
};

/** The kinds that are lowered to a program, and so have a sampler, a shader and the GPU. */
export type ProgramRecipe = NoiseRecipe | GraphRecipe;
export type ProgramInput = NoiseInput | GraphInput | BitmapInput;

/** The graph of another node than the output. The graph's `levels` and `material` were set for its output, so they go. */
export function withOutput(graph: GraphRecipe | { kind: string }, node: string): GraphRecipe {
  if (!('nodes' in graph)) throw new RecipeError(`node is for graphs, and this is a ${graph.kind}`, 'node');
  const output = findNode(graph.nodes, node, 'node');
  const { material: _, ...bare } = graph;
  return output === graph.output ? graph : { ...bare, output, levels: [0, 1] };
}
