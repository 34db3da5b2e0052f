// Every view takes a material's maps from the renderer.
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { paste, settled, stagePixels, startEditor } from '../support/editor.js';
import { COARSE, control, difference, dragAcross, gapOnScreen, press, SMALL } from './user.js';

const HILLS = { kind: 'noise', seed: 5, frequency: [2, 3, 2], octaves: 1 };
const PAINTED = {
  kind: 'graph',
  params: { tint: { value: 0.2, min: 0, max: 1 }, rise: { value: 1, min: 0, max: 1 } },
  nodes: { hills: HILLS, land: 'rise * hills' },
  output: 'land',
  material: { color: [{ rgb: ['x', 'tint', 'hills'] }], roughness: 'y', metallic: '1 - x', relief: 0.3 },
};
const hills = createNoise(HILLS);

let editor;
let page;

const open = (recipe) => paste(page, JSON.stringify(recipe));
const show = (name) => control(page, 'combobox', 'Show').selectOption(name);
const foot = () => page.locator('#timing').textContent();
const drag = (name) => dragAcross(page, control(page, 'slider', name), 0.3, 0.8);

/** Notes in `window.reads` what the page asks the renderer for, and in `window.uploads` the textures that it fills. */
function spy() {
  [window.reads, window.uploads] = [[], []];
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const [recipe, options, raster] =
      message.path?.[0] === 'preview' ? message.argumentList.map(({ value }) => value) : [];
    if (recipe)
      window.reads.push({
        maps: options.maps,
        scale: raster.scale,
        z: raster.z,
        resolution: recipe.nodes?.worn?.resolution,
      });
    return postMessage.call(this, message, ...rest);
  };
  const { texImage2D } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.texImage2D = function (...given) {
    if (given[8]) window.uploads.push({ width: given[3], isSrgb: given[2] === this.SRGB8_ALPHA8 });
    return texImage2D.apply(this, given);
  };
}

/** What `action` makes the page read and upload. */
async function traffic(action) {
  await settled(page);
  await page.evaluate('reads.length = uploads.length = 0');
  await action();
  return page.evaluate('({ reads, uploads })');
}

async function openPage(options, side = 128) {
  await page?.context().close();
  page = await editor.open({ ...SMALL, ...options, before: (blank) => blank.addInitScript(spy) });
  await control(page, 'combobox', 'Renderer').selectOption('WebGL2');
  await open(PAINTED);
  await press(page, 'Fold the nodes away');
  await press(page, 'Export');
  for (const name of ['Width', 'Height']) await control(page, 'textbox', name).fill(String(side));
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
}

beforeAll(async () => {
  editor = await startEditor();
});
afterEach(() => expect(page.errors).toEqual([]));
afterAll(() => editor.close());

describe('Flat and Tiled', () => {
  beforeAll(() => openPage({}, 512));

  test.each(['Flat', 'Tiled'])('%s shows the colour, and any other map on request', async (view) => {
    await open(PAINTED);
    await press(page, view);
    const grey = (valueAt) => (x, y) => Array(3).fill(valueAt(x, y));
    for (const [name, colorAt] of [
      ['Roughness', grey((_, y) => y)],
      ['Metallic', grey((x) => 1 - x)],
      ['Height', grey(hills)],
      ['Opacity', grey(() => 1)],
      ['Emission', grey(() => 0)],
      ['Color', (x, y) => [x, 0.2, hills(x, y)]],
    ]) {
      await show(name);
      expect(await gapOnScreen(page, colorAt), name).toBeLessThan(4);
    }
    expect(await foot()).toMatch(/^frame \d+ ms$/);
  });

  test('a hole shows the checkerboard', async () => {
    await press(page, 'Flat');
    await open({
      kind: 'graph',
      nodes: { hills: HILLS },
      material: { color: [{ color: '#ff0000' }], opacity: 'x > 0.5' },
    });
    // The checkerboard's two greys are 0.13 and 0.18.
    expect(await gapOnScreen(page, (x) => (x > 0.5 ? [1, 0, 0] : [0.155, 0.155, 0.155]))).toBeLessThan(8);
  });

  test('a plain texture has no list of maps', async () => {
    await open(HILLS);
    expect(await control(page, 'combobox', 'Show').count()).toBe(0);
  });
});

