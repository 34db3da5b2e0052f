// The chunks of an endless world, against version 1.1, which needed one bake for each chunk or slice.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pollen } from '../scripts/built.ts';
import type { NoiseInput } from '../src/index.ts';
import { type Contest, digest, race, type Work } from './measure.ts';
import { buildReleased } from './released.ts';

const released = (): Promise<typeof pollen> => import(pathToFileURL(resolve(buildReleased(), 'index.js')).href);

const STEP = 1 / 256;
const FREQUENCY = 4;
/** The width of a chunk, which is 32 steps. */
const SPAN = 32 * STEP;

const JOBS = [
  { count: 1000, size: [33, 33], octaves: 8, aims: { perlin: 4, cellular: 2.6, simplex: 2.5 } },
  { count: 64, size: [32, 32, 32], octaves: 4, aims: { perlin: 5, cellular: 1.7, simplex: 2 } },
];

async function onGrid(recipe: NoiseInput, count: number, size: number[]): Promise<Work> {
  const grid = await pollen.createNoiseGrid({ ...recipe, frequency: FREQUENCY });
  const out = new Float32Array(size.reduce((a, b) => a * b));
  return () => {
    let sum = 0;
    for (let chunk = 0; chunk < count; chunk++) sum += digest(grid({ origin: [chunk * SPAN], step: STEP, size }, out));
    return sum;
  };
}

/** A bake covers one unit, so the recipe itself is scaled and moved to each chunk. */
async function baked(recipe: NoiseInput, count: number, [width, height, slices = 1]: number[]): Promise<Work> {
  const { bake } = await released();
  const data = new Float32Array(width * height);
  const [frequency, grid] = [FREQUENCY * SPAN, width === 33 ? ('vertex' as const) : ('pixel' as const)];
  return async () => {
    let sum = 0;
    for (let chunk = 0; chunk < count; chunk++) {
      const moved = { ...recipe, frequency, origin: [chunk * frequency, 0] };
      for (let slice = 0; slice < slices; slice++) {
        sum += digest((await bake(moved, { width, height, grid, z: slice / slices, data })).data);
      }
    }
    return sum;
  };
}

function exportedVolume(library: typeof pollen, basis: 'perlin' | 'value'): Work {
  const options = { file: 'volume.raw', width: 64, height: 64, slices: 64 };
  return async () => (await library.exportFiles({ kind: 'noise', basis, octaves: 4 }, options)).files[0].blob.size;
}

export const CHUNK_CONTESTS: Contest[] = [
  ...JOBS.flatMap(({ count, size, octaves, aims }) =>
    Object.entries(aims).map(([basis, target]): Contest => {
      const recipe = { kind: 'noise', basis, dimensions: size.length, octaves } as NoiseInput;
      const job = `${count} chunks of ${size.join(' x ')}, ${basis}`;
      return {
        work: `createNoiseGrid, ${job}`,
        against: `version 1.1, a bake for each slice of ${job}`,
        target,
        run: async () => race(await onGrid(recipe, count, size), await baked(recipe, count, size)),
      };
    }),
  ),
  ...(['perlin', 'value'] as const).map((basis) => ({
    work: `a volume file of 64 x 64 x 64, ${basis}`,
    against: `version 1.1, a volume file of ${basis}`,
    run: async () => race(exportedVolume(pollen, basis), exportedVolume(await released(), basis)),
  })),
];
