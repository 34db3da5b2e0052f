// Finds a card's slots.

import type { Argument } from '../../recipe/formula/definition.ts';
import { parseFormula } from '../../recipe/formula/parse.ts';
import { type GraphRecipe, NAME, NODE_PROPERTIES, type Node, valueNames } from '../../recipe/graph/nodes.ts';
import type { Slider } from '../../recipe/property.ts';
import { findWord, plainWord } from '../../recipe/spelling.ts';
import type { RecipeNode } from '../state/bindings.ts';
import { isNodeCard } from './cards.ts';
import {
  appendArgument,
  argumentsOf,
  argumentText,
  type Leaf,
  labelOfArgument,
  leavesOf,
  replaceSpans,
} from './formula.ts';
import { materialSlots } from './material-slots.ts';
import { MIDDLE, type Slot } from './slot.ts';

type NodeSlot = Omit<Slot, 'path'>;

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

function recipeSlots(graph: GraphRecipe, node: RecipeNode): NodeSlot[] {
  const inputs = Object.entries(NODE_PROPERTIES[node.kind]).filter(([, { isNodeInput }]) => isNodeInput);
  return inputs.map(([label, { required, help }]) => {
    const text = String(Reflect.get(node, label) ?? '');
    const put = (source: string): Node => ({ ...node, [label]: source || undefined });
    return { label, help, text, ...meaningOf(graph, text), isArgument: true, unwired: required ? undefined : '', put };
  });
}

function formulaSlots(graph: GraphRecipe, formula: string): NodeSlot[] {
  const slots: NodeSlot[] = [];
  function add(
    label: string,
    text: string,
    argument: Argument | undefined,
    isArgument: boolean,
    put: Slot['put'],
    role?: string,
  ) {
    const slider = argument?.range && sliderOver(...argument.range, argument.isWhole);
    const unwired = typeof argument?.fallback === 'number' ? String(argument.fallback) : MIDDLE;
    slots.push({ label, role, text, ...meaningOf(graph, text), slider, isArgument, unwired, put });
  }
  const over = (leaves: Leaf[]) => (text: string) => replaceSpans(formula, leaves, () => text);

  // Each number has a slot, and all the uses of one name share one.
  function addLeaves(leaves: Leaf[], isArgument = false): void {
    for (const leaf of leaves) {
      const { text, label, argument } = leaf;
      if (leaf.isNumber) {
        add(label ?? 'value', text, argument, isArgument, over([leaf]));
        continue;
      }
      const uses = leaves.filter((other) => plainWord(other.text) === plainWord(text));
      const { source, parameter } = meaningOf(graph, text);
      if (uses[0] === leaf && (source || parameter)) add(text, text, undefined, isArgument, over(uses), label);
    }
  }

  const root = parseFormula(formula);
  // The two sides of a lone operator, as in `land - 0.5`, are sockets.
  const isLone = root.type === 'operator' && root.args.every((side) => !('args' in side));
  if (root.type !== 'call') addLeaves(leavesOf(formula), isLone);
  else {
    for (const [i, argument] of argumentsOf(root).entries()) {
      const [given, label] = [root.args[i], labelOfArgument(argument)];
      const leaves = given ? leavesOf(formula, given) : [];
      const append = (text: string): string => appendArgument(formula, root, i, text);
      if (!given) add(label, argumentText(formula, root, i), argument, true, append);
      else if ('args' in given) addLeaves(leaves);
      else add(label, leaves[0].text, argument, true, over(leaves));
    }
  }
  return slots;
}

export function slotsOf(graph: GraphRecipe, card: string): Slot[] {
  if (!isNodeCard(card)) return materialSlots(graph, card);
  const node = graph.nodes[card];
  const slots = typeof node === 'object' ? recipeSlots(graph, node) : formulaSlots(graph, String(node));
  return slots.map((slot) => ({ ...slot, path: ['nodes', card] }));
}

/** The slot for what a node works on, as against the numbers that say how. */
export function mainSlot(slots: Slot[]): Slot | undefined {
  const inputs = slots.filter(({ slider, source, isArgument }) => !slider && (source || isArgument));
  return inputs.find(({ source }) => source) ?? inputs[0] ?? slots.find(({ source }) => source);
}
