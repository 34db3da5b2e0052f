import { expect, test } from 'vitest';
import { growTree } from '../../dist/lib/index.js';
import { checkKind } from '../../src/recipe/schema.ts';
import { estimateDimension } from '../../src/tree/dimension.ts';
import { createArena } from '../../src/tree/free/arena.ts';
import { Prng } from '../../src/util/prng.ts';
import { mean, overSeeds, standardErrorsApart } from '../support/statistics.js';
import { expectSoundTree, rmsDistance } from './checks.js';

const grow = (recipe) => growTree({ method: 'free', ...recipe });

/** How far a walker is from the nearest disc, and from the first one in its way. */
function lookAround(x, y, atX, atY, dx, dy) {
  let least = Infinity;
  let contact = Infinity;
  for (let i = 0; i < x.length; i++) {
    const squared = (x[i] - atX) * (x[i] - atX) + (y[i] - atY) * (y[i] - atY);
    const ahead = (x[i] - atX) * dx + (y[i] - atY) * dy;
    const aside = squared - ahead * ahead;
    if (squared < least) least = squared;
    if (aside < 1 && ahead > 0) contact = Math.min(contact, ahead - Math.sqrt(1 - aside));
  }
  return { gap: Math.sqrt(least) - 1, contact };
}

/** The model with no grids: every jump looks at every disc, and strays come back by the turning formula. */
function plainDiscs(particles, seed) {
  const prng = new Prng(seed + 1e6);
  const [x, y] = [[0], [0]];
  let radius = 3;
  while (x.length <= particles) {
    let [distance, angle] = [radius, 2 * Math.PI * prng.unit()];
    for (;;) {
      const [atX, atY, heading] = [distance * Math.cos(angle), distance * Math.sin(angle), 2 * Math.PI * prng.unit()];
      const [dx, dy] = [Math.cos(heading), Math.sin(heading)];
      const { gap, contact } = lookAround(x, y, atX, atY, dx, dy);
      const length = contact < 0.5 ? contact : Math.max(gap, 0.5);
      const [toX, toY] = [atX + length * dx, atY + length * dy];
      if (contact < 0.5) {
        x.push(toX);
        y.push(toY);
        radius = Math.max(radius, Math.hypot(toX, toY) + 3);
        break;
      }
      [distance, angle] = [Math.hypot(toX, toY), Math.atan2(toY, toX)];
      if (distance <= radius) continue;
      angle += 2 * Math.atan(((distance - radius) / (distance + radius)) * Math.tan(Math.PI * (prng.unit() - 0.5)));
      distance = radius;
    }
  }
  return { count: x.length, x, y };
}

test('the grids keep the distribution of a walker that looks at every disc', () => {
  const fast = overSeeds(1500, (seed) => rmsDistance(grow({ seed, particles: 80 })));
  const plain = overSeeds(1500, (seed) => rmsDistance(plainDiscs(80, seed)));
  expect(standardErrorsApart(fast, plain)).toBeLessThan(3);
});

test('has dimension 1.71 and the known radius, and no two discs overlap', () => {
  const trees = overSeeds(2, (seed) => grow({ seed, particles: 200_000 }));
  expectSoundTree(trees[0], { method: 'free', particles: 200_000 });
  const dimensions = trees.map((tree) => Math.log(100) / Math.log(rmsDistance(tree) / rmsDistance(tree, 2000)));
  expect(Math.abs(mean(dimensions) - 1.71)).toBeLessThan(0.03);
  for (const tree of trees) expect(estimateDimension(tree)).toBeCloseTo(1.71, 1);
  expect(Math.abs(mean(trees.map((tree) => rmsDistance(tree))) / 200_000 ** (1 / 1.711) - 0.48)).toBeLessThan(0.02);
});

