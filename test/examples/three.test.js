import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

test('the three.js example streams chunks that meet, with trees on them, a million units out', async () => {
  const outDir = mkdtempSync(join(tmpdir(), 'pollen-three-'));
  const root = fileURLToPath(new URL('../../examples/three', import.meta.url));
  const config = { root, configFile: false, logLevel: 'error', build: { outDir, minify: false } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchChromium('llvmpipe');
  onTestFinished(async () => {
    await Promise.all([browser.close(), server.close()]);
    rmSync(outDir, { recursive: true });
  });

  const page = await browser.newPage({ viewport: { width: 480, height: 300 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  // The test draws the frames, and looks into the scene.
  await page.route('**/index-*.js', async (route) => {
    const response = await route.fetch();
    const exposed = 'window.flight = { fly, chunks, pending, camera, groundAt }';
    await route.fulfill({ response, body: (await response.text()).replace('renderer.setAnimationLoop(fly)', exposed) });
  });
  await page.goto(`${server.resolvedUrls.local[0]}?x=1000000`);

  async function flyTo(time) {
    await page.evaluate((now) => flight.fly(now), time);
    await page.waitForFunction(() => flight.pending.size === 0);
    return page.evaluate((now) => {
      flight.fly(now);
      const { chunks, camera, groundAt } = flight;
      const heightOf = ({ ground }, i, j) => ground.geometry.attributes.position.getZ(65 * j + i);
      const [seams, treeGaps] = [[], []];
      for (const chunk of chunks.values()) {
        const [east, north] = [`${chunk.column + 1},${chunk.row}`, `${chunk.column},${chunk.row + 1}`].map((key) =>
          chunks.get(key),
        );
        for (let k = 0; k <= 64; k++) {
          if (east) seams.push(heightOf(chunk, 64, k) - heightOf(east, 0, k));
          if (north) seams.push(heightOf(chunk, k, 64) - heightOf(north, k, 0));
        }
        for (let tree = 0; tree < chunk.trees.count; tree++) {
          const [x, y, z] = chunk.trees.instanceMatrix.array.subarray(16 * tree + 12);
          treeGaps.push(Math.abs(z - heightOf(chunk, 512 * x, 512 * y)));
        }
      }
      const { x, y, z } = camera.position;
      return { keys: [...chunks.keys()], seams: [...new Set(seams)], treeGaps, clearance: z - groundAt(x, y) };
    }, time);
  }

  const [first, later] = [await flyTo(0), await flyTo(60_000)];
  for (const { keys, seams, treeGaps, clearance } of [first, later]) {
    expect(keys.length).toBeGreaterThan(60);
    expect(seams).toEqual([0]);
    expect(treeGaps.length).toBeGreaterThan(1000);
    expect(Math.max(...treeGaps)).toBeLessThan(1e-6);
    expect(clearance).toBeGreaterThan(0.01);
  }
  expect(later.keys.filter((key) => first.keys.includes(key))).toEqual([]);

  // The sky is blue, and land is not.
  const { data, channels } = decode(await page.screenshot());
  const land = data.filter((red, at) => at % channels === 0 && data[at + 2] < red + 20).length;
  expect(land / (data.length / channels)).toBeGreaterThan(0.3);
  expect(errors).toEqual([]);
});
