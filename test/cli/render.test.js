import { execFileSync } from 'node:child_process';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { renderCommand } from '../../src/export/index.ts';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { expectFailure, workspace } from '../support/command.js';
import { decodeFile, decodePng, largestDifference } from '../support/decode.js';
import { exportAll, LOPSIDED, sampled } from '../support/exported.js';

const SIZE = { width: 12, height: 8 };

test('a recipe gives the same pixels from a file, a PNG, a link, standard input and flags', () => {
  const json = JSON.stringify(LOPSIDED);
  const { pollen, read } = workspace({ 'ma récette.json': Buffer.from(`\ufeff${json}\r\n`, 'utf16le') });
  const first = pollen(['render', 'ma récette.json', '-o', 'é/new folder/A.PNG', '--size', '12×8']);
  const png = read('é/new folder/A.PNG');
  expect([first.stdout, first.stderr]).toEqual(['é/new folder/A.PNG\n', '']);
  expect(largestDifference(decodePng(png).data, sampled(LOPSIDED, SIZE))).toBeLessThan(1e-5);

  const sources = [
    [['é/new folder/A.PNG']],
    [[recipeLink(LOPSIDED, 'https://example.org/')]],
    [['-'], png],
    [[JSON.stringify({ ...LOPSIDED, seed: 1, octaves: 1 }), '--set', 'seed=11', '--set=Octaves=4,5']],
  ];
  for (const [words, input] of sources) {
    pollen(['render', ...words, '-o', 'b.png', '--size', '12X8'], { input });
    expect(read('b.png')).toEqual(png);
  }
});

test('the size is 1024 unless it is given', () => {
  const { pollen, read } = workspace();
  pollen('render clouds -o a.png');
  expect(decodePng(read('a.png'))).toMatchObject({ width: 1024, height: 1024, depth: 8 });
});

test('several recipes are written in one call, each under its own name', () => {
  const { pollen, read, list } = workspace({
    '$&.json': { kind: 'curve', iterations: 2 },
    'b.json': { kind: 'tree', particles: 9 },
  });
  pollen('render $&.json b.json -o out/{name}.csv');
  expect(list()).toEqual(['$&.json', 'b.json', 'out', 'out/$&.csv', 'out/b.csv']);
  expect(String(read('out/$&.csv'))).toMatch(/^x,y\n0,0\n0.25,\S+\n0.5,\S+\n0.75,\S+\n1,\S+\n$/);
  expect(String(read('out/b.csv'))).toMatch(/^x,y,parent\n(\S+\n){10}$/);
});

test.each([
  {
    file: "-it's $(a) `b` *.png",
    width: 9,
    height: 5,
    map: 'normal',
    normalY: 'down',
    normalStrength: -2,
    samples: 3,
    depth: 16,
    grid: 'vertex',
  },
  { file: 'a.ktx2', width: 4, height: 3, slices: 6, layout: 'atlas', columns: 2, mipmaps: false, depth: 32 },
  { file: 'a {frame}.exr', width: 8, frames: 2, projection: 'sphere', chunks: [4, 2], chunk: [3, 0] },
])('the copied command for %j writes what the library does', async (options) => {
  const recipe = { ...LOPSIDED, name: `'; touch oops; "$(touch oops)\n` };
  const { shell, read, list } = workspace();
  const { files } = await exportAll(recipe, options);
  expect(shell(renderCommand(recipe, options)).status).toBe(0);
  expect(list()).toEqual(files.map(({ name }) => name));
  for (const { name, data } of files) expect(decodeFile(name, read(name)).data).toEqual(data);
});

test.each([
  'a.png --size 2048x1100',
  'a.exr --size 512x400x6 --map normal --depth 16',
  'a.ktx2 --size 1100x500 --chunks 2x1 --map color',
])('%s is the same file on any number of threads', (request) => {
  const { pollen, read } = workspace({ 'r.json': { ...LOPSIDED, octaves: 2 } });
  const [one, three] = [1, 3].map((threads) =>
    pollen(`render r.json --threads ${threads} -o ${threads}/${request}`).stdout.trim().split('\n'),
  );
  for (const [i, name] of one.entries()) expect(read(three[i]).equals(read(name))).toBe(true);
});

test.each([
  ['--tile', 'tile=true'],
  ['--tile false', 'tile=false'],
  ['--no-normalize', 'normalize=false'],
  ['--seed 7', 'seed=7'],
  ['--seed=7', 'seed=7'],
  ['--H -0.5', 'H=-0.5'],
  ['--warp 0.3', 'warp.strength=0.3'],
  ['--warp-octaves 3', 'warp.octaves=3'],
  ['--ramp fire', 'ramp=fire'],
])('%s points to --set %s, which works', (flag, setting) => {
  const { run, pollen } = workspace();
  const result = run(`render smoke ${flag} -o a.png --size 4`);
  expectFailure(result, 2, /unknown option/);
  expect(/use --set (.+)\n/.exec(result.stderr)[1]).toBe(setting);
  pollen(`render smoke --set ${setting} -o a.png --size 4`);
});

test('{seed} in a name is the seed after --set, beside {name}', () => {
  const { stdout, stderr } = workspace().pollen('render clouds marble -o {name}-{seed}.png --size 4 --set seed=7');
  expect([stdout, stderr]).toEqual(['clouds-7.png\nmarble-7.png\n', '']);
});

