import { pollen } from '../scripts/built.ts';
import { plainWalker } from '../test/support/plain-walker.js';
import { type Contest, digest, race } from './measure.ts';
import { peerImage } from './noise.ts';

export const TREE_CONTESTS: Contest[] = [
  {
    work: 'lattice tree, 400 x 400, 20,000',
    against: 'a step-by-step walker',
    target: 20,
    run() {
      // Another seed each round, so that nothing that was kept from the last can serve.
      let seed = 0;
      return race(
        () => digest(pollen.growTree({ kind: 'tree', seed: ++seed }).x),
        () => digest(plainWalker({ seed }).x),
      );
    },
  },
  {
    work: 'free tree, 1,000,000',
    against: 'fastnoise-lite, 2D Perlin',
    target: 1 / 3.1,
    run: () => race(() => digest(pollen.growTree({ kind: 'tree', method: 'free', particles: 1e6 }).x), peerImage(), 3),
  },
];
