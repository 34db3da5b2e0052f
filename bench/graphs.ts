import { pollen } from '../scripts/built.ts';
import { isSlowToStart, noisesOf } from '../src/compiler/queries.ts';
import type { FieldInput, GraphInput, GraphRecipe } from '../src/index.ts';
import { GRAPH_PRESETS } from '../src/presets/graphs.ts';
import { type Contest, digest, race, type Work } from './measure.ts';

const SIDE = 1024;

function bakeAll(recipes: FieldInput[], projection?: 'sphere'): Work {
  const image = { width: SIDE, height: SIDE, projection, data: new Float32Array(SIDE * SIDE) };
  return async () => {
    for (const recipe of recipes) await pollen.bake(recipe, image);
    return digest(image.data);
  };
}

/** A chain of blends, with a noise for every five nodes. */
function chain(count: number): GraphInput {
  const nodeAt = (i: number): GraphInput['nodes'][string] => {
    if (i % 5 < 1) return { kind: 'noise', seed: i, dimensions: 2, octaves: 8 };
    return i < 2 ? 'x * n0' : `mix(n${i - 1}, n${i - 2}, ${i / 1000})`;
  };
  return { kind: 'graph', nodes: Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, nodeAt(i)])) };
}

export const GRAPH_CONTESTS: Contest[] = Object.entries({ ...GRAPH_PRESETS, '120 nodes': chain(120) }).flatMap(
  ([name, input]) => {
    const graph = pollen.parseRecipe(input) as GraphRecipe;
    const projection = name === 'ice-planet' ? 'sphere' : undefined;
    const run: Contest['run'] = () => race(bakeAll([graph], projection), bakeAll(noisesOf(graph), projection));
    return isSlowToStart(graph)
      ? []
      : { work: `graph, ${name}`, against: `the noises of ${name} alone`, target: 1 / 1.3, run };
  },
);

export const bakeChain = (nodes: number): Work => bakeAll([chain(nodes)]);
