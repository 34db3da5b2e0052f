// Remakes the screenshots of the editor under docs/images, from a fresh build in a real browser.
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { launchChromium } from './chromium.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const images = `${root}docs/images`;
const config = { root, logLevel: 'error', build: { outDir: 'node_modules/.cache/pictures' } } as const;

mkdirSync(images, { recursive: true });
await build(config);
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
const browser = await launchChromium('llvmpipe');
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(120_000);
  const press = async (name: string): Promise<void> => {
    await page.getByRole('button', { name, exact: true }).click();
    await page.waitForSelector('#picture[aria-busy="false"]');
  };
  await page.goto(server.resolvedUrls?.local[0] ?? '');

  for (const name of ['Terrain', 'Combine', 'Fall off', 'Terrace']) await press(name);
  // The cards' pictures come from a worker of their own.
  await page.waitForTimeout(3000);
  await page.screenshot({ path: `${images}/editor.png` });

  await page.setViewportSize({ width: 1280, height: 1100 });
  await press('Presets');
  await page.waitForSelector('.cards');
  await page.waitForFunction(() => !document.querySelector('.thumbnail img:not([src])'));
  await page.mouse.move(0, 0);
  // Noise hardly compresses without loss.
  await page.getByRole('dialog').screenshot({ path: `${images}/gallery.jpg`, quality: 75 });
} finally {
  await browser.close();
  await server.close();
}
console.log(`Wrote editor.png and gallery.jpg to ${images}`);
