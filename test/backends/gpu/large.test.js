// Graphs that need several shaders, for each of the limits that one shader has.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bakeMaps } from '../../../dist/lib/index.js';
import { pageWith } from '../../../scripts/bundle.ts';
import { tooLargeForGpu } from '../../support/gpu-cases.js';
import { graphOf, largeGraph } from '../../support/graph-cases.js';
import { largestGap } from '../../support/noise-cases.js';
import { deviation } from '../../support/statistics.js';

const count = (length, make) => Array.from({ length }, (_, i) => make(i));
const named = (prefix, nodes) => Object.fromEntries(nodes.map((node, i) => [prefix + i, node]));
const sumOf = (prefix, length) => count(length, (i) => prefix + i).join(' + ');
const noise = (seed, octaves = 1) => ({ kind: 'noise', dimensions: 2, seed, frequency: 1 + (seed % 3), octaves });

/** 140 nodes, of which 60 are noises of 6 octaves, under a slope. */
const SLOPED = graphOf(`0.02 * slope(n98 + (${sumOf('m', 40)}) / 8, 0.01)`, {
  ...largeGraph(99).nodes,
  ...named(
    'm',
    count(40, (i) => noise(i, 6)),
  ),
});

/** Twenty values are each read early and late, which is more than one shader can spill. */
const MANY_SPILLS = graphOf(
  `(${sumOf('m', 50)}) / 50 + ${count(20, (i) => `m${i} * m${49 - i} / 20`).join(' + ')}`,
  named('m', count(50, noise)),
);

/** Each noise is moved by the one before, so each is a batch. */
const CHAIN = graphOf('c18', {
  m: noise(1),
  ...named(
    'c',
    count(19, (i) => (i > 0 ? `at(m, x + 0.1 * c${i - 1}, y + ${i})` : 'm')),
  ),
});

const IMAGES = graphOf(
  `(${sumOf('m', 17)}) / 17`,
  named(
    'm',
    count(17, (seed) => ({ kind: 'blue', size: 8, seed })),
  ),
);

const layers = (ramp) => count(9, (i) => ({ value: `fract(x + ${i / 9}) + 0.01`, ramp, mask: `y + ${0.3 / (i + 1)}` }));
const RAMPS = graphOf('x * y', {}, { material: { color: layers('fire'), emission: layers('ice') } });

describe.each([
  { name: 'webgl2', driver: 'llvmpipe' },
  { name: 'webgpu', driver: 'webgpu' },
])('$name', ({ name, driver }) => {
  let page;
  let close;
  beforeAll(async () => {
    ({ page, close } = await pageWith('dist/lib/gpu/index.js', driver));
    await page.evaluate(async (prefer) => {
      window.renderer = await pollen.createRenderer({ prefer });
    }, name);
  });
  afterAll(() => close());

  const isCheap = ([, recipe]) => process.env.CI || name === 'webgl2' || [MANY_SPILLS, RAMPS].includes(recipe);
  test.each(
    [
      ['the slope of 60 noises', SLOPED, ['value']],
      ['many values that live long', MANY_SPILLS, ['value', 'normal']],
      ['a long chain of warps', CHAIN, ['value']],
      ['17 images', IMAGES, ['value']],
      ['18 ramps', RAMPS, ['color', 'emission']],
    ].filter(isCheap),
  )('draws %s', async (_, recipe, maps) => {
    const request = { width: 22, height: 14, maps };
    const { found, ...state } = await page.evaluate(
      async (job) => ({
        found: Object.values(await renderer.bakeMaps(...job)).map(({ data }) => [...data]),
        why: renderer.whyOnCpu(...job),
        used: renderer.name,
      }),
      [recipe, request],
    );
    expect(state).toEqual({ why: undefined, used: name });
    for (const [i, { data }] of Object.values(await bakeMaps(recipe, request)).entries()) {
      expect(deviation(data)).toBeGreaterThan(0.005);
      expect(largestGap(found[i], data)).toBeLessThan(2e-4);
    }
  });

  test('says why the CPU would draw', async () => {
    const tall = { scale: 1, left: 0, top: 0, z: 0, w: 0, aspect: 1 / 64, projection: 'flat' };
    const image = graphOf('land', { land: { kind: 'surface', resolution: 1024 } });
    const reasons = await page.evaluate(
      (questions) => questions.map((question) => renderer.whyOnCpu(...question)),
      [[tooLargeForGpu()], [image], [image, { maps: ['color'] }, tall]],
    );
    expect(reasons).toEqual([
      expect.stringMatching(/more than \d+ shaders/),
      undefined,
      expect.stringMatching(/nodes\.land is 1024 x 65536.*at most/),
    ]);
  });
});
