// What a card shows, and where. Its measures are fixed here, so that wires are placed without asking the browser.
import { parseFormula } from '../../recipe/formula/parse.ts';
import type { Layer } from '../../recipe/graph/material.ts';
import { type GraphRecipe, valueNames } from '../../recipe/graph/nodes.ts';
import { BLANK, cardsOf, isEmpty, isNodeCard, layerOf, MATERIAL, titleOf } from './cards.ts';
import { slotsOf } from './slots.ts';

const [LINE, PICTURE, ROW, FOOT] = [15, 60, 16, 19];
/** About as many letters as fit on one line of a title, and the most lines that it gets. */
const [LETTERS, MAX_LINES] = [17, 4];
/** A node's arguments after so many have a socket only once they have a wire. */
const BARE_SOCKETS = 4;

/** All that a card shows, but for its picture and its marks. */
export interface Outline {
  name: string;
  title: string;
  /** That of its recipe, or `formula`, `layer` or `material`. */
  kind: string;
  operation: string;
  /** The heights of its title and of the whole. */
  head: number;
  height: number;
  /** A socket of a material may have several wires, each for a slot of its own. */
  sockets: { slot: number; label: string; y: number; wires: { slot: number; source: string }[] }[];
  /** Its value, and then its masks. */
  ports: { value: string; y: number }[];
}

const OPERATIONS: Record<string, string> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '?': 'if',
  '&&': 'and',
  '||': 'or',
  '!': 'not',
  negate: 'negate',
};

/** What a node does, in a word or two: its recipe's kind, or the last step of its formula. */
function operationOf({ nodes }: GraphRecipe, name: string): string {
  const node = nodes[name];
  if (typeof node === 'object') {
    if (node.kind !== 'noise') return node.kind;
    return `${node.basis} ${node.basis === 'cellular' ? node.cell : node.fractal}`;
  }
  const root = parseFormula(String(node));
  if (root.type === 'operator') return OPERATIONS[root.name] ?? 'compare';
  return root.type === 'call' ? root.name : root.type === 'name' ? 'copy' : 'number';
}

/** What a node is, for a list: its formula, or its kind. */
export function captionOf(graph: GraphRecipe, name: string): string {
  return typeof graph.nodes[name] === 'object' ? operationOf(graph, name) : String(graph.nodes[name]);
}

function paintingOf({ color, rgb, blend }: Layer): string {
  return `${color ? 'one colour' : rgb ? 'rgb' : 'ramp'}${blend === 'mix' ? '' : `, ${blend}`}`;
}

function outlineOf(graph: GraphRecipe, name: string): Outline {
  const [title, node, layer] = [titleOf(graph, name), graph.nodes[name], layerOf(graph, name)];
  const head = 10 + LINE * Math.min(Math.ceil(title.length / LETTERS), MAX_LINES);
  const sockets: Outline['sockets'] = [];
  for (const [slot, { label, source, isArgument, isJoined }] of slotsOf(graph, name).entries()) {
    const isShown = source || (isArgument && (slot < BARE_SOCKETS || !isNodeCard(name)));
    if (isShown && !isJoined) sockets.push({ slot, label, y: head + (sockets.length + 0.5) * ROW, wires: [] });
    if (source && !(isEmpty(graph) && source === BLANK)) sockets[sockets.length - 1].wires.push({ slot, source });
  }
  const body = Math.max(PICTURE, sockets.length * ROW);
  const values = isNodeCard(name) ? valueNames({ [name]: node }) : layer ? [name] : [];
  const ports = values.map((value, row) => ({ value, y: head + (row === 0 ? PICTURE / 2 : body + (row - 0.5) * ROW) }));
  const height = head + body + Math.max(ports.length - 1, 0) * ROW + FOOT;
  const common = { name, title, head, height, sockets, ports };
  if (layer) return { ...common, kind: 'layer', operation: paintingOf(layer) };
  if (name === MATERIAL) return { ...common, kind: 'material', operation: '' };
  return { ...common, kind: typeof node === 'object' ? node.kind : 'formula', operation: operationOf(graph, name) };
}

export function outlinesOf(graph: GraphRecipe): Outline[] {
  return cardsOf(graph).map((name) => outlineOf(graph, name));
}
