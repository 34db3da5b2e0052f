import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bake, createNoise } from '../../dist/lib/index.js';
import { GRAPH_PRESETS } from '../../src/presets/graphs.ts';
import { randomGraphs } from '../support/any-graph.js';
import { END_TABLES, EXACT_TABLES } from '../support/edge-cases.js';
import { manyReads } from '../support/gpu-cases.js';
import { CALLS, graphOf, largeGraph, NO_ANSWER, OPERANDS, sideBySide } from '../support/graph-cases.js';
import { largestGap, samplePixels } from '../support/noise-cases.js';
import { deviation, mean } from '../support/statistics.js';
import { PATHS } from './paths.js';

const TOLERANCE = 2e-4;
/** No pixel lies in the middle, or on a round fraction of a side, where patterns have their steps. */
const IMAGE = { width: 22, height: 14, z: 0.37, w: -1.21 };
const GRAPHS = randomGraphs(100, IMAGE).map(({ recipe, model }) => ({ recipe, expected: samplePixels(model, IMAGE) }));

const sampled = (recipe, image) => samplePixels(createNoise(recipe, { aspect: image.width / image.height }), image);

test('the random graphs vary, and are seldom near a step', () => {
  const known = GRAPHS.map(({ expected }) => expected.filter((value) => !Number.isNaN(value)));
  expect(known.filter((values) => values.length < 250 || deviation(values) < 0.005)).toEqual([]);
  expect(mean(GRAPHS.map(({ recipe }) => Object.keys(recipe.nodes).length))).toBeGreaterThan(8);
});

describe.each(PATHS)('$name', ({ name, start, isMissing, hasImages, graphs, sharedBy }) => {
  const place = PATHS.findIndex((each) => each.name === name);
  const check = test.skipIf(isMissing);
  let path;
  beforeAll(async () => {
    path = await start();
  });
  afterAll(() => path.close());

  const gapToSampler = async (recipe, image = IMAGE) =>
    largestGap(await path.pixels(recipe, image), sampled(recipe, image));

  check('random graphs give the values of a plain model, away from steps', async () => {
    // Each path that has time for a few takes other ones.
    const first = (10 * place) % (GRAPHS.length - graphs + 1);
    for (const { recipe, expected } of GRAPHS.slice(first, first + graphs)) {
      const found = await path.pixels(recipe, IMAGE);
      const modelled = expected.map((value, i) => (Number.isNaN(value) ? found[i] : value));
      expect(largestGap(found, modelled), JSON.stringify(recipe)).toBeLessThan(TOLERANCE);
    }
  });

  describe('what has no answer', () => {
    let values;
    const recipe = sideBySide(
      NO_ANSWER.map(([formula]) => formula),
      { zero: 'floor(x)' },
    );
    check.each(NO_ANSWER.map((rule, i) => [...rule, i]))('%s is %d', async (_, value, i) => {
      values ??= await path.pixels(recipe, { width: NO_ANSWER.length, height: 1 });
      expect(Math.abs(values[i] - value)).toBeLessThan(TOLERANCE);
    });
  });

  // A few at a time, so that they fit on the GPU. Each has a column, which shows the whole of its frame.
  // With a power of two of columns, finding a place in one rounds nothing.
  const parts = Array.from({ length: Math.ceil(CALLS.length / 32) }, (_, part) => part);
  check.each(parts)("every function gives the sampler's values, part %i", async (part) => {
    const calls = Array.from({ length: 32 }, (_, i) => CALLS[(part + i * parts.length) % CALLS.length]);
    const columns = calls.map((call) => `at(${call}, across, up)`);
    const frame = { across: `fract(${calls.length} * x) * 0.93 + 0.0117`, up: '(y * aspect * 0.91 + 0.0131) / aspect' };
    const recipe = sideBySide(columns, { ...OPERANDS, ...frame });
    const image = { width: 4 * calls.length, height: 8, z: 0.2 };
    const [found, expected] = [await path.pixels(recipe, image), sampled(recipe, image)];
    const wrong = expected.flatMap((value, i) =>
      Math.abs(found[i] - value) < TOLERANCE ? [] : calls[(i % image.width) >> 2],
    );
    expect([...new Set(wrong)]).toEqual([]);
  });

  check.each(EXACT_TABLES)('$name give their exact answers', async ({ recipe, image, mistakes }) => {
    expect(mistakes(await path.pixels(recipe, image))).toEqual([]);
  });

  check.each(END_TABLES)(
    "at the ends of their ranges and on the frame's border, $name give the sampler's values",
    async ({ recipe, image, mistakes }) => {
      expect(mistakes(await path.pixels(recipe, image), TOLERANCE)).toEqual([]);
    },
  );

  const presets = Object.entries(GRAPH_PRESETS).filter(([preset]) => hasImages || preset !== 'burnt-wood');
  check.each(presets.filter((_, i) => i % sharedBy === place % sharedBy))(
    "the preset %s gives the sampler's values",
    async (_, recipe) => {
      expect(await gapToSampler(recipe)).toBeLessThan(TOLERANCE);
    },
  );

  check.each([false, true])("gullies give the sampler's values, with tile %s", async (tile) => {
    const nodes = { land: { kind: 'noise', dimensions: 2, octaves: 3 } };
    const recipe = graphOf('at(gullies(land, 0.1, 0.11, 4.5, 3), 3 * x - 1.2, y - 0.3)', nodes, {
      tile,
      dimensions: 2,
    });
    expect(await gapToSampler(recipe)).toBeLessThan(TOLERANCE);
  });

  if (!hasImages) return;

  test('a graph of 120 nodes and 24 noises does too', async () => {
    expect(await gapToSampler(largeGraph(120))).toBeLessThan(TOLERANCE);
  });

  test.each([false, true])('and image nodes, within the frame and beyond it, with tile %s', async (tile) => {
    const nodes = {
      land: { kind: 'surface', resolution: 64 },
      river: { kind: 'curve', resolution: 48, thickness: 4 },
      figure: { kind: 'tree', width: 30, height: 30, particles: 80, resolution: 40 },
      soft: { kind: 'blur', source: 'figure', resolution: 32 },
      dither: { kind: 'blue', size: 8 },
    };
    const recipe = graphOf('at(land + river + soft - figure + dither, 2 * x - 0.513, 2 * y - 0.307)', nodes, { tile });
    expect(await gapToSampler(recipe)).toBeLessThan(TOLERANCE);
  });

  test('and one that is too large for one shader', async () => {
    expect(await gapToSampler(manyReads(8))).toBeLessThan(TOLERANCE);
  });

  test.runIf(name.startsWith('web'))('a sphere is that of the bake', async () => {
    const map = { kind: 'surface', resolution: 32 };
    const recipe = graphOf('globe(map) + land * latitude()', { map, land: { kind: 'noise' } });
    const image = { width: 44, height: 22, projection: 'sphere' };
    expect(largestGap(await path.pixels(recipe, image), (await bake(recipe, image)).data)).toBeLessThan(TOLERANCE);
  });
});
