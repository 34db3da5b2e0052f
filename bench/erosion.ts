import { pollen } from '../scripts/built.ts';
import type { Growth } from './growth.ts';
import { type Contest, digest, race, type Work } from './measure.ts';
import { peerImage } from './noise.ts';

let runs = 0;

/** Nine octaves of fBm, eroded. Each run has a seed of its own, since the library keeps what it has made. */
function erosion(side: number): Work {
  const nodes = {
    land: { kind: 'noise', dimensions: 2, octaves: 9 },
    worn: { kind: 'erosion', source: 'land', resolution: side },
  } as const;
  return async () =>
    digest((await pollen.bake({ kind: 'graph', seed: runs++, nodes }, { width: side, height: side })).data);
}

/** The distance to the coasts of a noise. */
function distance(side: number): Work {
  const nodes = {
    land: { kind: 'noise', dimensions: 2, octaves: 4 },
    coast: { kind: 'distance', source: 'land', resolution: side },
  } as const;
  return async () =>
    digest((await pollen.bake({ kind: 'graph', seed: runs++, nodes }, { width: side, height: side })).data);
}

export const EROSION_CONTESTS: Contest[] = [
  {
    work: 'erosion, 1024 x 1024',
    against: 'fastnoise-lite, 2D Perlin',
    target: 1 / 8,
    run: () => race(erosion(1024), peerImage(), 3),
  },
];

export const EROSION_GROWTHS: Growth[] = [
  { work: 'erosion, pixels', sizes: [1024 ** 2, 4096 ** 2], at: (size) => erosion(Math.sqrt(size)) },
  { work: 'distance, pixels', sizes: [512 ** 2, 2048 ** 2], at: (size) => distance(Math.sqrt(size)) },
];
