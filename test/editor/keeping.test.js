// Work is never lost, the editor outlives faults, and everyone can use it.

import { createRequire } from 'node:module';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { firstLoad } from '../../bench/editor.ts';
import { createNoise } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { downloaded, paste, settled, startEditor } from '../support/editor.js';
import {
  COARSE,
  control,
  dragAcross,
  drop,
  expectMessage,
  expectRecipe,
  gapOnScreen,
  gpuWorker,
  grey,
  onDevice,
  press,
  SMALL,
  type,
} from './user.js';

const RECIPE = { kind: 'noise', seed: 5, frequency: 2, octaves: 2 };

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(() => editor.close());
afterEach(async () => {
  expect(page?.errors ?? []).toEqual([]);
  await page?.context().close();
});

async function open(options) {
  page = await editor.open({ ...SMALL, ...COARSE, hash: recipeLink(RECIPE), ...options });
}
const script = (code) => ({ before: (fresh) => fresh.addInitScript(code) });
const expectPicture = async (recipe) => expect(await gapOnScreen(page, grey(createNoise(recipe)))).toBeLessThan(3);

describe('work', () => {
  test('is there after a reload, on a later visit, and behind a link that replaced it', async () => {
    await open();
    await type(page, 'Seed', '77');
    await expectRecipe(page, { seed: 77 });
    await page.reload();
    await expectPicture({ ...RECIPE, seed: 77 });
    await page.goto('about:blank');
    await page.goto(editor.url);
    await expectPicture({ ...RECIPE, seed: 77 });
    await page.goto(recipeLink({ ...RECIPE, seed: 1 }, editor.url));
    await expectPicture({ ...RECIPE, seed: 1 });
    for (const seed of [77, 5]) {
      await press(page, 'Undo');
      await expectRecipe(page, { seed });
    }
  });

  test('has a history, a frame and a view in each tab, and a new tab starts from the latest', async () => {
    await open();
    await type(page, 'Seed', '6');
    await press(page, 'Tiled');
    const other = await page.context().newPage();
    await other.goto(editor.url);
    expect(await control(other, 'textbox', 'Seed').inputValue()).toBe('6');
    for (const seed of ['7', '8']) await type(other, 'Seed', seed);
    await press(other, 'Export');
    await press(other, '256');
    await other.close();

    await page.reload();
    await settled(page);
    expect(await control(page, 'button', 'Tiled').getAttribute('aria-pressed')).toBe('true');
    expect(await page.locator('.frame').textContent()).toBe('1024 × 1024');
    await press(page, 'Undo');
    await expectRecipe(page, { seed: 5 });
    expect(await control(page, 'button', 'Undo').isDisabled()).toBe(true);
  });

  test('is not saved without a name, and a double click deletes one save only', async () => {
    const saves = ['', 'a', 'b'].map((name) => [name, RECIPE]);
    await open(script(`localStorage['pollen.saves'] = '${JSON.stringify(saves)}'`));
    await press(page, 'Save and share');
    await control(page.getByRole('dialog'), 'textbox', 'Name').fill('  ');
    await press(page, 'Save');
    await expectMessage(page, /Give the save a name/);
    await control(page, 'button', 'Delete b').dblclick();
    expect(await page.locator('.saves .quiet:not(.square)').allTextContents()).toEqual(['Untitled', 'a']);
  });

  test('is saved under any name, which stays text, and is downloaded as JSON', async () => {
    await open();
    const names = ['<img src=x onerror=fail()>', '__proto__'];
    for (const [seed, name] of names.entries()) {
      await type(page, 'Seed', String(seed));
      await press(page, 'Save and share');
      await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill(name);
      await press(page, 'Save');
      await page.keyboard.press('Escape');
    }
    await page.reload();
    await press(page, 'Save and share');
    await press(page, `Delete ${names[0]}`);
    await press(page, 'Restore');
    expect(await page.locator('.saves .quiet:not(.square)').allTextContents()).toEqual(names);
    await press(page, names[0]);
    await press(page, 'Save and share');
    const { name, bytes } = await downloaded(page, () => press(page, 'Download JSON'));
    expect([name, parseRecipe(bytes)]).toEqual([
      'img-src-x-onerror-fail.json',
      parseRecipe({ ...RECIPE, seed: 0, name: names[0] }),
    ]);
  });

  test('comes in as people write it, and is untouched by what cannot be read', async () => {
    await open();
    await drop(
      page,
      'from PowerShell.JSON',
      Buffer.from('\ufeff{ "Kind": "NOISE", "seed": "8", // mine\r\n }', 'utf16le'),
    );
    await expectRecipe(page, { seed: 8 });
    await paste(page, recipeLink(RECIPE, editor.url));
    for (const [text, words] of [
      ['{ "kind": "noise", "octavs": 3 }', /did you mean "octaves"/],
      ['{ "kind": "noise", "persistence": 0.5 }', /use H =/],
      ['{ "kind": "noise"\n "<b>": 1 }', /line 2, column 2.*<b>/],
      ['{ "kind": "noise", "version": 2 }', /update Pollen/],
    ]) {
      await paste(page, text);
      await expectMessage(page, words);
    }
    await drop(page, 'empty.json', []);
    await expectMessage(page, /empty\.json: the recipe is empty/);
    await drop(page, 'screenshot.png', (await page.locator('h1').screenshot()).subarray(0, 99));
    await expectMessage(page, /screenshot\.png: it is cut short/);
    await expectRecipe(page, parseRecipe(RECIPE));
  });
});

