// All that can be added to a graph.

import { PRESETS } from '../../presets/index.ts';
import type { Definition } from '../../recipe/formula/definition.ts';
import { countsOf, FUNCTION_GROUPS } from '../../recipe/formula/functions.ts';
import { FUNCTION_SYNONYMS, NODE_SYNONYMS } from '../../recipe/formula/library/synonyms.ts';
import { type GraphRecipe, NODE_PROPERTIES } from '../../recipe/graph/nodes.ts';
import type { BitmapInput } from '../../recipe/kinds/bitmap.ts';
import type { NoiseInput } from '../../recipe/kinds/noise.ts';
import { hasChannels } from '../../recipe/traits.ts';
import { tidy } from '../format.ts';
import { settledNode } from '../state/bindings.ts';
import { addNode, addParameter } from './edits.ts';
import { MIDDLE } from './slot.ts';

export interface Addition {
  title: string;
  help: string;
  group: string;
  /** More words that a search finds it by, with spaces between them. */
  synonyms?: string;
  /** What to tell the user, if it does more than add nodes. */
  news?: string;
  /** It works on another node. If not, it makes something out of nothing. */
  takesInput: boolean;
  /** Adds its nodes to a draft, and gives the name of the last. */
  add(graph: GraphRecipe, input: string): string;
}

/** A seed that no node has, since two noises with one seed have their features in the same places. */
function freshSeed(graph: GraphRecipe): number {
  const taken = new Set(Object.keys(graph.nodes).map((name) => Reflect.get(settledNode(graph, name) ?? {}, 'seed')));
  let seed = 1;
  while (taken.has(seed)) seed++;
  return seed;
}

export function addNoise(graph: GraphRecipe, name: string, properties: Partial<NoiseInput> = {}): string {
  const noise = { kind: 'noise', seed: freshSeed(graph), dimensions: graph.dimensions, ...properties };
  return addNode(graph, name, noise);
}

const addCells = (graph: GraphRecipe): string => addNoise(graph, 'cells', { basis: 'cellular', octaves: 1 });

function step(title: string, help: string, add: Addition['add']): Addition {
  return { title, help, group: 'Next steps', takesInput: true, add };
}

/** What is most often done next, each with the other nodes that it needs. */
export const NEXT_STEPS: Addition[] = [
  step('Mask', 'Keeps it only where a second noise is high.', (graph, input) => {
    const patches = addNoise(graph, 'patches', { frequency: 3, octaves: 4 });
    return addNode(graph, 'masked', `select(${graph.levels[0]}, ${input}, ${patches}, 0.48, 0.1)`);
  }),
  step('Blend', 'Mixes a second noise into it.', (graph, input) =>
    addNode(graph, 'blended', `mix(${input}, ${addNoise(graph, 'detail', { frequency: 12 })}, 0.3)`),
  ),
  step('Warp', 'Pushes it around with a second noise.', (graph, input) =>
    addNode(graph, 'warped', `warp(${input}, ${addNoise(graph, 'push', { octaves: 3 })}, 0.2)`),
  ),
  step('Terrace', 'Cuts it into level steps.', (graph, input) =>
    addNode(graph, 'terraced', `terraces(${input}, 12, 0.6)`),
  ),
  step('Fall off', "Sinks it towards the frame's edges, as an island does.", (graph, input) => {
    const [edge, [low]] = [addNode(graph, 'edge', 'falloff(0.6)'), graph.levels];
    return addNode(graph, 'faded', low === 0 ? `multiply(${input}, ${edge})` : `mix(${low}, ${input}, ${edge})`);
  }),
  {
    ...step('Scroll', 'Moves it upward or sideways over time, in a loop.', (graph, input) => {
      // Whole frames in one loop, of a field that tiles, bring it back to where it began.
      const speed = (name: string, value: number): string => addParameter(graph, name, { value, min: -4, max: 4 });
      Object.assign(graph, { dimensions: Math.max(graph.dimensions, 3), tile: true });
      const [right, up] = [speed('scroll_right', 0), speed('scroll_up', 1)];
      return addNode(graph, 'scrolled', `translate(${input}, ${right} * z, ${up} * z / aspect)`);
    }),
    synonyms: 'panner animate rise flipbook',
    news: 'It scrolls when you press Play. The graph has Tile on, so whole speeds loop.',
  },
];

/** The noises that people look for by name. */
const NOISES: [title: string, help: string, properties: Partial<NoiseInput>][] = [
  ['cellular', 'Noise of cells around scattered points: stones, scales or cracks.', { basis: 'cellular', octaves: 1 }],
  ['gabor', 'Waves of one length: ripples, fur or brushed metal.', { basis: 'gabor', octaves: 1, frequency: 24 }],
  ['simplex', 'Fractal noise with less of a grid to it.', { basis: 'simplex' }],
  ['ridged', 'Fractal noise with sharp crests, as mountains have.', { fractal: 'ridged' }],
];

function ofNoise([title, help, properties]: (typeof NOISES)[number]): Addition {
  const add = (graph: GraphRecipe): string => addNoise(graph, title, properties);
  return { title, help, synonyms: NODE_SYNONYMS[title], group: 'Nodes', takesInput: false, add };
}

