// The editor against that of version 1.1: how soon it shows a first picture, and a material after an edit.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from '../scripts/chromium.js';
import { type Contest, median, type Timing } from './measure.ts';
import { buildReleased } from './released.ts';

const ROUNDS = 7;
const VIEWPORT = { width: 1280, height: 720 };

/** Notes when the page first draws, and when it has last become idle and the GPU has done its drawing. */
const WATCH = `
  const { drawArrays } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (...given) {
    window.firstDraw ??= performance.now();
    drawArrays.apply(this, given);
  };
  addEventListener('keydown', () => (window.pressed = performance.now()), true);
  new MutationObserver(() => {
    if (window.picture?.ariaBusy !== 'false' || !(window.pressed > (window.shown ?? 0))) return;
    const gl = picture.getContext('webgl2');
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    window.shown = performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['aria-busy'] });`;

function releasedEditor(): string {
  const folder = resolve(buildReleased(), '../..');
  const built = resolve(folder, 'dist/editor');
  if (!existsSync(built))
    execFileSync(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build'], { cwd: folder });
  return built;
}

/** A link to a preset as version 1.1 has it, which both editors can open. */
async function presetLink(preset: string, address: string): Promise<string> {
  const load = (path: string) => import(pathToFileURL(resolve(buildReleased(), path)).href);
  const [{ recipeLink }, { PRESETS }] = [await load('index.js'), await load('../../src/recipe/presets/index.ts')];
  return recipeLink(PRESETS[preset], address);
}

/** `prepare` readies one editor, and gives the function that times it once. The two then take turns. */
async function raceEditors(
  prepare: (browser: Browser, address: string) => Promise<() => Promise<number>>,
): Promise<Timing> {
  const { preview } = await import('vite');
  const serve = (outDir: string) =>
    preview({ configFile: false, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
  const servers = [await serve('dist/editor'), await serve(releasedEditor())];
  const browser = await launchChromium('llvmpipe', ['--disable-gpu-compositing']);
  try {
    const sides = [];
    for (const server of servers) sides.push(await prepare(browser, server.resolvedUrls?.local[0] ?? ''));
    const times: number[][] = [[], []];
    for (let round = 0; round <= ROUNDS; round++) for (const [i, time] of sides.entries()) times[i].push(await time());
    const [ours, theirs] = times.map((each) => median(each.slice(1)));
    return { ours, theirs };
  } finally {
    await browser.close();
    for (const server of servers) await server.close();
  }
}

async function openPage(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.addInitScript(WATCH);
  await page.goto(address);
  return page;
}

/** Waits for the picture, and then for whatever else an edit has set going, such as the cards' pictures. */
async function rested(page: Page): Promise<void> {
  await page.waitForSelector('#picture[aria-busy="false"]', { timeout: 120_000 });
  await page.waitForTimeout(800);
}

function sliderContest(preset: string, slider: string, what: string, target?: number): Contest {
  return {
    work: `the editor on llvmpipe, from a slider to a sharp, lit ${preset} of 1024², ${what}`,
    against: `version 1.1, ${preset}, ${what}`,
    target,
    run: () =>
      raceEditors(async (browser, address) => {
        const page = await openPage(browser, await presetLink(preset, address));
        await page.getByRole('button', { name: 'Lit', exact: true }).click();
        await page.getByRole('slider', { name: slider, exact: true }).focus();
        await page.waitForTimeout(3000);
        await rested(page);
        return async () => {
          await page.keyboard.press('ArrowRight');
          await page.waitForFunction('window.shown > window.pressed', undefined, { polling: 200 });
          await rested(page);
          return page.evaluate<number>('shown - pressed');
        };
      }),
  };
}

function firstPictureContest(preset: string): Contest {
  return {
    work: `the editor on llvmpipe, from loading a link to ${preset} to its first picture`,
    against: `version 1.1, first picture of ${preset}`,
    target: 1,
    run: () =>
      raceEditors(async (browser, address) => async () => {
        const page = await openPage(browser, await presetLink(preset, address));
        await rested(page);
        return page.evaluate<number>('firstDraw').finally(() => page.close());
      }),
  };
}

export const EDITOR_CONTESTS: Contest[] = [
  sliderContest('cobblestones', 'Earth', 'heights and colours', 3),
  sliderContest('rusty-iron', 'Rust', 'heights and colours', 3),
  sliderContest('brick-wall', 'Mortar', 'heights and colours', 3),
  firstPictureContest('islands'),
  firstPictureContest('cobblestones'),
];
