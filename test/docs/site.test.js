// The manual as pages of the editor's site.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { manual } from '../../scripts/plugins/manual.ts';
import { COARSE, SMALL } from '../editor/user.js';
import { ROOT, workspace } from '../support/command.js';
import { settled } from '../support/editor.js';
import { PAGES } from './pages.js';

const MEDIA_TYPES = { html: 'text/html', png: 'image/png', jpg: 'image/jpeg', svg: 'image/svg+xml' };

async function startCommand() {
  const [line] = await once(workspace().start('edit --port 0').stdout, 'data');
  return line.toString().trim();
}

async function startDevelopmentServer() {
  const server = await createServer({
    root: ROOT,
    configFile: false,
    plugins: [manual()],
    optimizeDeps: { noDiscovery: true },
    cacheDir: workspace().path('cache'),
    server: { host: '127.0.0.1', port: 0, watch: null, preTransformRequests: false },
  });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls.local[0];
}

test("the editor's help leads to a function's entry and its picture, and axe finds nothing there", async () => {
  const browser = await launchChromium('llvmpipe');
  onTestFinished(() => browser.close());
  const editor = await browser.newPage({ ...SMALL, ...COARSE });
  await editor.goto(await startCommand());
  await settled(editor);
  await editor.keyboard.press('?');

  for (const [name, heading] of [
    ['Tutorial', /island/],
    ['Properties', /Properties/],
    ['All pages', /Pollen/],
    ['Functions', /Functions/],
  ]) {
    const [page] = await Promise.all([editor.waitForEvent('popup'), editor.getByRole('link', { name }).click()]);
    await page.waitForLoadState();
    expect(await page.locator('h1').textContent()).toMatch(heading);
    if (name !== 'Functions') continue;

    const picture = page.locator('tr', { hasText: 'terraces(v, count' }).locator('img');
    expect(await picture.evaluate((image) => image.naturalWidth)).toBe(64);
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id }) => id)).toEqual([]);
  }
});

test.each([
  ['pollen edit', startCommand],
  ['the development server', startDevelopmentServer],
])('%s serves every page, anchor and picture that the contents lead to', async (_, start) => {
  const site = await start();
  const texts = new Map();
  async function visit({ origin, pathname, hash }) {
    if (!texts.has(pathname)) {
      const response = await fetch(origin + pathname);
      expect(response.headers.get('content-type'), pathname).toContain(MEDIA_TYPES[pathname.split('.').at(-1)]);
      texts.set(pathname, await response.text());
      const links = /^\/manual.*html$/.test(pathname)
        ? texts.get(pathname).matchAll(/(?:href|src)="(?!http)(.*?)"/g)
        : [];
      for (const [, link] of links) await visit(new URL(link, response.url));
    }
    if (hash) expect(texts.get(pathname).includes(`id="${hash.slice(1)}"`), pathname + hash).toBe(true);
  }
  await visit(new URL('manual/index.html', site));
  expect([...texts.values()].filter((text) => text.includes("Pollen's manual</title>"))).toHaveLength(PAGES.length);
});