describe('an edit', () => {
  beforeAll(() => openPage(COARSE));

  test('of a colour alone reads and uploads the colour alone', async () => {
    await open(PAINTED);
    await press(page, 'Lit');
    const { reads, uploads } = await traffic(() => drag('Tint'));
    expect(new Set(reads.map(({ maps }) => String(maps)))).toEqual(new Set(['color']));
    expect(uploads.length).toBeGreaterThan(0);
    expect(uploads.filter(({ isSrgb, width }) => !isSrgb || width !== 128)).toEqual([]);
  });

  test('of the heights stays sharp in Lit, and brings all that depends on them at once', async () => {
    const { reads, uploads } = await traffic(() => drag('Rise'));
    expect(new Set(reads.map(({ maps }) => String(maps)))).toEqual(new Set(['value,color,normal,orm']));
    expect(new Set(uploads.map(({ width }) => width))).toEqual(new Set([128]));
  });

  test.each(['Terrain', 'Sphere'])('brings heights and colours together in %s', async (view) => {
    await press(page, view);
    const { reads } = await traffic(() => open({ ...PAINTED, seed: view.length }));
    const withColor = reads.filter(({ maps }) => maps.includes('color'));
    expect(withColor.length).toBeGreaterThan(0);
    expect(withColor.filter(({ maps }) => !maps.includes('value'))).toEqual([]);
  });

  test.each(['Lit', 'Terrain', 'Tiled'])('of a slow erosion shows its coarse result in %s', async (view) => {
    const eroded = (resolution, seed) => ({
      ...PAINTED,
      seed,
      nodes: { ...PAINTED.nodes, worn: { kind: 'erosion', source: 'land', resolution } },
      output: 'worn',
    });
    await open(eroded(64, 0));
    await press(page, view);
    await page.evaluate('reads.length = uploads.length = 0');
    const opened = open(eroded(2048, 1));
    await page.waitForFunction('uploads.length > 0');
    expect(await page.evaluate('reads.some(({ resolution }) => resolution === 128)')).toBe(true);
    expect(await page.locator('#picture').getAttribute('aria-busy')).toBe('true');
    expect(await control(page, 'button', view).getAttribute('aria-pressed')).toBe('true');
    await Promise.all([opened, open(PAINTED)]);
  });

  test('playing animates the lit material', async () => {
    await open(PAINTED);
    await press(page, 'Lit');
    const before = await stagePixels(page);
    await control(page, 'button', 'Play').click();
    await page.waitForFunction(
      "new Set(reads.filter(({ maps, z }) => maps.includes('normal') && z > 0.1).map(({ z }) => z)).size > 2",
    );
    await press(page, 'Pause');
    expect(difference(before, await stagePixels(page))).toBeGreaterThan(0.2);
  });

  test('that makes a graph too large for the GPU says so at the foot', async () => {
    const nodes = { n0: 'x' };
    for (let i = 1; i <= 13; i++) nodes[`n${i}`] = `(at(n${i - 1}, x + ${2 ** -i}) + at(n${i - 1}, 0.9 * x)) / 2`;
    await press(page, 'Flat');
    await open({ kind: 'graph', nodes });
    expect(await foot()).toMatch(/^On the CPU: the graph would need more than \d+ shaders/);
    await open(PAINTED);
    expect(await foot()).not.toMatch(/CPU/);
  });
});

describe('displacement', () => {
  const WHITE = { emission: [{ color: '#ffffff' }], relief: 0.1 };

  /** The lit pixels of the stage's middle row, left and right of the middle, in the shape's units. */
  async function reach() {
    await page.addStyleTag({ content: '.lamp { opacity: 0 }' });
    const { width, height, channels, data } = await stagePixels(page);
    const lit = Array.from({ length: width }, (_, x) => data[channels * (width * (height >> 1) + x)] > 128);
    const scale = (Math.min(width, height) - 32) / 2.08;
    return [width / 2 - lit.indexOf(true), lit.lastIndexOf(true) + 1 - width / 2].map((pixels) => pixels / scale);
  }

  beforeAll(async () => {
    await openPage({});
    await press(page, 'Lit');
  });

  test('moves the outline of the ball by the relief', async () => {
    // Half of the frame, around the equator, stands 0.5 above the mean, which is 0.05 of a frame that is pi wide.
    await open({ kind: 'graph', nodes: { belt: 'abs(y - 0.5) < 0.25' }, material: WHITE });
    const outline = (radius) => expect.closeTo(radius / Math.sqrt(1 - (radius / 4) ** 2), 1.7);
    expect(await reach()).toEqual([outline(1), outline(1)]);
    await control(page, 'slider', 'Displace').fill('1');
    expect(await reach()).toEqual([outline(1 + 0.05 * Math.PI), outline(1 + 0.05 * Math.PI)]);
  });

  test.each(['Ball', 'Cube', 'Plane'])('of level heights leaves the %s as it was', async (shape) => {
    await open({ ...PAINTED, nodes: { hills: HILLS, land: 'rise' } });
    await press(page, shape);
    await control(page, 'slider', 'Displace').fill('0');
    const traced = await stagePixels(page);
    await control(page, 'slider', 'Displace').fill('1');
    expect(difference(traced, await stagePixels(page))).toBeLessThan(0.5);
  });
});

test('the CPU takes over from a GPU that is much slower, and says so', async () => {
  const weak = await startEditor('swiftshader');
  try {
    page = await weak.open({ ...SMALL, recipe: { kind: 'noise', octaves: 8 } });
    await drag('Roughness');
    expect(await foot()).toMatch(/^On the CPU: the GPU is slower here/);
    await control(page, 'combobox', 'Renderer').selectOption('WebGL2');
    await expect.poll(foot, { timeout: 60_000 }).toMatch(/^frame/);
  } finally {
    await weak.close();
  }
});
