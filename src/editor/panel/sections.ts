import { capitalize } from '../format.ts';

/** Where fields stand in the panel, in this order. One that is not named here ends the first section. */
const SECTIONS: Record<string, string[]> = {
  Shape: ['seed', 'method', 'shape', 'basis', 'cell', 'jitter', 'frequency', 'tile'],
  Detail: ['fractal', 'octaves', 'lacunarity', 'H', 'sigma', 'mu', 'iterations', 'epsilon', 'offset', 'gain', 'warp'],
  Look: ['shade', 'draw', 'thickness', 'levels', 'ramp'],
  More: ['dimensions', 'origin', 'signed', 'normalize', 'decorrelate', 'antialias', 'name'],
};

/** The kind has a switch of its own, and there is one version. */
const UNLISTED = ['kind', 'version'];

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
