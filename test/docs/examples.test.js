import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pageWith } from '../../scripts/bundle.ts';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { CLI, ENV, ROOT, workspace } from '../support/command.js';
import { canRun } from '../support/tools.js';
import { blocksIn, PAGES, read } from './pages.js';

/** Code for an engine needs that engine, so the tests in test/engines and test/backends/codegen run it. */
const isForEngine = ({ language }, page) =>
  /^(gd\w+|glsl|hlsl|wgsl)$/.test(language) || page === 'docs/engines/three.md';

/** An empty folder in which the package is installed, and a way to run a program there. */
function installed() {
  const { path } = workspace();
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, path('node_modules/pollen-noise'));
  writeFileSync(path('node_modules/.bin/pollen'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...ENV, PATH: path('node_modules/.bin') + delimiter + process.env.PATH };
  return (program, ...args) => spawnSync(program, args, { cwd: path('.'), env, encoding: 'utf8' });
}

async function runInBrowser(code) {
  const { page, close } = await pageWith('dist/lib/gpu/index.js', 'webgpu');
  onTestFinished(close);
  await page.evaluate(`(async () => { ${code.replace(/import (.*) from .*/, 'const $1 = pollen;')} })()`);
}

test('the generated pages are not stale', () => {
  const script = [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), 'scripts/reference/main.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, script, { cwd: ROOT, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksIn(read(page)).filter((block) => !isForEngine(block, page) && page !== 'docs/api.md');

  test.runIf(blocks.length > 0)('its examples run as written', async () => {
    const run = installed();
    for (const { language, code } of blocks) {
      // Lines of npm set the project up, and one of them is what runs this test.
      if (/^npm /.test(code) || (/^parallel /.test(code) && !canRun('parallel'))) continue;
      if (language === 'json') expect(parseRecipe(code).version).toBe(1);
      else if (code.includes('pollen-noise/gpu')) await runInBrowser(code);
      else {
        const { status, stderr } =
          language === 'js' ? run(process.execPath, '--input-type=module', '-e', code) : run('bash', '-ec', code);
        expect(status, `${code}\n${stderr}`).toBe(0);
      }
    }
  });

  test('its links and pictures lead somewhere', () => {
    const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(ROOT, target))) return true;
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-');
      return (
        anchor &&
        !read(target)
          .match(/^#+ .*/gm)
          .map(slug)
          .includes(anchor)
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
