import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { bake, createNoise, exportFiles, toShader } from '../../dist/lib/index.js';
import { graphOf } from '../support/graph-cases.js';
import { largestGap } from '../support/noise-cases.js';
import { mean } from '../support/statistics.js';

const SIZE = { width: 48, height: 32 };
const SURFACE = { kind: 'surface', seed: 3 };
const TREE = { kind: 'tree', method: 'free', particles: 200 };
const asNode = (recipe, more) => graphOf('image', { image: { ...recipe, resolution: SIZE.width } }, more);

test.each([SURFACE, { ...SURFACE, tile: true }, TREE])(
  'at its own resolution a node is its own image: %j',
  async (recipe) => {
    expect(largestGap((await bake(asNode(recipe), SIZE)).data, (await bake(recipe, SIZE)).data)).toBeLessThan(1e-6);
  },
);

test("a curve's value is how much of the pixel its line covers", async () => {
  const curve = { kind: 'curve', thickness: 3, ramp: ['#ffffff'] };
  const { files } = await exportFiles(curve, { file: 'a.png', ...SIZE, depth: 16 });
  const { data, channels } = decode(await files[0].blob.arrayBuffer());
  const coverage = data.filter((_, at) => at % channels === channels - 1);
  expect(Math.max(...coverage)).toBeGreaterThan(40_000);
  expect(
    largestGap(
      (await bake(asNode(curve), SIZE)).data,
      Array.from(coverage, (code) => code / 65535),
    ),
  ).toBeLessThan(1e-4);
});

test('between texels it follows a Catmull-Rom spline', async () => {
  const [a, b, c, d] = (await bake(SURFACE, SIZE)).data.subarray(10);
  const between = createNoise(asNode(SURFACE), { aspect: 1.5 })(12 / 48, 31.5 / 48);
  expect(between).toBeCloseTo((9 * (b + c) - a - d) / 16, 6);
});

test('outside the frame a tiling image repeats, a tree is 0, and any other holds its edge', () => {
  const [tiling, tree, plain] = [asNode(SURFACE, { tile: true }), asNode(TREE, { tile: true }), asNode(SURFACE)].map(
    (recipe) => createNoise(recipe, { aspect: 2 }),
  );
  expect(tiling(-2.7, 1.6, 5)).toBeCloseTo(tiling(0.3, 0.1), 12);
  expect([tree(0.5, 0.25) > 0, tree(1.5, 0.25), tree(0.5, 0.75)]).toEqual([true, 0, 0]);
  expect([plain(9, 0.1), plain(0.3, -4)]).toEqual([plain(1, 0.1), plain(0.3, 0)]);
});

test.each([2, 3, 128])('a slope runs on to the edges and corners of %i texels, and is held beyond', (resolution) => {
  const nodes = { plane: '3 * x - 2 * y', soft: { kind: 'blur', source: 'plane', resolution } };
  const soft = createNoise(graphOf('soft', nodes));
  const near = [-1, 0, 0.001, 0.004, 0.01, 0.02].flatMap((at) => [at, 1 - at]);
  const held = (at) => Math.min(Math.max(at, 0), 1);
  for (const x of near) for (const y of near) expect(soft(x, y)).toBeCloseTo(3 * held(x) - 2 * held(y), 5);
});

test.each([SURFACE, { kind: 'tree', start: 'line', shade: 'mountain', width: 40, height: 40, particles: 900 }])(
  'the outermost half texel has the slope of the two texels inside it: %j',
  (recipe) => {
    const image = createNoise(graphOf('image', { image: { ...recipe, resolution: 64 } }));
    const rises = Array.from({ length: 64 }, (_, column) => {
      const [edge, first, second] = [0, 0.5, 1.5].map((y) => image((column + 0.5) / 64, y / 64));
      return {
        rim: first - edge,
        inside: (second - first) / 2,
        isInRange: Math.abs(3 * first - 2 * second - 0.5) < 0.5,
      };
    }).filter(({ inside, isInRange }) => isInRange && Math.abs(inside) > 1e-4);
    expect(rises.length).toBeGreaterThan(10);
    for (const { rim, inside } of rises) expect(rim).toBeCloseTo(inside, 6);
  },
);

