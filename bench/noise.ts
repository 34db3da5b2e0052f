import { pollen } from '../scripts/built.ts';
import type { NoiseInput } from '../src/index.ts';
import { peerSampler, type Sampler, sampleImage, warpedPeerSampler } from './fastnoise.ts';
import { type Contest, digest, race, type Work } from './measure.ts';

const SIDE = 2048;
export const REFERENCE: NoiseInput = { kind: 'noise', dimensions: 2, octaves: 8 };

/** Each side fills an array that it keeps, unless it is to ask for `fresh` memory on every run. */
const arrayOf = (side: number, fresh: boolean): Float32Array<ArrayBuffer> | undefined =>
  fresh ? undefined : new Float32Array(side * side);

export function peerImage(sampler: Sampler = peerSampler('Perlin'), side = SIDE, fresh = false): Work {
  const data = arrayOf(side, fresh);
  return () => digest(sampleImage(sampler, side, data));
}

export function baked(properties: Partial<NoiseInput>, side = SIDE, fresh = false): Work {
  const image = { width: side, height: side, data: arrayOf(side, fresh) };
  return async () => digest((await pollen.bake({ ...REFERENCE, ...properties }, image)).data);
}

function scattered(sampler: Sampler): Work {
  const points = Float64Array.from({ length: 400_000 }, () => 200 * Math.random() - 100);
  return () => {
    let sum = 0;
    for (let at = 0; at < points.length; at += 2) sum += sampler(points[at], points[at + 1]);
    return sum;
  };
}

function bakeContest(
  work: string,
  properties: Partial<NoiseInput>,
  job: string,
  peer: () => Sampler,
  target: number,
): Contest {
  return {
    work: `bake, ${work}`,
    against: `fastnoise-lite, ${job}`,
    target,
    run: () => race(baked(properties), peerImage(peer())),
  };
}

const PEER_TYPES = { perlin: 'Perlin', value: 'Value', simplex: 'OpenSimplex2', cellular: 'Cellular' } as const;

function pointContest(basis: keyof typeof PEER_TYPES, dimensions: number): Contest {
  return {
    work: `createNoise, ${dimensions}D ${basis}, 200,000 points`,
    against: `fastnoise-lite, ${dimensions}D ${PEER_TYPES[basis]} points`,
    target: 1,
    // By the luck of what V8 inlines, the peer takes twice as long in some processes.
    tries: 5,
    run() {
      const noise = pollen.createNoise({ ...REFERENCE, basis, dimensions });
      const ours: Sampler = dimensions === 2 ? (x, y) => noise(x, y) : (x, y) => noise(x, y, x - y);
      return race(scattered(ours), scattered(peerSampler(PEER_TYPES[basis], dimensions)));
    },
  };
}

function batchContest(basis: keyof typeof PEER_TYPES, dimensions: number): Contest {
  return {
    work: `createNoiseBatch, ${dimensions}D ${basis}, 200,000 points`,
    against: `createNoise in a loop, ${dimensions}D ${basis}`,
    target: 3,
    async run() {
      const recipe = { ...REFERENCE, basis, dimensions };
      const [batch, noise] = [await pollen.createNoiseBatch(recipe), pollen.createNoise(recipe)];
      const [x, y, z] = [0, 1, 2].map(() => Float64Array.from({ length: 200_000 }, () => 200 * Math.random() - 100));
      const values = new Float32Array(x.length);
      const inLoop: Work = () => {
        for (let i = 0; i < x.length; i++) values[i] = noise(x[i], y[i], z[i]);
        return digest(values);
      };
      return race(() => digest(batch({ x, y, z }, values)), inLoop);
    },
  };
}

const FINE = { frequency: 4096 };

export const NOISE_CONTESTS: Contest[] = [
  { ...bakeContest('2D perlin', {}, '2D Perlin', () => peerSampler('Perlin'), 40), tries: 3 },
  {
    work: 'bake, 2D perlin, into a new array each time',
    against: 'fastnoise-lite, 2D Perlin, into a new array each time',
    target: 40,
    tries: 3,
    run: () => race(baked({}, SIDE, true), peerImage(peerSampler('Perlin'), SIDE, true)),
  },
  { ...bakeContest('2D value', { basis: 'value' }, '2D Value', () => peerSampler('Value'), 40), tries: 3 },
  bakeContest('a slice of 3D perlin', { dimensions: 3 }, '2D Perlin', () => peerSampler('Perlin'), 30),
  ...(['turbulence', 'ridged', 'multifractal', 'hybrid', 'hetero'] as const).map((fractal) =>
    bakeContest(`2D perlin ${fractal}`, { fractal }, 'ridged', () => peerSampler('Perlin', 2, 'Ridged'), 15),
  ),
  ...(['simplex', 'cellular'] as const).map((basis) =>
    bakeContest(`2D ${basis}`, { basis }, `2D ${PEER_TYPES[basis]}`, () => peerSampler(PEER_TYPES[basis]), 2),
  ),
  { ...bakeContest('2D perlin, warped', { warp: {} }, 'warped', warpedPeerSampler, 2), tries: 3 },
  {
    work: 'bake, 1024 x 1024, every octave finer than a pixel',
    against: 'createNoise at each pixel',
    target: 1,
    run: () => race(baked(FINE, 1024), peerImage(pollen.createNoise({ ...REFERENCE, ...FINE }), 1024)),
  },
  ...[pointContest, batchContest].flatMap((contest) =>
    [2, 3].flatMap((dimensions) =>
      (['perlin', 'value', 'simplex', 'cellular'] as const).map((basis) => contest(basis, dimensions)),
    ),
  ),
];
