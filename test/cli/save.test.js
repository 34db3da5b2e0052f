import { once } from 'node:events';
import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { expectFailure, workspace } from '../support/command.js';

test.each([
  ['SIGINT', 'clouds -o a.png --size 65536'],
  ['SIGTERM', 'clouds -o new/deeper/a.exr --size 65536 --threads 1'],
  ['SIGINT', 'tree.json -o a.png'],
])('%s during "render %s" leaves the old file and no litter', async (signal, request) => {
  const { start, list, read } = workspace({
    'a.png': 'old',
    'tree.json': { kind: 'tree', method: 'free', particles: 5e6 },
  });
  const child = start(`render ${request}`);
  await vi.waitFor(() => expect(list().join()).toContain('.tmp'), { timeout: 60_000 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect([list(), String(read('a.png'))]).toEqual([['a.png', 'tree.json'], 'old']);
});

test('running out of room leaves the old file and no litter, with status 1', () => {
  const { shell, list, read } = workspace({ 'a.png': 'old' });
  expectFailure(
    shell('ulimit -f 64; pollen render clouds -o a.png --size 2048'),
    1,
    /cannot write a.png: file too large/,
  );
  expect([list(), String(read('a.png'))]).toEqual([['a.png'], 'old']);
});

test('a folder or a file in the way is reported, with status 1', () => {
  const { run, path, list } = workspace({ file: 'old' });
  mkdirSync(path('a.png'));
  expectFailure(run('render clouds -o a.png --size 4'), 1, /cannot write a.png: it is a folder/);
  expectFailure(run('render clouds -o file/a.png --size 4'), 1, /cannot write file\/a.png: not a directory/);
  expect(list()).toEqual(['a.png', 'file']);
});

test('replacing a file keeps its permissions and any link to it', () => {
  const { pollen, path } = workspace({ 'real.r16': 'old' });
  chmodSync(path('real.r16'), 0o640);
  symlinkSync('real.r16', path('link.r16'));
  pollen('render clouds -o link.r16 --size 4');
  expect(lstatSync(path('link.r16')).isSymbolicLink()).toBe(true);
  expect(statSync(path('real.r16'))).toMatchObject({ size: 32, mode: 0o100640 });
});

test('a reader that stops early does not stop the files', () => {
  const { shell, list } = workspace();
  expect(shell('pollen render clouds -o a.png --size 4 --chunks 5x5 | true').stderr).toBe('');
  expect(list()).toHaveLength(25);
});
