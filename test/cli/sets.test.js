import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { expectFailure, workspace } from '../support/command.js';
import { COATED } from '../support/exported.js';

const OLD = { 'a_color.png': 'old', 'a_normal.png': 'old' };
const SET = 'render clouds -o a_{map}.png --map roughness,color,normal';
const preloaded = { node: ['--require', './before.cjs'] };

function expectOldSet({ list, read }, ...others) {
  expect(list()).toEqual([...Object.keys(OLD), ...others].sort());
  expect(Object.keys(OLD).map((name) => String(read(name)))).toEqual(['old', 'old']);
}

test('a set replaces an old one, names its files, and is the same on any number of threads', () => {
  const { pollen, read, list } = workspace({ ...OLD, 'coat.json': COATED });
  const line = 'render coat.json --map color,normal,orm --size 1024x700 -o';
  expect(pollen(`${line} a_{map}.png --threads 3`).stdout).toBe('a_color.png\na_normal.png\na_orm.png\n');
  pollen(`${line} b_{map}.png --threads 1`);
  for (const map of ['color', 'normal', 'orm']) expect(read(`a_${map}.png`).equals(read(`b_${map}.png`))).toBe(true);
  expect(list()).toHaveLength(7);
});

test('running out of room for one map leaves the whole of the old set', () => {
  const folder = workspace(OLD);
  expectFailure(folder.shell(`ulimit -f 64; pollen ${SET} --size 512`), 1, /file too large/);
  expectOldSet(folder);
});

test('a folder in the way of a later chunk leaves no part of the set', () => {
  const folder = workspace();
  mkdirSync(folder.path('a_normal_x1_y0.png'));
  expectFailure(folder.run(`${SET} --size 4 --chunks 2x1`), 1, /a_normal_x1_y0.png: it is a folder/);
  expect(folder.list()).toEqual(['a_normal_x1_y0.png']);
});

test('if the last file cannot be renamed, the old set comes back', () => {
  const folder = workspace({
    ...OLD,
    'before.cjs': `
      const fs = require('node:fs');
      const { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (from.endsWith('.tmp') && to.endsWith('normal.png')) throw Object.assign(new Error(), { errno: -5 });
        renameSync(from, to);
      };
      require('node:module').syncBuiltinESMExports();`,
  });
  expectFailure(folder.run(`${SET} --size 4`, preloaded), 1, /cannot write a_normal.png/);
  expectOldSet(folder, 'before.cjs');
});

test('Ctrl-C leaves the old set and no litter', async () => {
  const folder = workspace(OLD);
  const child = folder.start(`${SET} --size 32768 --threads 1`);
  await vi.waitFor(() => expect(folder.list()).toHaveLength(5), { timeout: 60_000 });
  child.kill('SIGINT');
  await once(child, 'exit');
  expectOldSet(folder);
});

test("an image that only the material reads is made once, under a terminal's progress bar", () => {
  const nodes = { land: 'x', veins: { kind: 'tree', particles: 10_000, resolution: 256 } };
  const { pollen } = workspace({
    'veined.json': { kind: 'graph', nodes, output: 'land', material: { roughness: 'veins' } },
    // A clock that runs by the looks at it makes any work seem slow.
    'before.cjs': `
      let now = 0;
      performance.now = () => (now += 2);
      process.stderr.isTTY = true;`,
  });
  const { stderr } = pollen('render veined.json -o a.png --map roughness --size 1100 --threads 2', preloaded);
  const percents = [...stderr.matchAll(/(\d+)%/g)].map(([, percent]) => Number(percent));
  expect(percents).toEqual(percents.toSorted((a, b) => a - b));
  // Making images is the first 70%.
  expect(new Set(percents.filter((percent) => percent < 70)).size).toBeGreaterThan(1);
});

test('workers use the images that the main thread made', () => {
  const worn = { kind: 'erosion', source: 'land', resolution: 32 };
  const { pollen, read } = workspace({
    'r.json': { kind: 'graph', nodes: { land: 'x * y', worn }, output: 'worn', material: { roughness: 'worn.flow' } },
    // The images that workers are posted become 0, which shows in any band that a worker made from them.
    'before.cjs': `
      const { prototype } = require('node:worker_threads').Worker;
      const { postMessage } = prototype;
      prototype.postMessage = function (message) {
        const blank = ([key, image]) => [key, { ...image, data: new Float32Array(image.data.length) }];
        postMessage.call(this, message instanceof Map ? new Map([...message].map(blank)) : message);
      };`,
  });
  const line = (folder, threads) =>
    `render r.json --map value,roughness --size 2048 --threads ${threads} -o ${folder}/{map}.r16`;
  pollen(line('one', 1));
  pollen(line('two', 2));
  pollen(line('blank', 2), preloaded);
  const isSame = (folder, map) => read(`${folder}/${map}.r16`).equals(read(`one/${map}.r16`));
  expect([isSame('two', 'value'), isSame('two', 'roughness'), isSame('blank', 'value')]).toEqual([true, true, false]);
});

test('the glTF library is loaded only for a .glb', () => {
  const { pollen, run } = workspace({
    'hooks.mjs': `export const resolve = (name, context, next) =>
      name.includes('gltf-transform') ? Promise.reject(new Error('glTF was loaded')) : next(name, context);`,
    'before.mjs': "(await import('node:module')).register('./hooks.mjs', import.meta.url);",
  });
  const hooked = { node: ['--import', './before.mjs'] };
  pollen(`${SET} --size 4`, hooked);
  expectFailure(run('render clouds -o a.glb --size 4', hooked), 1, /glTF was loaded/);
});
