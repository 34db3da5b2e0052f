// The places in a node that the mouse can change: its sockets, and the numbers of its formula.

import type { Argument } from '../../recipe/formula/definition.ts';
import { parseFormula } from '../../recipe/formula/parse.ts';
import { type GraphRecipe, NAME, NODE_PROPERTIES, type Node, valueNames } from '../../recipe/graph/nodes.ts';
import type { Slider } from '../../recipe/property.ts';
import { findWord, plainWord } from '../../recipe/spelling.ts';
import { appendArgument, argumentsOf, argumentText, type Leaf, leavesOf, replaceSpans } from './formula.ts';

export type RecipeNode = Exclude<Node, string | number>;

export interface Slot {
  label: string;
  help?: string;
  /** What it holds: a number or a name. Empty for a recipe's input that is left out. */
  text: string;
  /** The node, or the mask of one, that is wired to it. */
  source?: string;
  parameter?: string;
  /** Without one, it is meant for another node. */
  slider?: Slider;
  /** It is a field of a recipe or an argument of a formula that is one call, so it has a socket even with no wire. */
  isArgument: boolean;
  /** What it holds once its wire is taken off. Without this, it needs one. */
  unwired?: string;
  /** The node, with this in the slot. */
  put(text: string): Node;
}

/** The arguments that signatures call by a letter. */
const LONG_NAMES: Record<string, string> = { v: 'value', e: 'field' };

/** What an input holds that has no wire and no default. */
export const MIDDLE = '0.5';

/** A hundred steps or more, of a round size. */
export function sliderOver(min: number, max: number, isWhole = false): Slider {
  return { min, max, step: isWhole ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100)) };
}

/** For a number of which nothing else is known: from 0 to twice its size. */
export function sliderAround(value: number): Slider {
  const reach = Math.max(2 * Math.abs(value), value === 0 ? 1 : 0);
  return sliderOver(value < 0 ? -reach : 0, reach);
}

function meaningOf({ nodes, params }: GraphRecipe, word: string): Pick<Slot, 'source' | 'parameter'> {
  if (Object.hasOwn(nodes, word)) return { source: word };
  if (!NAME.test(word.split('.')[0])) return {};
  const parameter = findWord(word, Object.keys(params));
  return parameter ? { parameter } : { source: findWord(word, valueNames(nodes)) };
}

function recipeSlots(graph: GraphRecipe, node: RecipeNode): Slot[] {
  const inputs = Object.entries(NODE_PROPERTIES[node.kind]).filter(([, { isNodeInput }]) => isNodeInput);
  return inputs.map(([label, { required, help }]) => {
    const text = String(Reflect.get(node, label) ?? '');
    const put = (source: string): Node => ({ ...node, [label]: source || undefined });
    return { label, help, text, ...meaningOf(graph, text), isArgument: true, unwired: required ? undefined : '', put };
  });
}

function formulaSlots(graph: GraphRecipe, formula: string): Slot[] {
  const slots: Slot[] = [];
  function add(label: string, text: string, argument: Argument | undefined, isArgument: boolean, put: Slot['put']) {
    const slider = argument?.range && sliderOver(...argument.range, argument.isWhole);
    const unwired = typeof argument?.fallback === 'number' ? String(argument.fallback) : MIDDLE;
    slots.push({ label, text, ...meaningOf(graph, text), slider, isArgument, unwired, put });
  }
  const over = (leaves: Leaf[]) => (text: string) => replaceSpans(formula, leaves, () => text);

  // Each number has a slot, and all the uses of one name share one.
  let numbers = 0;
  function addLeaves(leaves: Leaf[]): void {
    for (const leaf of leaves) {
      const { text, label, argument } = leaf;
      if (leaf.isNumber) {
        add(label ?? `number ${++numbers}`, text, argument, false, over([leaf]));
        continue;
      }
      const uses = leaves.filter((other) => plainWord(other.text) === plainWord(text));
      const { source, parameter } = meaningOf(graph, text);
      if (uses[0] === leaf && (source || parameter)) add(text, text, undefined, false, over(uses));
    }
  }

  const root = parseFormula(formula);
  if (root.type !== 'call') addLeaves(leavesOf(formula));
  else {
    for (const [i, argument] of argumentsOf(root).entries()) {
      const [given, label] = [root.args[i], LONG_NAMES[argument.name] ?? argument.name];
      const leaves = given ? leavesOf(formula, given) : [];
      const append = (text: string): string => appendArgument(formula, root, i, text);
      if (!given) add(label, argumentText(formula, root, i), argument, true, append);
      else if ('args' in given) addLeaves(leaves);
      else add(label, leaves[0].text, argument, true, over(leaves));
    }
  }
  return slots;
}

export function slotsOf(graph: GraphRecipe, name: string): Slot[] {
  const node = graph.nodes[name];
  return typeof node === 'object' ? recipeSlots(graph, node) : formulaSlots(graph, String(node));
}

/** The slot for what a node works on, as against the numbers that say how. */
export function mainSlot(slots: Slot[]): Slot | undefined {
  const inputs = slots.filter(({ slider, source, isArgument }) => !slider && (source || isArgument));
  return inputs.find(({ source }) => source) ?? inputs[0] ?? slots.find(({ source }) => source);
}
