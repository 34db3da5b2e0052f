// All that can be added to a graph.

import { PRESETS } from '../../presets/index.ts';
import type { Definition } from '../../recipe/formula/definition.ts';
import { countsOf, FUNCTION_GROUPS } from '../../recipe/formula/functions.ts';
import { type GraphRecipe, NODE_PROPERTIES } from '../../recipe/graph/nodes.ts';
import type { NoiseInput } from '../../recipe/kinds/noise.ts';
import { hasChannels } from '../../recipe/traits.ts';
import { tidy } from '../format.ts';
import { addNode } from './edits.ts';
import { MIDDLE } from './slots.ts';

export interface Addition {
  title: string;
  help: string;
  group: string;
  /** It works on another node. If not, it makes something out of nothing. */
  takesInput: boolean;
  /** Adds its nodes to a draft, and gives the name of the last. */
  add(graph: GraphRecipe, input: string): string;
}

/** One that no node has, since two noises with one seed have their features in the same places. */
function freshSeed({ nodes }: GraphRecipe): number {
  const taken = new Set(Object.values(nodes).map((node) => typeof node === 'object' && Reflect.get(node, 'seed')));
  let seed = 1;
  while (taken.has(seed)) seed++;
  return seed;
}

function addNoise(graph: GraphRecipe, name: string, properties: Partial<NoiseInput> = {}): string {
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
];

const KIND_HELP: Record<string, string> = {
  noise: 'Fractal noise, with a seed of its own.',
  surface: 'Land that is rough at every scale.',
  tree: 'A Brownian tree: frost, lightning or rivers.',
  curve: 'The line of a fractal curve, as a mask.',
  blur: 'Softens a node.',
  blue: 'Blue noise: an even grain, for dithering.',
  erosion: 'Lets rivers carve a node, and gives masks of what they did.',
};

function ofKind(kind: keyof typeof NODE_PROPERTIES): Addition {
  const properties = NODE_PROPERTIES[kind];
  const inputs = Object.keys(properties).filter((name) => properties[name].isNodeInput && properties[name].required);
  function add(graph: GraphRecipe, input: string): string {
    if (kind === 'noise') return addNoise(graph, kind);
    const wired = Object.fromEntries(inputs.map((name) => [name, input]));
    return addNode(graph, kind, { kind, ...wired, ...('seed' in properties && { seed: freshSeed(graph) }) });
  }
  return {
    title: kind,
    help: KIND_HELP[kind] ?? properties.kind.help,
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
  pow: [2],
  smin: [0.1],
  smax: [0.1],
};

function ofFunction(group: string, name: string, definition: Definition): Addition {
  const count = name === 'curve' ? 1 + FIRST_NUMBERS.curve.length : countsOf(definition)[0];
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
  return { title: name, help: definition.help, group, takesInput: main !== undefined, add };
}

function ofPresets(): Addition[] {
  return Object.entries(PRESETS).flatMap(([key, { name = key, ramp: _, ...recipe }]) => {
    if (hasChannels(recipe)) return [];
    const add = (graph: GraphRecipe): string => addNode(graph, key, recipe);
    return { title: name, help: `The preset ${key}, as one node.`, group: 'Presets', takesInput: false, add };
  });
}

export function allAdditions(): Addition[] {
  const kinds = (Object.keys(NODE_PROPERTIES) as (keyof typeof NODE_PROPERTIES)[]).filter((kind) => kind !== 'graph');
  return [
    ...kinds.map(ofKind),
    {
      title: 'formula',
      help: 'Any formula, typed in the panel.',
      group: 'Nodes',
      takesInput: true,
      add: (graph, input) => addNode(graph, 'formula', input),
    },
    ...NEXT_STEPS,
    ...Object.entries(FUNCTION_GROUPS).flatMap(([group, functions]) =>
      Object.entries(functions).map(([name, definition]) => ofFunction(group, name, definition)),
    ),
    ...ofPresets(),
  ];
}
