import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { capitalize } from '../format.ts';
import { isNodeCard } from '../graph/cards.ts';

/** Where properties stand in the panel, in this order. One that is not named here ends Shape. */
const SECTIONS: Record<string, string[]> = {
  Parameters: ['params'],
  Shape: [
    'seed',
    'method',
    'shape',
    'basis',
    'cell',
    'metric',
    'jitter',
    'direction',
    'anisotropy',
    'frequency',
    'tile',
  ],
  Detail: ['fractal', 'octaves', 'lacunarity', 'H', 'sigma', 'mu', 'iterations', 'epsilon', 'offset', 'gain', 'warp'],
  Look: ['shade', 'draw', 'thickness', 'levels', 'ramp'],
  Material: ['material'],
  More: ['dimensions', 'loop', 'time', 'origin', 'signed', 'normalize', 'decorrelate', 'antialias', 'name'],
};

/** The kind has a switch of its own, there is one version, and a graph's nodes are too many for a row. */
const UNLISTED = ['kind', 'version', 'nodes', 'output'];

/** A graph that has parameters shows just those, so that a preset is a few sliders. Its other sections start folded. */
export function startsOpen(title: string, graph: GraphRecipe | undefined, card: string | undefined): boolean {
  if (!graph || (card && !isNodeCard(card))) return true;
  const isPreset = !card && Object.keys(graph.params).length > 0;
  return isPreset ? title === 'Parameters' : !['Material', 'More'].includes(title);
}

export function sectionsOf(names: string[]): [title: string, names: string[]][] {
  const placed = [...Object.values(SECTIONS).flat(), ...UNLISTED];
  const rest = names.filter((name) => !placed.includes(name));
  return Object.entries(SECTIONS)
    .map(([title, listed]): [string, string[]] => [
      title,
      [...listed.filter((name) => names.includes(name)), ...(title === 'Shape' ? rest : [])],
    ])
    .filter(([, listed]) => listed.length > 0);
}

export function labelOf(name: string, parent = ''): string {
  return capitalize(parent ? `${parent} ${name}` : name);
}