function ofOperator(title: string, help: string, rest: string, synonyms: string): Addition {
  const add: Addition['add'] = (graph, input) => addNode(graph, title, `${input} ${rest}`);
  return { title, help, synonyms, group: 'Maths', takesInput: true, add };
}

const KIND_HELP: Record<string, string> = {
  noise: 'Fractal noise, with a seed of its own.',
  surface: 'Land that is rough at every scale.',
  tree: 'A Brownian tree: frost, lightning or rivers.',
  curve: 'The line of a fractal curve, as a mask.',
  blur: 'Softens a node.',
  distance: 'The distance to the edge of a mask, to bevel, grow or outline it.',
  occlusion: 'How much light reaches each point of a height, to put dirt in crevices.',
  bitmap: 'An image of your own: a painted mask, a logo or real terrain.',
  blue: 'Blue noise: an even grain, for dithering.',
  erosion: 'Lets rivers carve a node, and gives masks of what they did.',
};

function ofKind(kind: keyof typeof NODE_PROPERTIES, sea: number): Addition {
  const properties = NODE_PROPERTIES[kind];
  const inputs = Object.keys(properties).filter((name) => properties[name].isNodeInput && properties[name].required);
  function add(graph: GraphRecipe, input: string): string {
    if (kind === 'noise') return addNoise(graph, kind);
    // The menus ask for a bitmap's file first. Added any other way, it is asked for afterwards.
    if (kind === 'bitmap') return addNode(graph, kind, { kind, file: 'image' } as BitmapInput);
    const wired = Object.fromEntries(inputs.map((name) => [name, input]));
    const [low, high] = graph.levels;
    const flooded = 'sea' in properties && sea > 0 && { sea: tidy(low + sea * (high - low), 6) };
    return addNode(graph, kind, {
      kind,
      ...wired,
      ...flooded,
      ...('seed' in properties && { seed: freshSeed(graph) }),
    });
  }
  return {
    title: kind,
    help: KIND_HELP[kind] ?? properties.kind.help,
    synonyms: NODE_SYNONYMS[kind],
    group: 'Nodes',
    takesInput: inputs.length > 0,
    add,
  };
}

/** The first numbers of the functions for which the middle of each slider would show nothing. */
const FIRST_NUMBERS: Record<string, number[]> = {
  clamp: [0, 1],
  smoothstep: [0.3, 0.7],
  remap: [0, 1, 0, 1],
  curve: [0, 0, 0.5, 0.3, 1, 1],
  terraces_at: [0.6, 0.2, 0.5, 0.7],
  pow: [2],
  smin: [0.1],
  smax: [0.1],
};

function ofFunction(group: string, name: string, definition: Definition): Addition {
  const count = definition.counts && name in FIRST_NUMBERS ? 1 + FIRST_NUMBERS[name].length : countsOf(definition)[0];
  const needed = definition.args.slice(0, count);
  const main = needed.find(({ range }) => !range);
  function add(graph: GraphRecipe, input: string): string {
    const numbers = [...(FIRST_NUMBERS[name] ?? [])];
    const args = needed.map((argument) => {
      if (argument.range) return numbers.shift() ?? tidy((argument.range[0] + argument.range[1]) / 2, 2);
      return argument === main ? input : definition.body === 'at_cell' ? addCells(graph) : MIDDLE;
    });
    return addNode(graph, name, `${name}(${args.join(', ')})`);
  }
  return {
    title: name,
    help: definition.help,
    synonyms: FUNCTION_SYNONYMS[name],
    group,
    takesInput: main !== undefined,
    add,
  };
}

function ofPresets(): Addition[] {
  return Object.entries(PRESETS).flatMap(([key, { name = key, ramp: _, ...recipe }]) => {
    if (hasChannels(recipe)) return [];
    const add = (graph: GraphRecipe): string => addNode(graph, key, recipe);
    return { title: name, help: `The preset ${key}, as one node.`, group: 'Presets', takesInput: false, add };
  });
}

/** `sea` is the level of the sea that is shown, from 0 to 1, where a new erosion's rivers end. */
export function allAdditions(sea = 0): Addition[] {
  const kinds = (Object.keys(NODE_PROPERTIES) as (keyof typeof NODE_PROPERTIES)[]).filter((kind) => kind !== 'graph');
  return [
    ...kinds.flatMap((kind) => [ofKind(kind, sea), ...(kind === 'noise' ? NOISES.map(ofNoise) : [])]),
    {
      title: 'formula',
      help: 'Any formula, typed in the panel.',
      synonyms: 'expression custom math',
      group: 'Nodes',
      takesInput: true,
      add: (graph, input) => addNode(graph, 'formula', input),
    },
    ...NEXT_STEPS,
    ...Object.entries(FUNCTION_GROUPS).flatMap(([group, functions]) =>
      Object.entries(functions).map(([name, definition]) => ofFunction(group, name, definition)),
    ),
    ofOperator('subtract', 'Takes b from a.', `- ${MIDDLE}`, 'minus'),
    ofOperator('divide', 'Divides a by b.', '/ 2', 'quotient'),
    ...ofPresets(),
  ];
}
