// The reference is made from the doc comments, so these are the comments' examples.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as gpu from '../../dist/lib/gpu/index.js';
import * as library from '../../dist/lib/index.js';
import { blocksIn, codeUnder, read } from './pages.js';
import { gpuPage, installed } from './run.js';

const PAGE = 'docs/api.md';

/** `run` gives the lines that code logs. Where a comment follows a log, it says what is logged. */
async function checkExample(name, run) {
  const code = codeUnder(PAGE, `\`${name}\``, 'js');
  expect(code).toMatch(new RegExp(`import {[^}]*\\b${name}\\b.*\\b${name}\\b`, 's'));
  const promised = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => line);
  expect(await run(code)).toEqual(expect.arrayContaining(promised));
}

test.each(Object.keys(library))('%s has an example, which runs', (name) =>
  checkExample(name, (code) => {
    const { status, stdout, stderr } = installed()('js', code);
    expect([status, stderr]).toEqual([0, '']);
    return stdout.split('\n');
  }),
);

describe('in a browser', () => {
  let page;
  beforeAll(async () => {
    page = await gpuPage();
  });
  afterAll(() => page.close());

  test.each(Object.keys(gpu))('%s has an example, which runs', (name) => checkExample(name, page.run));
});

test('the reference shows every type that it names, and no private constant', () => {
  const code = blocksIn(read(PAGE))
    .flatMap(({ language, code }) => (language === 'ts' ? code : []))
    .join('\n')
    .replace(/\/\*.*?\*\/|'[^']*'|"[^"]*"/gs, '');
  expect(code.match(/typeof \w+/g)).toBeNull();
  // After a keyword, or as a type's parameter.
  const declared = code.match(/(?<=\b(?:type|interface|class) |\b(?:type|interface|function) \w+<|\[(?=\w+ in ))\w+/g);
  const isBuiltIn = (name) =>
    name in globalThis ||
    /^(Partial|Record|Exclude|Omit|Pick|Readonly\w*|\w*Iterable|ArrayLike|ArrayBufferView|GPU\w+|WebGL(2\w+|Texture))$/.test(
      name,
    );
  const isRecipe = (name) => /^(Noise|Graph|Curve|Tree|Surface|Pack|Blue|Bitmap)(Input|Recipe)$/.test(name);
  const named = new Set(code.match(/\b[A-Z]\w+/g));
  expect([...named].filter((name) => !declared.includes(name) && !isBuiltIn(name) && !isRecipe(name))).toEqual([]);
});
