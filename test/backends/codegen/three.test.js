import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../../scripts/chromium.js';

test('in the three.js example, markers that the sampler places lie half sunk in the terrain that the shader draws', async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'pollen-three-'));
  const root = fileURLToPath(new URL('../../../examples/three', import.meta.url));
  const config = { root, configFile: false, logLevel: 'error', build: { outDir, minify: false } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchChromium('llvmpipe');
  onTestFinished(async () => {
    await Promise.all([browser.close(), server.close()]);
    rmSync(outDir, { recursive: true });
  });

  /** Pixels of the markers in the first frame, after `edit` has changed the example's code. */
  async function markerPixels(edit) {
    const page = await browser.newPage({ viewport: { width: 480, height: 360 } });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.route('**/*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: edit((await response.text()).replaceAll('time / 9e3', '0')) });
    });
    await page.goto(server.resolvedUrls.local[0]);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const { data, channels } = decode(await page.screenshot());
    await page.close();
    expect(errors).toEqual([]);
    return data.filter((red, at) => at % channels === 0 && red > 200 && data[at + 1] < 60).length;
  }

  const sunk = await markerPixels((code) => code);
  const whole = await markerPixels((code) => code.replace('add(terrain, ', 'add('));
  const lowered = await markerPixels((code) => code.replace('noise(u, v) * HEIGHT', '$& - 0.03'));
  // From above at a slant, a half-sunk ball shows three quarters of its disc or so.
  expect(sunk / whole).toBeGreaterThan(0.6);
  expect(sunk / whole).toBeLessThan(0.9);
  expect(lowered / whole).toBeLessThan(0.1);
});