test('notes that are measured are the same on any number of threads', () => {
  const smooth = { ...LOPSIDED, octaves: 1 };
  const { pollen } = workspace({ 'r.json': { kind: 'pack', channels: { r: smooth, g: smooth } } });
  const [one, two] = [1, 2].map(
    (threads) => pollen(`render r.json -o a.ktx2 --no-mipmaps --size 1100 --threads ${threads}`).stderr,
  );
  expect(one).toMatch(/g is the same picture as r/);
  expect(two).toBe(one);
});

test('a PNG whose floats would fill 330 MB takes less than 250, and its last row is right', () => {
  const recipe = { kind: 'noise', dimensions: 2, octaves: 1, frequency: 0.5 };
  const { pollen, path } = workspace({
    'r.json': recipe,
    'peak.cjs': "process.on('exit', () => console.error(process.resourceUsage().maxRSS))",
  });
  const { stderr } = pollen('render r.json -o a.png --size 16384x5120 --threads 2', {
    node: ['--require', './peak.cjs'],
  });
  expect(Number(stderr.trim().split('\n').at(-1))).toBeLessThan(250e3);
  const row = execFileSync('sh', ['-c', 'pngtopam "$0" | tail -c 32768', path('a.png')]).swap16();
  expect(largestDifference(decodeFile('.r16', row).data, sampled(recipe, { width: 16384, height: 1 }))).toBeLessThan(
    1e-5,
  );
});

test('notes go to standard error, with no progress bar when that is not a terminal', () => {
  const { stdout, stderr } = workspace({ 'r.json': LOPSIDED }).pollen(
    'render r.json -o a.png --size 8x8x6 --set normalize=false --set gain=0.5',
  );
  expect(stdout).toBe('a.png\n');
  expect(stderr).toMatch(
    /^pollen: gain has no effect.*\npollen: an atlas of 3 columns x 2 rows.*\npollen: .*clipped.*set levels=.*\n$/,
  );
});

describe('a bad call or recipe gets status 2 and one line, and writes nothing', () => {
  test.each([
    ['render clouds', /-o noise.png/],
    ['render -o a.png', /missing required argument/],
    ['render clouds -o a.png --sise 4', /unknown option '--sise'.*--size/],
    ['render clouds -o a.png --width 512', /as --size WxH/],
    ['rendr clouds', /unknown command 'rendr'.*render/],
    ['render clowds -o a.png', /no file or preset named "clowds"; did you mean "clouds"/],
    ['render . -o a.png', /is a folder/],
    ['render bad.json -o a.png', /bad.json: broken JSON at line 2, column 1/],
    ['render - -o a.png', /empty/],
    ['render /dev/zero -o a.png', /larger than 32 MB/],
    ['render clouds -o a.png --size 1,024', /--size is "1,024"/],
    ['render clouds -o a.png --size 100000', /--size: width is 100000, but must be a whole number from 1 to 65536/],
    ['render clouds -o a.png --size 4 --size 8', /--size is given twice/],
    ['render clouds -o a.png --normal-y left', /--normal-y is "left", but must be up or down/],
    ['render clouds -o a.png --threads 0', /--threads is "0"/],
    ['render clouds -o a.png --samples 9', /--samples is "9", but must be a whole number from 1 to 8/],
    ['render clouds -o a.png --depth 32', /cannot hold depth 32/],
    ['render clouds -o a.png --set roughness=0.5', /use H = /],
    ['render clouds marble -o a.png', /put \{name\} in -o/],
    ['render clouds curve.json -o {name}.exr', /curve: .exr cannot hold a curve/],
    ['render curve.json -o ./curve.json', /is the recipe itself/],
    ['render clouds -o new/a.exr --depth 16 --size 2048 --set levels=[0,1e-9]', /half floats end/],
    ['shader curve.json', /only noise/],
    ['shader clouds --lang msl', /--lang is "msl"/],
    ['edit clouds --port 99999', /--port is "99999"/],
  ])('%s', (line, message) => {
    const { run, list } = workspace({ 'bad.json': '{ "kind": "noise"\n"H": 1 }', 'curve.json': { kind: 'curve' } });
    expectFailure(run(line, { node: ['--max-old-space-size=128'] }), 2, message);
    expect(list()).toEqual(['bad.json', 'curve.json']);
  });
});

test('the recipe is found in a PNG that is larger than any recipe', () => {
  const { pollen, read } = workspace({ 'r.json': LOPSIDED });
  pollen('render r.json -o a.png --size 4');
  const { stdout } = workspace({ 'big.png': Buffer.concat([read('a.png'), Buffer.alloc(40e6)]) }).pollen(
    'presets big.png',
  );
  expect(parseRecipe(stdout)).toEqual(parseRecipe(LOPSIDED));
});

// fflate, on which fast-png is built, silently loses bytes in a valid block of more than 131,072 literals.
test("a noisy PNG of several hundred kilobytes reads back in fast-png as the library's does", async () => {
  const recipe = { kind: 'noise', seed: 7, dimensions: 2, octaves: 9, ramp: 'terrain' };
  const { pollen, read } = workspace({ 'land.json': recipe });
  pollen('render land.json -o land.png --size 320');
  const { files } = await exportAll(recipe, { file: 'land.png', width: 320 });
  expect(decode(read('land.png')).data.every((code, i) => code === Math.round(255 * files[0].data[i]))).toBe(true);
});
