import { describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { hashRow, SPREAD_W, SPREAD_Y, SPREAD_Z, spread } from '../../src/noise/basis/hash.ts';
import { absorb, scramble } from '../../src/util/hash.ts';
import { DIMENSIONS, largestGap, randomNumbers } from '../support/noise-cases.js';

/** Every point of the cells from -3 to 4 along each axis. */
function allPoints(dimensions) {
  return Array.from({ length: 8 ** dimensions }, (_, index) => {
    const cell = [0, 1, 2, 3].map((axis) => (axis < dimensions ? ((index >> (3 * axis)) & 7) - 3 : 0));
    const hash = absorb(hashRow(dimensions, 0, ...cell.slice(1)), cell[0]);
    const place = [1, SPREAD_Y, SPREAD_Z, SPREAD_W].map((by, axis) => cell[axis] + 0.5 + spread(hash, by) / 2);
    return { place: place.slice(0, dimensions), value: spread(scramble(hash)) };
  });
}

test.each(DIMENSIONS)('cellular noise in %iD equals a search of every point', (dimensions) => {
  const points = allPoints(dimensions);
  const random = randomNumbers(4242);
  const places = Array.from({ length: 400 }, () => points[0].place.map(() => 3 * random() - 1));
  const found = places.map((place) =>
    points
      .filter((point) => point.place.every((at, axis) => Math.abs(at - place[axis]) < 2))
      .map((point) => ({
        value: point.value,
        distance: Math.hypot(...point.place.map((at, axis) => at - place[axis])),
      }))
      .filter(({ distance }) => distance < 2)
      .sort((a, b) => a.distance - b.distance),
  );
  // The second point must at times be further than the neighbouring cells are sure to cover.
  expect(found.some(([, second]) => second.distance > 1)).toBe(true);
  const expected = {
    nearest: ([first]) => Math.min(first.distance, 1),
    edge: ([first, second]) => Math.min(second.distance - first.distance, 1),
    value: ([first]) => (first.value + 1) / 2,
  };
  for (const [cell, formula] of Object.entries(expected)) {
    const noise = createNoise({ basis: 'cellular', cell, dimensions, octaves: 1, frequency: 1, decorrelate: false });
    expect(
      largestGap(
        places.map((place) => noise(...place)),
        found.map(formula),
      ),
    ).toBeLessThan(1e-12);
  }
});

const METRICS = {
  euclidean: (steps) => Math.hypot(...steps),
  squared: (steps) => Math.hypot(...steps) ** 2,
  manhattan: (steps) => steps.reduce((sum, step) => sum + Math.abs(step), 0),
  chebyshev: (steps) => Math.max(...steps.map(Math.abs)),
};

describe.each(DIMENSIONS)('in %iD', (dimensions) => {
  const points = allPoints(dimensions).map(({ place }) => place);
  const random = randomNumbers(77);
  const places = Array.from({ length: dimensions < 4 ? 150 : 50 }, () => points[0].map(() => 2 * random() - 0.5));
  const between = (a, b) => a.map((at, axis) => at - b[axis]);
  const gapTo = (fields, model) => {
    const noise = createNoise({
      basis: 'cellular',
      dimensions,
      octaves: 1,
      frequency: 1,
      decorrelate: false,
      ...fields,
    });
    return largestGap(
      ...[(place) => noise(...place), (place) => Math.min(model(place), 1)].map((each) => places.map(each)),
    );
  };

  test.each(Object.entries(METRICS))('%s distances equal a search of every point', (metric, length) => {
    const sorted = new Map(
      places.map((place) => [place, Float64Array.from(points, (point) => length(between(point, place))).sort()]),
    );
    const cells = {
      nearest: ([first]) => first,
      second: ([, second]) => second,
      edge: ([first, second]) => second - first,
    };
    for (const [cell, formula] of Object.entries(cells)) {
      const span = length([metric === 'manhattan' ? 2 : cell === 'second' ? 1.5 : 1]);
      expect(
        gapTo({ metric, cell }, (place) => formula(sorted.get(place)) / span),
        cell,
      ).toBeLessThan(1e-12);
    }
  });

  test('border is the distance to the nearest plane that halves two points', () => {
    const toBorder = (place) => {
      const squared = (point) => METRICS.squared(between(point, place));
      const squares = points.map(squared);
      const own = points[squares.indexOf(Math.min(...squares))];
      const others = points.filter((point) => point !== own);
      return Math.min(
        ...others.map((point) => (squared(point) - squared(own)) / (2 * Math.hypot(...between(point, own)))),
      );
    };
    expect(gapTo({ cell: 'border' }, toBorder)).toBeLessThan(1e-12);
  });
});
