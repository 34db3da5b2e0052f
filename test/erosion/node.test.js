import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { bake, createNoise } from '../../dist/lib/index.js';
import { pageWith } from '../../scripts/bundle.ts';
import { preparing } from '../../src/backends/sampler/images.ts';
import { checkProgram } from '../../src/compiler/check.ts';
import { compile } from '../../src/compiler/compile.ts';
import { tangent } from '../../src/erosion/slopes.ts';
import { TERRAIN_PRESETS } from '../../src/presets/terrain.ts';
import { workspace } from '../support/command.js';
import { eroding, FBM, MASKS, pixels } from './land.js';

const OUTPUTS = ['worn', ...MASKS.map((mask) => `worn.${mask}`)];
/** Every control in use, on heights that no engine can work out differently. */
const EXACT = eroding(
  { resolution: 100, sea: 0.42, angle: 33, hardness: 'hard', rain: 'wet' },
  { nodes: { land: { ...FBM, H: 1 }, hard: 'x * y', wet: '0.5 + y' } },
);

test('Chromium gives the same bits as Node', async () => {
  const { page, close } = await pageWith('dist/lib/index.js', 'llvmpipe');
  onTestFinished(close);
  for (const recipe of OUTPUTS.flatMap((output) => [false, true].map((tile) => ({ ...EXACT, output, tile })))) {
    const theirs = await page.evaluate(async (recipe) => {
      const { data } = await pollen.bake(recipe, { width: 100, height: 100 });
      return new Uint8Array(await crypto.subtle.digest('SHA-256', data)).join();
    }, recipe);
    const ours = createHash('sha256').update(await pixels(recipe, recipe.output));
    expect(theirs, recipe.output).toBe(ours.digest().join());
  }
});

test('the model keeps to the maths that every engine does alike', () => {
  const folder = new URL('../../src/erosion/', import.meta.url);
  const code = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const used = new Set(code.join('').match(/\bMath\b\.?\w*| \*\*=? /g));
  const exact = ['abs', 'floor', 'fround', 'max', 'min', 'round', 'sqrt', 'PI', 'SQRT2'].map((name) => `Math.${name}`);
  expect(used).toContain('Math.sqrt');
  expect([...used].filter((name) => !exact.includes(name))).toEqual([]);
  for (const angle of [5, 40, 85]) expect(tangent(angle)).toBeCloseTo(Math.tan((angle * Math.PI) / 180), 10);
});

test.each([
  ['with a sea', EXACT, 'dff76a9d06624507'],
  [
    'with no sea',
    { ...EXACT, nodes: { ...EXACT.nodes, worn: { ...EXACT.nodes.worn, sea: undefined } } },
    '7c14a5282ccd0ee0',
  ],
  ['in a tile', eroding({ resolution: 300 }, { tile: true, nodes: { land: EXACT.nodes.land } }), 'b17bdffb74c5b207'],
  ['on an image', eroding({}, { nodes: { land: { kind: 'surface', H: 1, resolution: 40 } } }), '7ddfff3b5a01d5bc'],
])('the method "rivers" keeps its bits %s', async (_, graph, expected) => {
  const hash = createHash('sha256');
  for (const output of OUTPUTS) hash.update(await pixels(graph, output));
  expect(hash.digest('hex').slice(0, 16)).toBe(expected);
});

test('a node and its masks come from one run, whose progress only rises', () => {
  const run = (formula) => {
    const job = preparing(
      compile(checkProgram(eroding({ resolution: 40 }, { nodes: { all: formula }, output: 'all' }))),
      1,
    );
    const shares = [];
    for (let next = job.next(); ; next = job.next()) {
      if (next.done) return { shares, texels: [...next.value.values()] };
      shares.push(next.value);
    }
  };
  const { shares, texels } = run(OUTPUTS.join(' + '));
  expect(new Set(texels.map(({ key }) => key)).size).toBe(5);
  expect(shares.filter((share, i) => share < shares[i - 1] - 1e-12 || share > 1)).toEqual([]);
  expect(shares.at(-1)).toBeGreaterThan(0.95);
  expect(run('worn.water - worn').shares).toEqual([]);
});

test('images made from two masks of one node are told apart', async () => {
  const blurOf = (source) => pixels(eroding({}, { nodes: { soft: { kind: 'blur', source, resolution: 32 } } }), 'soft');
  expect(await blurOf('worn.flow')).not.toEqual(await blurOf('worn.wear'));
});

test('chunks and threads change nothing', () => {
  const { pollen, read, list } = workspace({ 'land.json': EXACT });
  pollen('render land.json --size 96 --threads 1 -o whole.r32');
  pollen('render land.json --size 96x48 --chunks 1x2 --threads 2 -o part.r32');
  const parts = list().filter((name) => /^part.*r32$/.test(name));
  expect(parts).toHaveLength(2);
  expect(Buffer.concat(parts.map(read)).equals(read('whole.r32'))).toBe(true);
});

test.each([
  ['level land', { land: 0 }, {}],
  ['land that is all under the sea', {}, { sea: 2 }],
  ['a cliff of 1e30', { land: '1e30 * (x > 0.5) - 1e30 * (y > 0.5)' }, {}],
  ['no rain', { dry: -1 }, { rain: 'dry' }],
  ['one pixel', {}, { resolution: 1 }],
  ['three pixels', {}, { resolution: 3 }],
])('%s gives numbers, in any frame', async (_, nodes, fields) => {
  for (const [tile, aspect] of [
    [false, 1],
    [true, 100],
    [true, 0.4],
  ]) {
    for (const output of OUTPUTS) {
      const graph = eroding({ resolution: 50, ...fields }, { nodes, tile, output });
      const job = preparing(compile(checkProgram(graph)), aspect);
      let next = job.next();
      while (!next.done) next = job.next();
      for (const { data } of next.value.values()) expect(data.every(Number.isFinite)).toBe(true);
    }
  }
});

test.each([
  [{ resolution: 4097 }, /nodes\.worn\.resolution.*4096/],
  [{ source: 'worn.flow' }, /nodes\.worn uses itself/],
  [{ rain: 'worn' }, /nodes\.worn uses itself/],
  [{ hardness: 'lnad' }, /nodes\.worn\.hardness.*did you mean "land"/],
  [{ method: 'droplets' }, /nodes\.worn\.method.*rivers/],
])('%j is refused', (fields, message) => {
  expect(() => createNoise(eroding(fields))).toThrow(message);
});

test('a frame too tall for its resolution is refused', async () => {
  await expect(bake(eroding({ resolution: 4096 }), { width: 8, height: 16 })).rejects.toThrow(
    /nodes\.worn: .*4096 x 8192.*lower its resolution/,
  );
});

test.each(Object.entries(TERRAIN_PRESETS))('%s spans much of 0 to 1, and stays inside', async (_, preset) => {
  const worn = preset.nodes.worn.kind ? { ...preset.nodes.worn, resolution: 128 } : preset.nodes.worn;
  const heights = (await pixels({ ...preset, nodes: { ...preset.nodes, worn } }, preset.output)).sort();
  expect(heights[0]).toBeGreaterThanOrEqual(0);
  expect(heights.at(-1)).toBeLessThanOrEqual(1);
  expect(heights.at(-1) - heights[0]).toBeGreaterThan(0.5);
});
