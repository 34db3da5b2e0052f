import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { trapNotes } from '../../src/notes/traps.ts';
import { ROOT } from '../support/command.js';
import { canRun } from '../support/tools.js';
import { blocksIn, PAGES, read } from './pages.js';
import { gpuPage, installed } from './run.js';

/** Code for an engine needs that engine, so the tests in test/engines and test/backends/codegen run it. */
const isForEngine = ({ language }, page) =>
  /^(c|csharp|gd\w+|glsl|hlsl|wgsl)$/.test(language) || page.startsWith('docs/engines/three');

/** The notes that an example may get, since they only say how a file is laid out. */
const LAYOUT_NOTE = /^pollen: (an atlas of|a volume of|\d+ (frames|slices) of)/;

async function runInBrowser(code) {
  const { run, close } = await gpuPage();
  onTestFinished(close);
  await run(code);
}

test('the generated pages are not stale', () => {
  const script = [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), 'scripts/reference/main.ts', '--check'];
  const { status, stderr } = spawnSync(process.execPath, script, { cwd: ROOT, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksIn(read(page)).filter(
    (block) => block.language !== 'text' && !isForEngine(block, page) && page !== 'docs/api.md',
  );

  test.runIf(blocks.length > 0)('its examples run as written, and get no warning', async () => {
    const run = installed();
    for (const { language, code } of blocks) {
      // Lines of npm set the project up, and one of them is what runs this test.
      if (/^npm /.test(code) || (/^parallel /.test(code) && !canRun('parallel'))) continue;
      if (language === 'json') expect(trapNotes(parseRecipe(code))).toEqual([]);
      else if (code.includes('pollen-noise/gpu')) await runInBrowser(code);
      else {
        const { status, stderr } = run(language, code);
        expect(status, `${code}\n${stderr}`).toBe(0);
        const notes = stderr.split('\n').filter((line) => line.startsWith('pollen:') && !LAYOUT_NOTE.test(line));
        expect(notes, code).toEqual([]);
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
