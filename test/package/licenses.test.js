import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';

test.each([
  ['lib', ['fft.js']],
  ['editor', ['fft.js', 'tweakpane']],
])('dist/%s ships the notice of every package that is built into it', (build, withNoFile) => {
  const [, ...entries] = readFileSync(join(ROOT, 'dist', build, 'licenses.md'), 'utf8').split(/^## (?=\S+ - \d)/m);
  const nameOf = (entry) => entry.split(' ')[0];
  expect(entries.map(nameOf)).toEqual(expect.arrayContaining(withNoFile));
  const isWhole = (entry) => /copyright/i.test(entry) && /warrant/i.test(entry);
  expect(entries.filter((entry) => !isWhole(entry)).map(nameOf)).toEqual([]);
});
