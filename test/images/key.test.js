import { describe, expect, test } from 'vitest';
import { createEvaluator } from '../../src/backends/sampler/evaluate.ts';
import { preparing } from '../../src/backends/sampler/images.ts';
import { checkProgram } from '../../src/compiler/check.ts';
import { compile } from '../../src/compiler/compile.ts';
import { imagesOf } from '../../src/compiler/program.ts';
import { imageKey } from '../../src/images/key.ts';
import { makePlanes } from '../../src/images/make.ts';
import { IMAGE_PROPERTIES } from '../../src/recipe/kinds/images.ts';
import { noiseProperties } from '../../src/recipe/kinds/noise.ts';
import { finishNow } from '../../src/util/jobs.ts';
import { encodeGrid } from '../../src/util/vlq.ts';

const INPUTS = { land: 'x * y', other: 'x + y' };
const programOf = (image, nodes, more) =>
  compile(checkProgram({ kind: 'graph', nodes: { ...INPUTS, ...nodes, image }, output: 'image', ...more }));
const keyOf = (...graph) => imageKey(imagesOf(programOf(...graph))[0], 1);

const pixelsOf = (...codes) => ({
  width: 2,
  height: 1,
  format: 'unorm8',
  range: [0, 1],
  channels: [encodeGrid(codes, 2)],
});

/** A small node of each kind. */
const NODES = {
  surface: { iterations: 3 },
  tree: { width: 20, height: 20, particles: 30 },
  curve: { shape: 'outline', iterations: 3 },
  blur: { source: 'land' },
  distance: { source: 'land' },
  occlusion: { source: 'land' },
  erosion: { source: 'land' },
  blue: { size: 4 },
  bitmap: { file: 'a.png', pixels: pixelsOf(1, 2) },
};
/** Another value for each property that is neither a number, a flag nor a choice. */
const OTHERS = {
  name: 'A title',
  ramp: 'fire',
  from: [-1, 1],
  to: [2, 1],
  path: [
    [0, 0],
    [1, 3],
  ],
  frequency: 7,
  origin: [1, 2, 3],
  warp: { strength: 0.3 },
  levels: [0.2, 0.9],
  file: 'b.png',
  pixels: pixelsOf(1, 3),
};

/** Values that the property may take instead of `value`. There are none where it has only one. */
function othersOf(name, { control, isNodeInput, read }, value) {
  if (isNodeInput) return ['other'];
  if (name === 'size' && control.type === 'custom') return [[1, 2]];
  if (name in OTHERS) return [OTHERS[name]];
  if (control.type === 'flag') return [!value];
  if (control.type === 'choice') return control.options.filter((option) => option !== value);
  if (name === 'version') return [];
  const isAllowed = (number) => {
    try {
      return read(number, name) !== value;
    } catch {
      return false;
    }
  };
  const other = [(value ?? 0) + 0.125, (value ?? 0) + 1, value - 1, value / 2].find(isAllowed);
  expect(other, `another value for ${name}`).toBeDefined();
  return [other];
}

/** The image's texels, made afresh. */
function texelsOf(program) {
  const [{ recipe, inputs }] = imagesOf(program);
  const samplers = Object.entries(inputs).map(([name, input]) => [name, createEvaluator(input, 1, new Map())]);
  const frame = { width: 8, height: 8, aspect: 1, tile: false, samples: 1, inputs: Object.fromEntries(samplers) };
  return finishNow(makePlanes(recipe, { ...frame, hasHeldEdges: () => false }));
}

describe.each(Object.entries(IMAGE_PROPERTIES))('a %s', (kind, properties) => {
  test.each(Object.entries(properties))('%s changes the key, or else changes no texel', (name, type) => {
    const node = { kind, ...NODES[kind] };
    for (const other of othersOf(name, type, imagesOf(programOf(node))[0].recipe[name])) {
      const changed = { ...node, [name]: other };
      const isIgnored = ['name', 'ramp', 'file', 'levels'].includes(name);
      expect(keyOf(changed) === keyOf(node)).toBe(isIgnored);
      if (isIgnored) expect(texelsOf(programOf(changed))).toEqual(texelsOf(programOf(node)));
    }
  });
});

const BLUR = { kind: 'blur', source: 'input', resolution: 8 };

test.each(Object.entries(noiseProperties))(
  "a source noise's %s changes the key, unless it is a label",
  (name, type) => {
    const [{ fractal }] = imagesOf(programOf(BLUR, { input: { kind: 'noise' } }))[0].inputs.source.steps.filter(
      ({ op }) => op === 'fractal',
    );
    for (const other of othersOf(name, type, fractal.recipe[name]).slice(0, 1)) {
      const [before, after] = [{}, { [name]: other }].map((more) => keyOf(BLUR, { input: { kind: 'noise', ...more } }));
      expect(before === after).toBe(name === 'name' || name === 'ramp');
    }
  },
);

test("the graph's seed, tile and parameters change the key, and the names of its nodes do not", () => {
  const nodes = { input: 'random(x) * lift' };
  const graphs = [{}, { seed: 1 }, { tile: true }, { params: { lift: 2 } }];
  expect(new Set(graphs.map((more) => keyOf(BLUR, nodes, { params: { lift: 3 }, ...more }))).size).toBe(4);
  expect(keyOf({ ...BLUR, source: 'land' })).toBe(keyOf(BLUR, { input: INPUTS.land }));
});

test('two outlines that differ only in their path are two images, and so are blurs of them', () => {
  const curve = { kind: 'curve', shape: 'outline', resolution: 32 };
  const dataOf = (...graph) => [...finishNow(preparing(programOf(...graph), 1)).values()][0].data;
  expect(dataOf({ ...curve, path: OTHERS.path })).not.toEqual(dataOf(curve));
  expect(dataOf(BLUR, { input: { ...curve, path: OTHERS.path } })).not.toEqual(dataOf(BLUR, { input: curve }));
});
