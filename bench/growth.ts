import { pollen } from '../scripts/built.ts';
import type { CurveInput } from '../src/index.ts';
import { bakeChain } from './graphs.ts';
import { digest, type Work } from './measure.ts';
import { baked } from './noise.ts';

/** Work at its usual size and at about ten times that, to see how its time grows. */
export interface Growth {
  work: string;
  sizes: [usual: number, large: number];
  at(size: number): Work;
}

function curve(method: CurveInput['method']): Growth {
  return {
    work: `${method} curve, segments`,
    sizes: [2 ** 20, 2 ** 24],
    at: (size) => () => digest(pollen.createCurve({ kind: 'curve', method, H: 0.7, iterations: Math.log2(size) }).y),
  };
}

export const GROWTHS: Growth[] = [
  { work: 'bake, pixels', sizes: [2048 ** 2, 6476 ** 2], at: (size) => baked({}, Math.sqrt(size)) },
  { work: 'graph, nodes', sizes: [100, 1000], at: bakeChain },
  curve('midpoint'),
  curve('exact'),
  {
    work: 'free tree, particles',
    sizes: [1e6, 1e7],
    at: (particles) => () => digest(pollen.growTree({ kind: 'tree', method: 'free', particles }).x),
  },
];
