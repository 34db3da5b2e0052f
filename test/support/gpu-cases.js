import { STRUCTURES } from './noise-cases.js';

const TWISTS = [
  { seed: 2 ** 32 - 1, origin: [-5.31, -77.7, -2.2, -0.6] },
  { seed: 7, tile: true, lacunarity: 1.9, frequency: [5, 3, 2], origin: [-1.1, 0.3] },
  { seed: 3e9, warp: { strength: 0.7, frequency: 3, octaves: 1.5 }, origin: [1e9, -1e9, 1e9, -1e9] },
  { tile: true, warp: { strength: 1.2 }, levels: [0.1, 0.8], jitter: 0.6, origin: [-0.4, -9] },
  { decorrelate: false, normalize: false, signed: true, origin: [-2.013, -1.027, 0.11] },
];

/** Every basis, dimension and fractal, with tiling, warps, negative coordinates and large seeds dealt among them. */
export const GPU_CASES = STRUCTURES.map((structure, i) => ({
  octaves: 3.5,
  H: 0.8,
  offset: 0.9,
  gain: 1.6,
  ...structure,
  ...TWISTS[i % TWISTS.length],
}));

/** The single choices that a case makes. */
export const choicesIn = ({ basis, dimensions, fractal, cell, metric, loop, origin }) =>
  Object.entries({ lattice: basis + dimensions, fractal, cell, metric, loop, twist: origin }).map(String);

/** `cases`, and as many more as it takes to meet every single choice. */
function withEveryChoice(cases) {
  const all = [...cases];
  for (const recipe of GPU_CASES) {
    const met = new Set(all.flatMap(choicesIn));
    if (choicesIn(recipe).some((choice) => !met.has(choice))) all.push(recipe);
  }
  return all;
}

const deal = (hand) =>
  GPU_CASES.filter((_, i) => (i < 96 ? i % 6 === (Math.floor(i / 6) + hand) % 6 : Math.sign(i % 3) === hand));
const dealt = [deal(0), deal(1)];
const sample = (cases) => (process.env.CI ? GPU_CASES : withEveryChoice(cases));

/** The cases of each driver. With `CI` set, both renderers run them all, and SwiftShader is a second opinion on WebGL2. */
export const CASES_OF_DRIVERS = {
  llvmpipe: sample(GPU_CASES.filter((each) => !dealt.flat().includes(each))),
  swiftshader: withEveryChoice(dealt[0]),
  webgpu: sample(dealt[1]),
};

/** One noise that is read at 2 to the power `doublings` places. */
export function manyReads(doublings) {
  const nodes = { n0: { kind: 'noise', dimensions: 2, octaves: 1 } };
  for (let i = 1; i <= doublings; i++)
    nodes[`n${i}`] = `(at(n${i - 1}, x + ${0.0001 * 2 ** i}) + at(n${i - 1}, x, y + ${0.0013 * i})) / 2`;
  return { kind: 'graph', nodes };
}

export const tooLargeForGpu = () => manyReads(11);
