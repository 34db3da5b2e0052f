// Bonds, cloth, scattered copies and scratches, against layouts that are made here piece by piece.
import { describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { graphOf } from '../support/graph-cases.js';
import { largestGap, randomNumbers } from '../support/noise-cases.js';
import { mean } from '../support/statistics.js';

const random = randomNumbers(7);
const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

describe.each([1, 1.6])('in a frame of aspect %d', (aspect) => {
  const POINTS = range(1500).map(() => [random(), random() / aspect]);
  const sampler = (formula) => createNoise(graphOf(formula), { aspect });
  const valuesOf = (formula) =>
    POINTS.map(
      (
        (field) => (point) =>
          field(...point)
      )(sampler(formula)),
    );

  /** A piece is [left, bottom, width, height, isUpright], in cells of a grid of this size. */
  function expectPieces(name, counts, [columns, rows], pieces) {
    const expected = POINTS.map(([x, y]) => {
      const [i, j] = [x * columns, y * aspect * rows];
      const holders = pieces.filter(
        ([left, low, wide, high]) => i >= left && i < left + wide && j >= low && j < low + high,
      );
      expect(holders).toHaveLength(1);
      const [left, low, wide, high, isUpright] = holders[0];
      const [u, v] = [(i - left) / wide, (j - low) / high];
      const joint = Math.min((Math.min(u, 1 - u) * wide) / columns, (Math.min(v, 1 - v) * high) / (aspect * rows));
      return isUpright ? [joint, v, 1 - u] : [joint, u, v];
    });
    for (const [k, part] of ['', '_x', '_y'].entries()) {
      const wanted = expected.map((parts) => parts[k]);
      expect(largestGap(valuesOf(`${name}${part}(${counts})`), wanted), part).toBeLessThan(1e-12);
    }
  }

  test('a basket is squares of strips that lie and stand by turns', () => {
    const strips = (i, j) =>
      range(3).map((k) => ((i + j) % 2 ? [3 * i + k, 3 * j, 1, 3, true] : [3 * i, 3 * j + k, 3, 1]));
    expectPieces(
      'basket',
      '4, 2',
      [12, 6],
      range(8).flatMap((n) => strips(n % 4, n >> 2)),
    );
  });

  test('a herringbone is staircases of a lying brick and an upright one', () => {
    const pair = (i, j) => [
      [i, j, 4, 1],
      [i + 4, j - 3, 1, 4, true],
    ];
    const pieces = range(7, -3).flatMap((stair) => range(20, -4).flatMap((j) => pair(j + 8 * stair, j)));
    expectPieces('herringbone', '2, 1, 4', [16, 8], pieces);
  });

  test('uneven bricks are rectangles of many sizes that fill the frame', () => {
    const [joint, along, across, shade] = ['s', '_x', '_y', '_random'].map((part) =>
      sampler(`uneven_brick${part}(3, 4)`),
    );
    const bricks = new Map();
    for (const [x, y] of POINTS) {
      const [u, v] = [along(x, y), across(x, y)];
      const [wide, high] = [1e-7 / (along(x + 1e-7, y) - u), 1e-7 / (across(x, y + 1e-7) - v)];
      expect(joint(x, y)).toBeCloseTo(Math.min(u * wide, (1 - u) * wide, v * high, (1 - v) * high), 6);
      bricks.set(shade(x, y), [wide, high]);
    }
    const sizes = [...bricks.values()];
    expect(sizes.reduce((sum, [wide, high]) => sum + wide * high, 0)).toBeCloseTo(1 / aspect, 5);
    expect([0, 1].map((axis) => new Set(sizes.map((size) => size[axis].toFixed(5))).size)).toEqual([12, 4]);
  });

  test('cloth follows its draft, with no step and with holes between its threads', () => {
    const [height, upright] = ['weave', 'weave_upright'].map((name) => sampler(`${name}(6, 6, 0.8, 2, 1)`));
    const drafted = (field) =>
      range(3).map((j) =>
        range(6)
          .map((i) => field((i + 0.5) / 6, (j + 0.5) / 6 / aspect).toFixed(0))
          .join(''),
      );
    expect(drafted(upright)).toEqual(['101101', '110110', '011011']);
    expect(drafted(height)).toEqual(Array(3).fill('111111'));
    expect(height(1 / 6, 1 / 6 / aspect)).toBe(0);
    const alongThread = range(600).map((j) => height(0.25, j / 600 / aspect));
    expect(largestGap(alongThread.slice(1), alongThread.slice(0, -1))).toBeLessThan(0.12);
  });

  test('a mask keeps or drops whole copies, by its value at their middles', () => {
    const [all, masked] = ['1', 'x < 0.45'].map((mask) => valuesOf(`scatter(radial(), 4, 0, 1, 0, 0, ${mask})`));
    // The second column of copies reaches from 0.25 to 0.5.
    expect(masked).toEqual(all.map((value, i) => (POINTS[i][0] < 0.5 ? value : 0)));
    const cover = (mask) => mean(valuesOf(`scatter(1, 60, 0, 1, 0, 0, ${mask})`));
    expect(cover(0.3) / cover(1)).toBeCloseTo(0.3, 1);
  });

  test('overlapping copies show their highest, their sum or the one on top', () => {
    const scattered = (name, field, overlap) => valuesOf(`${name}(${field}, 40, 1, 1, 0, 3, 1, ${overlap})`);
    const layers = scattered('scatter', '1', 1);
    const [highest, sum, top] = range(3).map((overlap) => scattered('scatter', 'copy_random()', overlap));
    expect(scattered('scatter_random', '1', 2)).toEqual(top);
    expect(scattered('scatter_random', 'copy_random()', 0)).toEqual(highest);
    const pairs = [...layers.keys()].filter((i) => layers[i] === 2);
    const isHighest = pairs.map((i) => top[i] === highest[i]);
    expect(mean(isHighest.map(Number))).toBeCloseTo(0.5, 1);
    const lower = pairs.filter((_, k) => !isHighest[k]);
    expect(
      largestGap(
        lower.map((i) => sum[i]),
        lower.map((i) => top[i] + highest[i]),
      ),
    ).toBeLessThan(1e-12);
    expect(new Set(valuesOf('scatter(copy_random(), 8, 0, 1, 0)')).size).toBe(1 + 64 / aspect);
  });

  test("a copy's coordinates are those at which its field is read", () => {
    const [u, v, read] = ['scatter_x', 'scatter_y', 'scatter'].map((name) => valuesOf(`${name}(9 + x + 3 * y, 5)`));
    const expected = u.map((x, i) => read[i] && 9 + x + 3 * (v[i] - 0.5 + 0.5 / aspect));
    expect(largestGap(read, expected)).toBeLessThan(1e-12);
  });

  test('scratches are thin, whole, and run at their angle', () => {
    const field = sampler('scratches(3, 12, 0.01, 0.6, 0, 0)');
    const change = (by, angle) =>
      POINTS.map(([x, y]) => Math.abs(field(x + by * Math.cos(angle), y + by * Math.sin(angle)) - field(x, y)));
    expect(mean(change(1e-3, 0.6))).toBeLessThan(0.2 * mean(change(1e-3, 0.6 + Math.PI / 2)));
    expect(mean(POINTS.map((point) => Number(field(...point) > 0)))).toBeLessThan(0.25);
    const widest = sampler('scratches(4, 3, 1, 0, 1, 1)');
    const line = range(20_000).map((i) => widest(i / 5000, i / 7000));
    expect(largestGap(line.slice(1), line.slice(0, -1))).toBeLessThan(0.05);
    expect(Math.max(...line)).toBeGreaterThan(0.5);
  });
});
