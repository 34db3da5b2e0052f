import { beforeAll, describe, expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { largestDifference } from '../support/decode.js';
import { mean } from '../support/statistics.js';
import { channels, correlation, drain, shareAlongGrid, slopeAreaPower } from './hydrology.js';
import { eroding, FBM, MASKS, pixels } from './land.js';

const meanOver = (indices, values) => mean(indices.map((i) => values[i]));
const where = (values, holds) => [...values.keys()].filter((i) => holds(values[i], i));

describe('nine octaves of fBm at 1024 x 1024', () => {
  const SIDE = 1024;
  const graph = eroding({ resolution: SIDE });
  let source, heights, drainage;
  beforeAll(async () => {
    [source, heights] = [await pixels(graph, 'land'), await pixels(graph)];
    drainage = drain(heights);
  });

  test('drains, which its source does not', async () => {
    expect(drainage.drained).toBeGreaterThan(0.99);
    expect(drain(await pixels(eroding({ resolution: 256 }), 'land')).drained).toBeLessThan(0.2);
  });

  test('has channels that flatten downstream as real ones do', () => {
    expect(slopeAreaPower(drainage)).toBeGreaterThan(-0.6);
    expect(slopeAreaPower(drainage)).toBeLessThan(-0.25);
  });

  test('keeps the shape of its source', () => {
    expect(correlation(heights, source)).toBeGreaterThan(0.6);
  });

  test('has no level plains, and no rivers that follow the grid', () => {
    const slopes = drainage.slopes.filter((_, i) => drainage.receivers[i] >= 0).sort();
    expect(slopes[slopes.length >> 7]).toBeGreaterThan(slopes[slopes.length >> 1] / 100);
    expect(shareAlongGrid(drainage)).toBeLessThan(0.6);
  });

  test('has no spikes, and no rim', () => {
    const bend = (i, step) => Math.abs(2 * heights[i] - heights[i - step] - heights[i + step]);
    const restingRise = Math.tan(Math.PI / 4) / 0.25 / SIDE;
    const above = (i) => heights[i] - Math.max(heights[i - 1], heights[i + 1], heights[i - SIDE], heights[i + SIDE]);
    expect(where(heights, (_, i) => above(i) > restingRise)).toEqual([]);
    const ring = (depth) =>
      mean(
        Array.from({ length: SIDE }, (_, n) => {
          const far = SIDE - 1 - depth;
          return (
            bend(depth * SIDE + n, SIDE) +
            bend(far * SIDE + n, SIDE) +
            bend(n * SIDE + depth, 1) +
            bend(n * SIDE + far, 1)
          );
        }),
      );
    expect(ring(1) / ring(12)).toBeGreaterThan(0.75);
    expect(ring(1) / ring(12)).toBeLessThan(1.33);
  });

  test.each([128, 300])('has its main valleys where a resolution of %i has them', async (resolution) => {
    const at = async (recipe, output) => (await bake({ ...recipe, output }, { width: 128, height: 128 })).data;
    const [before, fine, coarse] = [
      await at(graph, 'land'),
      await at(graph, 'worn'),
      await at(eroding({ resolution }), 'worn'),
    ];
    const change = (after) => after.map((height, i) => height - before[i]);
    expect(correlation(change(fine), change(coarse))).toBeGreaterThan(0.9);
  });

  test('has masks that mean what they say', async () => {
    const [flow, wear, deposit, water] = await Promise.all(MASKS.map((mask) => pixels(graph, `worn.${mask}`)));
    for (const mask of [flow, wear, deposit, water]) expect(mask.every((v) => v >= 0 && v <= 1)).toBe(true);
    const [rivers, crests] = [channels(drainage, 20_000), where(drainage.areas, (area) => area === 1)];
    expect(meanOver(rivers, flow)).toBeGreaterThan(0.8);
    expect(meanOver(crests, flow)).toBeLessThan(0.1);
    expect(meanOver(rivers, water)).toBeGreaterThan(0.7);
    expect(mean(water)).toBeLessThan(0.03);
    expect(
      correlation(
        wear,
        source.map((height, i) => Math.max(height - heights[i], 0)),
      ),
    ).toBeGreaterThan(0.85);
    const [floors, rock] = [where(deposit, (v) => v > 0.5), where(deposit, (v) => v < 0.1)];
    expect(meanOver(floors, drainage.slopes)).toBeLessThan(meanOver(rock, drainage.slopes) / 2);
  });
});

describe('the controls', () => {
  const wearOf = async (fields, nodes) => mean(await pixels(eroding(fields, { nodes }), 'worn.wear'));

  test('an amount of 0 gives the source back, and more wears more', async () => {
    const graph = eroding({ amount: 0 }, { nodes: { land: { ...FBM, antialias: false } } });
    expect(largestDifference(await pixels(graph), await pixels(graph, 'land'))).toBeLessThan(1e-6);
    const wears = await Promise.all([0, 0.05, 0.3, 1].map((amount) => wearOf({ amount })));
    expect(wears[0]).toBe(0);
    for (const i of [1, 2, 3]) expect(wears[i]).toBeGreaterThan(1.2 * wears[i - 1]);
  });

  test('smaller valleys leave the broad shape alone', async () => {
    const kept = async (size) => correlation(await pixels(eroding({ size })), await pixels(eroding(), 'land'));
    expect(await kept(0.02)).toBeGreaterThan((await kept(0.3)) + 0.03);
  });

  test.each([
    [20, 0.25],
    [35, 0.5],
  ])('a steep cone crumbles to about %i degrees at a relief of %f', async (angle, relief) => {
    const nodes = { land: 'max(0.6 - 3 * length(x - 0.5, y - 0.5), 0)' };
    const { slopes } = drain(await pixels(eroding({ angle, relief, amount: 0.2, size: 0.01 }, { nodes })));
    const steepest = (Math.atan(slopes.sort().at(-200) * 128 * relief) * 180) / Math.PI;
    expect(Math.abs(steepest - angle)).toBeLessThan(5);
  });

  test('more sediment covers more ground', async () => {
    const [none, much] = await Promise.all([0, 1].map((sediment) => pixels(eroding({ sediment }), 'worn.deposit')));
    expect(mean(much)).toBeGreaterThan(1.3 * mean(none));
  });

  test.each([
    ['hardness', 'x < 0.5'],
    ['rain', '0.02 + (x > 0.5)'],
  ])('%s spares the half that it should', async (field, formula) => {
    const [plain, varied] = await Promise.all(
      [{}, { [field]: 'half' }].map((fields) => pixels(eroding(fields, { nodes: { half: formula } }), 'worn.wear')),
    );
    const ratio = (side) => meanOver(side, varied) / meanOver(side, plain);
    expect(ratio(where(plain, (_, i) => i % 128 < 48))).toBeLessThan(0.6);
    expect(ratio(where(plain, (_, i) => i % 128 > 80))).toBeGreaterThan(0.8);
  });
});

const EXACT_FBM = { ...FBM, antialias: false };
const highest = (values) => values.reduce((a, b) => Math.max(a, b));

describe('dry land', () => {
  test.each([0, 1e-9, 0.001, 0.01, 'radial(0.05)', 'x > 0.5'])('does not grow under a rain of %s', async (wet) => {
    const graph = eroding({ rain: 'wet' }, { nodes: { land: EXACT_FBM, wet } });
    const [source, heights] = [await pixels(graph, 'land'), await pixels(graph)];
    expect(highest(heights)).toBeLessThanOrEqual(highest(source));
    expect(mean(heights) - mean(source)).toBeLessThan(0.005);
  });

  test('with no rain at all has no rivers, and only crumbles', async () => {
    const graph = eroding({ rain: 'wet' }, { nodes: { land: EXACT_FBM, wet: 0 } });
    expect(correlation(await pixels(graph), await pixels(graph, 'land'))).toBeGreaterThan(0.98);
    expect(highest(await pixels(graph, 'worn.flow'))).toBe(0);
  });
});

describe('the sea', () => {
  const nodes = { fbm: EXACT_FBM, soft: { kind: 'blur', source: 'blob', resolution: 128 }, blob: 'radial(0.2)' };

  // Float32 rounds 0.48 down, and 0.46 up.
  test.each([
    ['radial(0.25)', 0, false],
    ['fbm', 0.48, false],
    ['fbm', 0.47, true],
    ['max(fbm, 0.48)', 0.48, false],
    ['max(fbm, 0.46)', 0.46, true],
    ['max(fbm, 0.48) + 2e-8', 0.48, false],
    ['max(fbm - 1, -0.52)', -0.52, false],
    ['soft', 0, false],
  ])('around %s at %f keeps its coast and its bed, and all rivers reach it', async (land, sea, tile) => {
    const graph = eroding({ sea }, { tile, nodes: { ...nodes, land } });
    const [source, heights, water] = await Promise.all(
      ['land', 'worn', 'worn.water'].map((node) => pixels(graph, node)),
    );
    const level = Math.fround(sea);
    const [bed, dry] = [
      where(source, (v) => v <= level + 1e-13 + 1e-7 * Math.abs(sea)),
      where(source, (v) => v > level + 1e-6),
    ];
    expect(Math.min(bed.length, dry.length)).toBeGreaterThan(2000);
    expect(bed.filter((i) => Math.abs(heights[i] - source[i]) > 1e-6 || water[i] !== 1)).toEqual([]);
    expect(dry.filter((i) => heights[i] <= level)).toEqual([]);
    expect(drain(heights, { sea: level, wraps: tile }).drained).toBe(1);
  });
});

test('a tile has no seam, and all of it drains to its lowest ground', async () => {
  const heights = await pixels(eroding({ resolution: 256 }, { tile: true }));
  const { pits } = drain(heights, { wraps: true });
  expect(pits.map((i) => heights[i])).toEqual([heights.reduce((a, b) => Math.min(a, b))]);
  for (const at of [(line, n) => heights[line * 256 + n], (line, n) => heights[n * 256 + line]]) {
    const step = (a, b) => mean(Array.from({ length: 256 }, (_, n) => Math.abs(at(a, n) - at(b, n))));
    expect(step(255, 0)).toBeLessThan(1.3 * Math.max(step(254, 255), step(0, 1)));
  }
});
