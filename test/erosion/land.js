import { bake } from '../../dist/lib/index.js';

export const FBM = { kind: 'noise', dimensions: 2, octaves: 9 };
export const MASKS = ['flow', 'wear', 'deposit', 'water'];

/** A graph in which `worn` erodes `land`. */
export function eroding(fields = {}, { nodes, ...graph } = {}) {
  const worn = { kind: 'erosion', source: 'land', resolution: 128, ...fields };
  return { kind: 'graph', nodes: { land: FBM, worn, ...nodes }, output: 'worn', ...graph };
}

/** A node of such a graph, with a pixel for each of the erosion's own. */
export async function pixels(graph, output = 'worn') {
  const side = graph.nodes.worn.resolution ?? 128;
  return (await bake({ ...graph, output }, { width: side, height: side })).data;
}