describe('faults', () => {
  test.each([
    [
      'blocked',
      "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } })",
    ],
    ['full', "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }"],
  ])('%s storage gives a message and a working editor', async (_, code) => {
    await open(script(code));
    await expectMessage(page, /storage is blocked or full/);
    await type(page, 'Seed', '6');
    await expectRecipe(page, { seed: 6 });
    await expectPicture({ ...RECIPE, seed: 6 });
  });

  test('a damaged link gives a message and a working editor', async () => {
    await open({ hash: recipeLink(RECIPE).slice(0, -9) });
    await expectMessage(page, /Could not open the link: .*damaged/);
    await paste(page, JSON.stringify(RECIPE));
    await expectPicture(RECIPE);
  });

  test('without WebGL2 it says so', async () => {
    await open(script('HTMLCanvasElement.prototype.getContext = () => null'));
    expect(await page.getByRole('alert').textContent()).toMatch(/needs WebGL2/);
  });

  test('without WebGPU it falls back, and says so', async () => {
    await open(onDevice(() => delete Object.getPrototypeOf(navigator).gpu));
    await control(page, 'combobox', 'Renderer').selectOption('WebGPU');
    await expectMessage(page, /WebGPU is not available/);
    await expect.poll(() => control(page, 'combobox', 'Renderer').inputValue()).toBe('webgl2');
  });

  test('without WebGL2 in workers, the page makes the noise itself', async () => {
    await open(onDevice(() => delete self.OffscreenCanvas));
    await expectPicture(RECIPE);
    expect(gpuWorker(page)).toBeUndefined();
  });

  test('a lost context is explained until the picture comes back by itself', async () => {
    await open();
    const context = await page
      .locator('#picture')
      .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
    await context.evaluate((extension) => extension.loseContext());
    expect(await page.getByRole('alert').textContent()).toMatch(/taken the GPU/);
    await control(page, 'button', 'Tiled').click();
    await control(page, 'button', 'Flat').click();
    expect(await page.getByRole('alert').isVisible()).toBe(true);
    await context.evaluate((extension) => extension.restoreContext());
    await expectPicture(RECIPE);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('with no float extension, and the context lost mid-export, the preview and the file are right', async () => {
    await open(
      onDevice(() => {
        const { getExtension, readPixels } = WebGL2RenderingContext.prototype;
        WebGL2RenderingContext.prototype.getExtension = function (name) {
          return /float/i.test(name) ? null : getExtension.call(this, name);
        };
        WebGL2RenderingContext.prototype.readPixels = function (x, y, width, ...rest) {
          readPixels.call(this, x, y, width, ...rest);
          if (width !== 256 || self.wasLost) return;
          self.wasLost = true;
          this.getExtension('WEBGL_lose_context').loseContext();
        };
      }),
    );
    expect(await gpuWorker(page).evaluate(() => self.wasLost)).toBeUndefined();
    await press(page, 'Export');
    await press(page, '256');
    const { data } = decode((await downloaded(page, () => control(page, 'button', 'Download').click())).bytes);
    const noise = createNoise(RECIPE);
    const gaps = Array.from(data, (code, i) =>
      Math.abs(code / 65535 - noise(((i % 256) + 0.5) / 256, 1 - ((i >> 8) + 0.5) / 256)),
    );
    expect(Math.max(...gaps)).toBeLessThan(2e-4);
    expect(await gpuWorker(page).evaluate(() => self.wasLost)).toBe(true);
    await page.keyboard.press('Escape');
    await expectPicture(RECIPE);
  });
});

describe('access', () => {
  async function seriousFindings() {
    const { violations } = await page.evaluate(() => window.axe.run());
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }

  test('axe-core finds nothing serious in any kind or dialog', async () => {
    await open({
      ...script({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') }),
      reducedMotion: 'reduce',
    });
    for (const name of [
      'Octaves',
      'Presets',
      'Export',
      'Save and share',
      'Copy shader',
      'Help and shortcuts',
      'Curve',
      'Tree',
      'Pack',
    ]) {
      await press(page, name);
      expect(await seriousFindings(), name).toEqual([]);
      await page.keyboard.press('Escape');
    }
  });

  test('Tab reaches every control, and keys work them', async () => {
    await open();
    const selector = ':is(button, input, select, [tabindex]):not(:disabled)';
    await page.evaluate(() => addEventListener('focusin', ({ target }) => target.setAttribute('data-reached', '')));
    for (let left = await page.locator(selector).count(); left > 0; left--) await page.keyboard.press('Tab');
    expect(await page.locator(`${selector}:not([data-reached]):visible`).count()).toBe(0);

    await control(page, 'slider', 'Octaves').press('ArrowRight');
    await expectRecipe(page, { octaves: 2.12 });
    await control(page, 'checkbox', 'Warp').press('Space');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Warp strength');
    await page.keyboard.press('3');
    expect(await control(page, 'button', 'Terrain').getAttribute('aria-pressed')).toBe('true');
    await page.keyboard.press('?');
    expect(await control(page, 'dialog', 'Shortcuts').textContent()).toMatch(/Random seed/);
  });

  test('a phone draws at its own density, and pinches', async () => {
    await open({ viewport: { width: 360, height: 700 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true });
    expect(await page.locator('#picture').evaluate(({ width }) => width)).toBe(720);
    const { width } = await page.locator('.frame').boundingBox();
    const session = await page.context().newCDPSession(page);
    for (const [touch, reach] of [['touchStart', 30], ['touchMove', 45], ['touchMove', 60], ['touchEnd']]) {
      const touchPoints = reach ? [-reach, reach].map((dx, id) => ({ x: 180 + dx, y: 220, id })) : [];
      await session.send('Input.dispatchTouchEvent', { type: touch, touchPoints });
    }
    await settled(page);
    expect((await page.locator('.frame').boundingBox()).width / width).toBeCloseTo(2, 1);
    await control(page, 'slider', 'Octaves').tap();
    await expectRecipe(page, { octaves: expect.closeTo(6, 0) });
  });
});

describe('the built site', () => {
  test('asks for nothing outside its own folder', async () => {
    const asked = [];
    await open({ before: (fresh) => fresh.context().on('request', (request) => asked.push(request.url())) });
    await dragAcross(page, control(page, 'slider', 'Octaves'), 0.2, 0.3);
    await press(page, 'Presets');
    await page.locator('.thumbnail img[src]').first().waitFor();
    expect(asked.length).toBeGreaterThan(4);
    expect(asked.filter((url) => !url.startsWith(editor.url) && !url.startsWith('blob:'))).toEqual([]);
  });

  test.each(['noise', 'tree'])('fetches under 220 kB gzipped before its first picture of a %s', async (kind) => {
    const sizes = await firstLoad(editor.browser, recipeLink({ kind }, editor.url));
    const names = [...sizes.keys()].join(' ');
    // Only the GPU's worker imports this chunk, so what workers fetch is counted.
    expect(names).toMatch(/\/gpu-(?!worker)/);
    expect(names).not.toMatch(/\/(panel|dialogs)-/);
    expect([...sizes.values()].reduce((sum, size) => sum + size)).toBeLessThan(220_000);
  });
});