test('favours no direction, neither one side nor the axes of its grids', () => {
  const trees = overSeeds(200, (seed) => grow({ seed, particles: 1500 }));
  for (const wave of [Math.cos, Math.sin]) {
    for (const fold of [1, 2, 4]) {
      const leanings = trees.map(({ x, y }) => mean(x.map((_, i) => wave(fold * Math.atan2(y[i], x[i])))));
      expect(standardErrorsApart(leanings, [0])).toBeLessThan(3.3);
    }
  }
});

test('a stray returns to the circle, and to the top of a line, by the harmonic measure', () => {
  const returns = (recipe, from) => {
    const arena = createArena(checkKind('tree', { method: 'free', ...recipe }), new Prng(1));
    arena.admit(0, 0);
    return overSeeds(100_000, () => {
      const walker = { ...from };
      arena.recall(walker);
      return walker;
    });
  };
  // The mean of a harmonic function over where walkers land is its value where they set out.
  const onCircle = returns({}, { x: 3, y: -4 });
  expect(mean(onCircle.map(({ x }) => x / 4))).toBeCloseTo(3 / 25, 2);
  expect(mean(onCircle.map(({ x, y }) => (x * y) / 16))).toBeCloseTo(-12 / 625, 2);
  const wave = ({ x, y }) => Math.cos((Math.PI * (x + 0.5)) / 10) * Math.exp((-Math.PI * (y - 2)) / 10);
  expect(mean(returns({ start: 'line', width: 10 }, { x: 12, y: 5 }).map(wave))).toBeCloseTo(wave({ x: 12, y: 5 }), 2);
});

test('lower stickiness grows denser', () => {
  const [loose, dense] = [1, 0.05].map((stickiness) => grow({ stickiness, particles: 5000 }));
  expectSoundTree(dense, { method: 'free', particles: 5000 });
  expect(rmsDistance(dense) / rmsDistance(loose)).toBeLessThan(0.75);
});

test.each([1, 2, 150])('a line of width %i grows upward between its walls', (width) => {
  const tree = grow({ start: 'line', width, particles: 6000 });
  expectSoundTree(tree, { method: 'free', particles: 6000 });
  expect(tree.count).toBe(width + 6000);
  expect(tree.x.findIndex((x, i) => x < -0.5 || x > width - 0.5 || (i >= width && tree.y[i] <= 0))).toBe(-1);
});

test('a ring grows inward, and says how many were placed when it is full', () => {
  const ring = { start: 'ring', width: 61 };
  const tree = grow({ ...ring, particles: 1500 });
  expectSoundTree(tree, { method: 'free', particles: 1500 });
  expect(tree.parent.findIndex((parent, i) => Math.hypot(tree.x[i], tree.y[i]) < 29.9 === parent < 0)).toBe(-1);

  let placed;
  try {
    grow({ ...ring, particles: 3000 });
  } catch (error) {
    placed = Number(error.message.match(/^particles is 3000, but the ring was full after (\d+) were placed/)[1]);
  }
  expectSoundTree(grow({ ...ring, particles: placed }), { method: 'free', particles: placed });
  expect(() => grow({ ...ring, particles: placed + 1 })).toThrow('full');
});

test('each of several far starting points grows', () => {
  const tree = grow({
    start: [
      [-8192, 8000],
      [-7000.5, 8192],
      [500, -3],
    ],
    particles: 4000,
  });
  expectSoundTree(tree, { method: 'free', particles: 4000 });
  expect([0, 1, 2].map((start) => tree.parent.includes(start))).toEqual([true, true, true]);
});

test('the measured dimension of a filled world is 2, of a line 1, and of a few particles unknown', () => {
  expect(estimateDimension(growTree({ start: 'line', width: 128, height: 128, particles: 127 * 128 }))).toBeCloseTo(
    2,
    6,
  );
  expect(estimateDimension(growTree({ width: 1, height: 1201, particles: 1200, start: [[0, 0]] }))).toBeCloseTo(1, 1);
  expect(estimateDimension(grow({ particles: 20 }))).toBeNaN();
});
