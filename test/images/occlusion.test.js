import { expect, test } from 'vitest';
import { bake, bakeMaps } from '../../dist/lib/index.js';
import { graphOf } from '../support/graph-cases.js';
import { largestGap } from '../support/noise-cases.js';

const NOISE = { kind: 'noise', dimensions: 2, frequency: 8, octaves: 1 };
const IMAGE = { kind: 'surface', iterations: 4, resolution: 32 };

test.each([
  ['noise', NOISE, {}, 48],
  ['a tile that is wide', NOISE, { tile: true }, 13],
  ['several samples', 'stripes(9, 0.8, 0.1)', { samples: 3 }, 20],
  ['an image, up to its edge', IMAGE, {}, 20],
  ['a negative relief', NOISE, { relief: -0.3 }, 20],
])('the node has the values of the occlusion map, for %s', async (_, land, options, height) => {
  const { tile, samples, relief = 0.3 } = options;
  const nodes = { land, shade: { kind: 'occlusion', source: 'land', relief, resolution: 48, samples } };
  const size = { width: 48, height };
  const { data } = await bake(graphOf('shade', nodes, { tile }), size);
  const { occlusion } = await bakeMaps(graphOf('land', nodes, { tile }), {
    ...size,
    maps: ['occlusion'],
    normalStrength: relief,
    samples,
  });
  expect(Math.min(...data)).toBeLessThan(0.9);
  expect(largestGap(data, occlusion.data)).toBeLessThan(1e-4);
});
