// Changes of a graph's structure. Each works in place on a draft, which the reader then checks as a whole.

import { quote } from '../../recipe/error.ts';
import { BUILT_IN_NAMES } from '../../recipe/formula/check.ts';
import { replaceWords } from '../../recipe/formula/parse.ts';
import { formulasOf } from '../../recipe/graph/material.ts';
import {
  type GraphInput,
  type GraphRecipe,
  inputsOf,
  NAME,
  NODE_PROPERTIES,
  type Node,
  nodeOf,
  type Parameter,
  parameterValue,
  replaceNames,
} from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { asNumber, findWord, plainWord } from '../../recipe/spelling.ts';
import { isInked, valueRange } from '../../recipe/traits.ts';
import { type Path, valueAt } from '../state/store.ts';
import { BLANK, cardOfFormula, cardsOf, EMPTY_GRAPH, isNodeCard } from './cards.ts';
import { MIDDLE } from './slot.ts';
import { mainSlot, slotsOf } from './slots.ts';

/** Gives what is to stand for the name of a node, a mask or a parameter: another name, a number, or itself. */
type Replace = (name: string) => string;

/** A copy that the edits here may change. */
export function draftOf(graph: GraphRecipe): GraphRecipe {
  return {
    ...graph,
    nodes: { ...graph.nodes },
    params: { ...graph.params },
    material: structuredClone(graph.material),
  };
}

const isSame = (a: string, b: string): boolean => plainWord(a) === plainWord(b);
export const namesIn = ({ nodes, params }: GraphRecipe): string[] => [...Object.keys(nodes), ...Object.keys(params)];

/** `wish`, with a number at its end if it is taken. */
export function freeName(wish: string, taken: string[]): string {
  const used = new Set([...taken, ...BUILT_IN_NAMES].map(plainWord));
  let name = wish.replace(/\W+/g, '_');
  const stem = name.replace(/\d+$/, '').slice(0, 60);
  for (let count = 2; used.has(plainWord(name)); count++) name = stem + count;
  return name;
}

/** Gives the name that the node got. Its recipe may leave out what has a default. */
export function addNode(graph: GraphRecipe, wish: string, node: string | number | { kind: string }): string {
  const name = freeName(wish, namesIn(graph));
  graph.nodes[name] = node as Node;
  return name;
}

export function addParameter(graph: GraphRecipe, wish: string, parameter: Parameter): string {
  const name = freeName(wish, namesIn(graph));
  graph.params[name] = parameter;
  return name;
}

export function replacedIn(node: Node, replace: Replace): Node {
  if (typeof node !== 'object') return typeof node === 'string' ? replaceWords(node, replace) : node;
  const properties = NODE_PROPERTIES[node.kind];
  const inputs = inputsOf(node).map(([property, source]) => {
    const next = replace(source);
    if (NAME.test(nodeOf(next))) return [property, next];
    if (!properties[property].required) return [property, undefined];
    throw new Error(
      `${source} is the ${property} of a ${node.kind} node, which needs one. Wire another node there first.`,
    );
  });
  return { ...replaceNames(node, properties, (name) => asNumber(replace(name))), ...Object.fromEntries(inputs) };
}

function setAt(graph: GraphRecipe, path: Path, value: unknown): void {
  Reflect.set(valueAt(graph, path.slice(0, -1)) as object, path[path.length - 1], value);
}

/** Rewrites the material's formulas, on these cards or on all. Plain numbers stay. */
export function rewriteMaterial(graph: GraphRecipe, rewrite: (formula: string) => string, cards?: string[]): void {
  for (const [path, formula] of formulasOf(graph.material)) {
    if (typeof formula === 'string' && cards?.includes(cardOfFormula(path)) !== false)
      setAt(graph, path.match(/\w+/g) ?? [], asNumber(rewrite(formula)));
  }
}

export function replaceInMaterial(graph: GraphRecipe, replace: Replace, cards?: string[]): void {
  rewriteMaterial(graph, (formula) => replaceWords(formula, replace), cards);
}

/** Replaces names in the output, and on these cards. */
function replaceEverywhere(graph: GraphRecipe, replace: Replace, cards = cardsOf(graph)): void {
  for (const name of cards.filter(isNodeCard)) graph.nodes[name] = replacedIn(graph.nodes[name], replace);
  replaceInMaterial(graph, replace, cards);
  graph.output = replace(graph.output);
}

