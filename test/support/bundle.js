import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { launchChromium } from '../../scripts/chromium.js';
import { glsl } from '../../scripts/plugins/glsl.ts';
import { kernel } from '../../scripts/plugins/kernel.ts';
import { shaders } from '../../scripts/plugins/shaders.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** One script that holds the module at `entry`, a path from the project's root, and all that it imports. */
export async function bundle(entry, format) {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [glsl(), kernel(), shaders()],
    build: { write: false, minify: false, lib: { entry, name: 'pollen', formats: [format] } },
  });
  return output[0].code;
}

/** The module as users get it. The test runner's own imports go through getters, which is many times slower. */
export async function bundled(entry) {
  const folder = mkdtempSync(join(tmpdir(), 'pollen-bundle-'));
  try {
    writeFileSync(join(folder, 'bundle.cjs'), await bundle(entry, 'cjs'));
    return createRequire(import.meta.url)(join(folder, 'bundle.cjs'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** WebGPU needs a secure origin, hence localhost. No request leaves the browser. */
export async function blankPage(browser) {
  const page = await browser.newPage();
  await page.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
  await page.goto('http://localhost/');
  return page;
}

/** A blank page with the exports of `entry` as `window.pollen`. */
export async function pageWith(entry, driver) {
  const content = await bundle(entry, 'iife');
  const browser = await launchChromium(driver);
  const page = await blankPage(browser);
  await page.addScriptTag({ content });
  return { page, close: () => browser.close() };
}
