import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { launchChromium } from '../scripts/chromium.js';
import { median } from './measure.ts';

const FOLDER = 'dist/editor';
const ROUNDS = 5;

/** Notes when the page first draws, and each task above 50 ms, which is the least that a browser reports. */
const WATCH = `
  window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' });
  const { drawArrays } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (...given) {
    window.firstDraw ??= performance.now();
    drawArrays.apply(this, given);
  };`;

async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(300);
  await page.waitForSelector('#picture[aria-busy="false"]');
}

async function longTasksOf(page: Page, action: () => Promise<void>): Promise<number[]> {
  await settled(page);
  await page.evaluate('longTasks.length = 0');
  await action();
  await settled(page);
  return page.evaluate('longTasks');
}

async function dragSlider(page: Page): Promise<void> {
  const box = await page.getByRole('slider', { name: 'Roughness' }).boundingBox();
  if (!box) throw new Error('The slider is not shown');
  await page.mouse.move(box.x + box.width / 4, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.75, box.y + box.height / 2, { steps: 30 });
  await page.mouse.up();
}

/** One visit in a new browser, with nothing cached. */
async function visit(address: string): Promise<{ first: number; drag: number[]; growth: number[] }> {
  const browser = await launchChromium('swiftshader');
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript(WATCH);
    // The browser's own start-up is not the page's.
    await page.waitForTimeout(3000);
    await page.goto(address);
    const drag = await longTasksOf(page, () => dragSlider(page));
    const first = await page.evaluate<number>('firstDraw');
    await page.getByText('Tree', { exact: true }).click();
    const growth = await longTasksOf(page, () => page.getByRole('button', { name: 'New sample' }).click());
    return { first, drag, growth };
  } finally {
    await browser.close();
  }
}

/** Rows of a name, a figure and an aim, for the built editor on SwiftShader. */
export async function measureEditor(): Promise<string[][]> {
  const { preview } = await import('vite');
  const server = await preview({
    configFile: false,
    build: { outDir: FOLDER },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const visits: Awaited<ReturnType<typeof visit>>[] = [];
  try {
    while (visits.length < ROUNDS) visits.push(await visit(server.resolvedUrls?.local[0] ?? ''));
  } finally {
    await server.close();
  }
  const tasks = (key: 'drag' | 'growth'): string => {
    const all = visits.flatMap((one) => one[key]);
    return all.length > 0
      ? `${all.length} in ${ROUNDS} runs, of up to ${Math.max(...all)} ms`
      : `none in ${ROUNDS} runs`;
  };
  const files = readdirSync(FOLDER, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(file.parentPath, file.name))).length, 0);
  return [
    ['From loading to the first draw', `${median(visits.map(({ first }) => first)).toFixed(0)} ms`, '1,000 ms'],
    ['Main-thread tasks above 50 ms while a slider is dragged', tasks('drag'), 'none'],
    ['The same while a tree grows', tasks('growth'), 'none'],
    ['The whole site, gzipped', `${(bytes / 1000).toFixed(0)} kB`, '200 kB'],
  ];
}