/** Follows nodes and parameters to their new names, masks included. */
export function renaming(names: Map<string, string>): Replace {
  return (word) => {
    const old = findWord(nodeOf(word), [...names.keys()]);
    return old ? names.get(old) + word.slice(nodeOf(word).length) : word;
  };
}

/** Renames a node or a parameter. */
export function rename(graph: GraphRecipe, old: string, name: string): void {
  if (!NAME.test(name)) throw new Error(`${quote(name)} is no name: write a letter, and then letters, digits or _.`);
  const twin = findWord(name, [...namesIn(graph).filter((other) => other !== old), ...BUILT_IN_NAMES]);
  if (twin) throw new Error(`The name ${twin} is taken.`);
  replaceEverywhere(graph, renaming(new Map([[old, name]])));
  const rekeyed = <Value>(record: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key === old ? name : key, value]));
  [graph.nodes, graph.params] = [rekeyed(graph.nodes), rekeyed(graph.params)];
}

/** Those that used the node use its input in its place. Gives that input, if there is one. */
export function removeNode(graph: GraphRecipe, name: string): string | undefined {
  const others = Object.keys(graph.nodes).filter((other) => other !== name);
  const input = mainSlot(slotsOf(graph, name))?.source;
  if (nodeOf(graph.output) === name) graph.output = input ?? others.at(-1) ?? BLANK;
  delete graph.nodes[name];
  if (others.length === 0) graph.nodes = { ...EMPTY_GRAPH.nodes };
  replaceEverywhere(graph, (word) =>
    isSame(word, name) ? (input ?? MIDDLE) : isSame(nodeOf(word), name) ? '0' : word,
  );
  return input;
}

/** Its value stands wherever it was used. */
export function removeParameter(graph: GraphRecipe, name: string): void {
  const value = String(parameterValue(graph.params[name]));
  delete graph.params[name];
  replaceEverywhere(graph, (word) => (isSame(word, name) ? value : word));
}

/** Makes these cards, and the output, use `heir` wherever they used `old`. */
export function handOver(graph: GraphRecipe, old: string, heir: string, readers: string[]): void {
  replaceEverywhere(graph, (word) => (isSame(word, old) ? heir : word), readers);
}

/** Puts the first node of a graph that was empty in the place of its stand-in. */
export function dropBlank(graph: GraphRecipe, heir: string): void {
  delete graph.nodes[BLANK];
  handOver(graph, BLANK, heir, cardsOf(graph));
}

/** Where a wire ends: a card, and the number of one of its slots. */
export interface Socket {
  card: string;
  slot: number;
}

export function plug(graph: GraphRecipe, { card, slot }: Socket, text: string): void {
  const { path, put } = slotsOf(graph, card)[slot];
  setAt(graph, path, put(text));
}

/** Moves a node into the wire that ends at `socket`. The wires close up where it was. */
export function insertNode(graph: GraphRecipe, name: string, socket: Socket): void {
  const main = mainSlot(slotsOf(graph, name));
  if (!main)
    throw new Error(`${name} has no input, so it cannot go into a wire. Drag from its dot to an input instead.`);
  const { source, text } = slotsOf(graph, socket.card)[socket.slot];
  const others = cardsOf(graph).filter((card) => card !== socket.card);
  if (main.source) handOver(graph, name, main.source, others);
  plug(graph, socket, name);
  setAt(graph, main.path, main.put(source ?? text));
}

/** The nodes and parameters that these are made from, and these themselves. */
export function upstreamOf(graph: GraphRecipe, names: string[], uses = usesOf(graph)): Set<string> {
  const needed = new Set(names.map(nodeOf));
  for (const name of needed) for (const used of uses.get(name) ?? []) needed.add(used);
  return needed;
}

export type Combinable = Exclude<Recipe, { kind: 'graph' | 'pack' }>;

/** A graph of one node that looks as the recipe does. A curve becomes a mask of its line. */
export function combined(recipe: Combinable): GraphInput {
  const { name, ramp, ...own } = recipe;
  // The graph holds `tile`, so that the nodes added later follow it.
  const node = 'tile' in own ? { ...own, tile: false } : own;
  return {
    kind: 'graph',
    name,
    tile: 'tile' in own && own.tile,
    // Shapes and patterns need y, even beside a noise of one dimension.
    dimensions: Math.max('dimensions' in own ? own.dimensions : 2, 2),
    nodes: { [recipe.kind]: node },
    ...(!isInked(recipe) && { ramp, levels: valueRange(recipe) }),
  };
}
