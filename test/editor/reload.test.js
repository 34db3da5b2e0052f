import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { frameSamples, SMALL } from './user.js';

const project = fileURLToPath(new URL('../..', import.meta.url));

test('editing a module deep in a shader reloads the development page with it', async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pollen-dev-')));
  for (const name of [
    'LICENSE',
    'index.html',
    'package.json',
    'vite.config.ts',
    'public',
    'scripts',
    'shaders',
    'src',
  ]) {
    cpSync(join(project, name), join(root, name), { recursive: true });
  }
  symlinkSync(join(project, 'node_modules'), join(root, 'node_modules'), 'junction');
  const server = await createServer({
    root,
    cacheDir: join(root, '.cache'),
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  });
  const browser = await launchChromium('llvmpipe');
  onTestFinished(async () => {
    await browser.close();
    await server.close();
    rmSync(root, { recursive: true });
  });
  await server.listen();
  const page = await browser.newPage(SMALL);
  page.setDefaultTimeout(90_000);
  await page.goto(recipeLink({ kind: 'noise', octaves: 0, ramp: ['#204060'] }, server.resolvedUrls.local[0]));
  expect((await frameSamples(page))[0].rgb).toEqual([0x20, 0x40, 0x60]);

  // The view's shader requires a module that requires this one.
  const module = join(root, 'shaders/color/ramp.glsl');
  const reloaded = page.waitForEvent('load');
  writeFileSync(
    module,
    readFileSync(module, 'utf8').replace(
      'return stopColor;',
      'return vec4(stopColor.z, stopColor.y, stopColor.x, 1.0);',
    ),
  );
  await reloaded;
  expect((await frameSamples(page))[0].rgb).toEqual([0x60, 0x40, 0x20]);
});