test('a drawing that touches the frame overshoots no more there than inside', async () => {
  const ground = { kind: 'tree', start: 'line', shade: 'mask', width: 16, height: 16, particles: 0, resolution: 16 };
  const { data } = await bake(graphOf('ground', { ground }), { width: 129, height: 129, grid: 'vertex' });
  expect(data.at(-64)).toBeGreaterThan(0.9);
  expect(data.filter((value) => Math.abs(value - 0.5) > 0.58)).toHaveLength(0);
});

test.each([false, true])('a blur damps a wave as a Gaussian does, out to the edges, with tile %s', (tile) => {
  const [radius, across, up] = [0.03, 2 * Math.PI * (tile ? 3 : 2.6), 2 * Math.PI * 4];
  const nodes = {
    wave: `sin(${across} * x + ${up} * y + 1) + z`,
    soft: { kind: 'blur', source: 'wave', radius, resolution: 128 },
  };
  const soft = createNoise(graphOf('soft', nodes, { tile }), { aspect: 2 });
  const damping = Math.exp((-(radius ** 2) * (across ** 2 + up ** 2)) / 2);
  for (const [x, y] of [
    [0.5, 0.5],
    [40.5, 63.5],
    [127.5, 20.5],
  ].map((texel) => texel.map((at) => at / 128))) {
    expect(soft(x, y, 7)).toBeCloseTo(damping * Math.sin(across * x + up * y + 1), 3);
  }
});

test.each([{ kind: 'blur' }, { kind: 'erosion', amount: 0 }])('samples keep thin lines in %j', async (node) => {
  // The lines cover 5% of the frame, and miss the middle of every texel.
  const meanWith = async (samples) => {
    const nodes = { lines: 'fract(16 * y) < 0.05', image: { ...node, source: 'lines', resolution: 128, samples } };
    return mean((await bake(graphOf('image', nodes, { tile: true }), { width: 128, height: 128 })).data);
  };
  expect(await meanWith(undefined)).toBe(0);
  expect(await meanWith(5)).toBeCloseTo(0.05, 6);
});

test('samples are spread evenly over a texel, in a frame of any shape', () => {
  const nodes = { bowl: 'x * x + y * y', soft: { kind: 'blur', source: 'bowl', radius: 0, resolution: 4, samples: 2 } };
  const squares = (middle) => ((middle - 1 / 16) ** 2 + (middle + 1 / 16) ** 2) / 2;
  expect(createNoise(graphOf('soft', nodes), { aspect: 2 })(5 / 8, 3 / 8)).toBeCloseTo(
    squares(5 / 8) + squares(3 / 8),
    6,
  );
});

test('an image is made again when its input changes, and only then', async () => {
  const recipe = (lift, after) =>
    graphOf(`soft + ${after}`, { wave: `x + ${lift}`, soft: { kind: 'blur', source: 'wave', resolution: 16 } });
  const values = [
    [0, 0],
    [1, 0],
    [1, 2],
  ].map((numbers) => createNoise(recipe(...numbers))(0.5, 0.5));
  expect(values).toEqual([0.5, 1.5, 3.5].map((value) => expect.closeTo(value, 5)));
});

test('an image node has no shader and no sphere, and the messages name it', async () => {
  expect(() => toShader(asNode(TREE))).toThrow(/no shader, since nodes\.image is a tree/);
  const map = { width: 8, height: 4, projection: 'sphere' };
  await expect(bake(asNode(SURFACE), map)).rejects.toThrow(/nodes\.image is a surface.*globe/);
  const unused = graphOf('x', { image: TREE });
  expect(toShader(unused)).toContain('float pollen(');
});
