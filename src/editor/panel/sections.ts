import { capitalize } from '../format.ts';

/** Where fields stand in the panel, in this order. One that is not named here ends the first section. */
const SECTIONS: Record<string, string[]> = {
  Shape: ['seed', 'params', 'method', 'shape', 'basis', 'cell', 'metric', 'jitter', 'frequency', 'tile'],
  Detail: ['fractal', 'octaves', 'lacunarity', 'H', 'sigma', 'mu', 'iterations', 'epsilon', 'offset', 'gain', 'warp'],
  Look: ['shade', 'draw', 'thickness', 'levels', 'ramp'],
  Material: ['material'],
  More: ['dimensions', 'loop', 'time', 'origin', 'signed', 'normalize', 'decorrelate', 'antialias', 'name'],
};

/** The kind has a switch of its own, there is one version, and a graph's nodes are too many for a row. */
const UNLISTED = ['kind', 'version', 'nodes', 'output'];

export function sectionsOf(names: string[]): [title: string, names: string[]][] {
  const placed = [...Object.values(SECTIONS).flat(), ...UNLISTED];
  const rest = names.filter((name) => !placed.includes(name));
  return Object.entries(SECTIONS)
    .map(([title, listed], i): [string, string[]] => [
      title,
      [...listed.filter((name) => names.includes(name)), ...(i === 0 ? rest : [])],
    ])
    .filter(([, listed]) => listed.length > 0);
}

export function labelOf(name: string, parent = ''): string {
  return capitalize(parent ? `${parent} ${name}` : name);
}
