import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../scripts/chromium.js';
import type { GraphInput } from '../src/recipe/graph/nodes.ts';
import { recipeLink } from '../src/recipe/read/index.ts';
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

/**
 * Stops the page's frames at its first picture, so that what waits for that picture is never fetched. Long timers are
 * dropped too: one shows the controls when the picture is late, as it may be on a busy machine.
 */
const HALT_AT_PICTURE = `
  const { setTimeout: later } = window;
  window.setTimeout = (work, delay) => (delay >= 1000 ? 0 : later(work, delay));
  const { drawArrays } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (...given) {
    window.requestAnimationFrame = () => 0;
    console.log('picture');
    drawArrays.apply(this, given);
  };`;

/** The gzipped bytes of each file that the page at `address` and its workers fetch before its first picture. */
export async function firstLoad(browser: Browser, address: string): Promise<Map<string, number>> {
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  try {
    const fetched = new Set<string>();
    page.context().on('request', (request) => fetched.add(request.url()));
    await page.addInitScript(HALT_AT_PICTURE);
    const pictured = page.waitForEvent('console', { predicate: (line) => line.text() === 'picture', timeout: 60_000 });
    await Promise.all([pictured, page.goto(address, { waitUntil: 'networkidle' })]);
    // A worker that has been started counts in full, even if the picture came first.
    await Promise.all(page.workers().map((worker) => worker.evaluate('import(location.href).then(() => {})')));
    const sizes = new Map<string, number>();
    for (const url of fetched) sizes.set(url, gzipSync(await (await page.request.get(url)).body()).length);
    return sizes;
  } finally {
    await page.close();
  }
}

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

interface TraceEvent {
  tid: number;
  /** The thread's own time, in microseconds. */
  tdur?: number;
  args: { name?: string };
}

/** The most processor time that one task of the page takes. A software GPU makes tasks last longer, by taking their core. */
async function heaviestTaskOf(browser: Browser, page: Page, action: () => Promise<void>): Promise<number> {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await longTasksOf(page, action);
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threads = events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid);
  return events.reduce((most, { tid, tdur = 0 }) => (threads.includes(tid) ? Math.max(most, tdur / 1000) : most), 0);
}

/** Controls are found by CSS here. A search by role runs in the page, and among 120 cards is a long task itself. */
async function dragSlider(page: Page, name = 'Roughness'): Promise<void> {
  const box = await page.locator(`[role="slider"][aria-label="${name}"]`).boundingBox();
  if (!box) throw new Error('The slider is not shown');
  await page.mouse.move(box.x + box.width / 4, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.75, box.y + box.height / 2, { steps: 30 });
  await page.mouse.up();
}

/** 24 noises, each shaped by three formulas and mixed into the ones before it: 120 nodes. */
function largeGraph(): GraphInput {
  const layers = Array.from({ length: 24 }, (_, i) => ({
    [`noise${i}`]: { kind: 'noise', seed: i, dimensions: 2, octaves: 1, frequency: 2 + i },
    [`ridge${i}`]: `ridge(noise${i})`,
    [`bias${i}`]: `bias(ridge${i}, 0.4)`,
    [`steps${i}`]: `terraces(bias${i}, count)`,
    [`sum${i}`]: `mix(${i > 0 ? `sum${i - 1}` : 0.5}, steps${i}, 0.2)`,
  }));
  return { kind: 'graph', params: { count: 8 }, nodes: Object.assign({}, ...layers) };
}

async function editGraph(page: Page): Promise<void> {
  await dragSlider(page, 'Count');
  await page.locator('.steps').getByText('Terrace', { exact: true }).click();
  await page.locator('.viewport').hover();
  for (let i = 0; i < 10; i++) await page.mouse.wheel(0, 60);
}

type Visit = Record<'first' | 'bytes' | 'heaviest', number> & Record<'drag' | 'growth' | 'graph', number[]>;

/** One visit in a new browser, with nothing cached. */
async function visit(address: string): Promise<Visit> {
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
    await page.goto(recipeLink(largeGraph(), address));
    await page.waitForSelector('#nodes[aria-busy="false"]');
    const graph = await longTasksOf(page, () => editGraph(page));
    await page.keyboard.press('Control+z');
    const heaviest = await heaviestTaskOf(browser, page, () => editGraph(page));
    const sizes = [...(await firstLoad(browser, address)).values()];
    return { first, drag, growth, graph, heaviest, bytes: sizes.reduce((sum, size) => sum + size) };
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
  const visits: Visit[] = [];
  try {
    while (visits.length < ROUNDS) visits.push(await visit(server.resolvedUrls?.local[0] ?? ''));
  } finally {
    await server.close();
  }
  const tasks = (key: 'drag' | 'growth' | 'graph'): string => {
    const all = visits.flatMap((one) => one[key]);
    return all.length > 0
      ? `${all.length} in ${ROUNDS} runs, of up to ${Math.max(...all)} ms`
      : `none in ${ROUNDS} runs`;
  };
  return [
    ['From loading to the first draw', `${median(visits.map(({ first }) => first)).toFixed(0)} ms`, '1,000 ms'],
    ['Main-thread tasks above 50 ms while a slider is dragged', tasks('drag'), 'none'],
    ['The same while a tree grows', tasks('growth'), 'none'],
    ['The same while a graph of 120 nodes is edited and zoomed', tasks('graph'), 'none'],
    [
      "The most processor time of one of that graph's tasks",
      `${Math.max(...visits.map(({ heaviest }) => heaviest)).toFixed(0)} ms`,
      '50 ms',
    ],
    ['Fetched before the first picture, gzipped', `${(visits[0].bytes / 1000).toFixed(0)} kB`, '220 kB'],
  ];
}
