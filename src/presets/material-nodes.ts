// What the material presets are made of.
import type { GraphInput } from '../recipe/graph/nodes.ts';
import type { NoiseInput } from '../recipe/kinds/noise.ts';
import { graph } from './graphs.ts';

type NodeInput = NonNullable<GraphInput['nodes'][string]>;
type Extra = Omit<NoiseInput, 'kind' | 'frequency'>;
type Frequency = number | string | (number | string)[];

export function material(name: string, properties: Omit<GraphInput, 'kind'>): GraphInput {
  return graph(name, { tile: true, dimensions: 2, ...properties });
}

/** Noise whose levels spread it over about 0 to 1, so that a threshold says how much it covers. */
export function noise(seed: number, frequency: Frequency, octaves: number, H: number, extra: Extra = {}): NodeInput {
  return { kind: 'noise', dimensions: 2, seed, frequency, octaves, H, levels: [0.25, 0.75], ...extra } as NodeInput;
}

/** One octave of cells. Those of the same seed, frequency and warp have the same points, so those that must share them have a parameter for a seed. */
export function cells(
  seed: number | string,
  frequency: Frequency,
  cell: NoiseInput['cell'],
  extra: Extra = {},
): NodeInput {
  return { kind: 'noise', dimensions: 2, seed, basis: 'cellular', cell, frequency, octaves: 1, ...extra } as NodeInput;
}
