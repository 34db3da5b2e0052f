// Every way to get a graph's values. `start()` gives `pixels(recipe, image)`, the values at an image's pixels, and `close()`.
import { bake, createNoise, createNoiseBatch, createNoiseGrid, toShader } from '../../dist/lib/index.js';
import { pageWith } from '../../scripts/bundle.ts';
import { samplePixels } from '../support/noise-cases.js';
import { TARGETS } from '../support/shader-targets.js';

const { CI } = process.env;
const pointsOf = (image) => samplePixels((...point) => point, image);
const aspectOf = ({ width, height }) => ({ aspect: width / height });
const onCpu = (name, pixels) => ({
  name,
  hasImages: true,
  graphs: 100,
  sharedBy: 1,
  start: () => ({ pixels, close() {} }),
});

async function inBatch(recipe, image) {
  const [x, y, z, w] = [0, 1, 2, 3].map((axis) => Float64Array.from(pointsOf(image), (point) => point[axis]));
  return (await createNoiseBatch(recipe, aspectOf(image)))({ x, y, z, w });
}

async function onGrid(recipe, image) {
  const { width, height } = image;
  const grid = await createNoiseGrid(recipe, aspectOf(image));
  return grid({ origin: pointsOf(image)[0], step: [1 / width, -1 / width], size: [width, height] });
}

const renderer = (name, driver) => ({
  name,
  hasImages: true,
  graphs: CI ? 12 : 5,
  sharedBy: CI ? 1 : 2,
  async start() {
    const { page, close } = await pageWith('dist/lib/gpu/index.js', driver);
    await page.evaluate(async (prefer) => {
      window.renderer = await pollen.createRenderer({ prefer });
    }, name);
    const draw = async ([wanted, ...job]) => {
      const { data } = await renderer.bake(...job);
      if (renderer.name !== wanted) throw new Error(`${wanted} gave way to ${renderer.name}`);
      return [...data];
    };
    return { pixels: (recipe, image) => page.evaluate(draw, [name, recipe, image]), close };
  },
});

const exported = ({ language, start, isMissing }) => ({
  name: `exported ${language}`,
  isMissing,
  graphs: language === 'godot' ? (CI ? 5 : 2) : CI ? 12 : 3,
  sharedBy: CI && language === 'glsl' ? 1 : TARGETS.length,
  async start() {
    const { values, close } = await start();
    const call = ({ dimensions = 3 }) => `pollen(p.${'xyzw'.slice(0, dimensions)})`;
    return {
      pixels: (recipe, image) => values(toShader(recipe, language, aspectOf(image)), call(recipe), pointsOf(image)),
      close,
    };
  },
});

/** `graphs` is how many random ones the path has time for, and `sharedBy` how many paths share the presets out. */
export const PATHS = [
  onCpu('the sampler', (recipe, image) => samplePixels(createNoise(recipe, aspectOf(image)), image)),
  onCpu('the bake', async (recipe, image) => (await bake(recipe, image)).data),
  onCpu('the batch', inBatch),
  onCpu('the grid', onGrid),
  renderer('webgl2', 'llvmpipe'),
  renderer('webgpu', 'webgpu'),
  ...TARGETS.map(exported),
];
