import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { bake, createNoise } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { createRamp } from '../../src/raster/color.ts';
import { resolveRamp } from '../../src/recipe/ramps.ts';
import { PROPERTIES } from '../../src/recipe/schema.ts';
import { paste, settled, stagePixels, startEditor } from '../support/editor.js';
import {
  addressRecipe,
  COARSE,
  control,
  countCalls,
  difference,
  dragAcross,
  expectMessage,
  expectRecipe,
  frameSamples,
  gapOnScreen,
  grey,
  press,
  SMALL,
  type,
} from './user.js';

/** Smooth enough that half a pixel on the screen changes a colour by less than two codes. */
const SMOOTH = { kind: 'noise', seed: 5, frequency: 2, octaves: 2 };

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
  page = await editor.open({ ...SMALL, ...COARSE, before: countCalls });
});
afterAll(() => editor.close());
afterEach(() => expect(page.errors.splice(0)).toEqual([]));

async function start(recipe, view = 'Flat') {
  await paste(page, JSON.stringify(recipe));
  await press(page, view);
  await press(page, 'Fit to the window');
}

/** For the rest of a test that looks at single pixels. */
async function useSharpScreen() {
  const coarse = page;
  page = await editor.open({ ...SMALL, before: countCalls });
  onTestFinished(async () => {
    await page.context().close();
    page = coarse;
  });
}

const calls = () => page.evaluate(() => window.calls);

describe('the panel', () => {
  test('a slider changes the picture, and its whole drag is one step of undo', async () => {
    await start(SMOOTH);
    const before = await stagePixels(page);
    await dragAcross(page, control(page, 'slider', 'Frequency'), 0.4, 0.7);
    const after = await stagePixels(page);
    expect(difference(before, after)).toBeGreaterThan(3);
    await page.keyboard.press('Control+z');
    expect(difference(before, await stagePixels(page))).toBe(0);
    await press(page, 'Redo');
    expect(difference(after, await stagePixels(page))).toBe(0);
  });

  test('every property of noise has a control, shown only where it applies', async () => {
    await start({ ...SMOOTH, dimensions: 4, basis: 'cellular', fractal: 'ridged', warp: {} });
    const labels = async () => (await page.locator('.tp-lblv_l').allTextContents()).map((label) => label.toLowerCase());
    const missing = async () => {
      const shown = await labels();
      return Object.keys(PROPERTIES.noise).filter((name) => !shown.includes(name.toLowerCase()));
    };
    expect(await missing()).toEqual(['version', 'kind', 'direction', 'anisotropy', 'signed']);
    expect(await labels()).toEqual(expect.arrayContaining(['warp strength', 'warp frequency', 'warp octaves']));
    await control(page, 'combobox', 'Basis').selectOption('perlin');
    await control(page, 'combobox', 'Fractal').selectOption('fbm');
    expect(await missing()).toEqual([
      'version',
      'kind',
      'cell',
      'metric',
      'jitter',
      'direction',
      'anisotropy',
      'offset',
      'gain',
    ]);
    await start({ ...SMOOTH, basis: 'gabor' });
    expect(await labels()).toEqual(expect.arrayContaining(['direction', 'anisotropy']));
    await control(page, 'slider', 'Octaves').hover();
    expect(await page.locator('#help').textContent()).toBe(PROPERTIES.noise.octaves.help);
  });

  test('typed values may pass the slider, and bad ones are refused rather than clamped', async () => {
    await start(SMOOTH);
    await type(page, 'Lacunarity value', '7,5');
    await type(page, 'Octaves value', '99');
    await expectMessage(page, /octaves is "99", but must be a number from 0 to 24/);
    await expectRecipe(page, { lacunarity: 7.5, octaves: 2 });
    expect(await control(page, 'textbox', 'Octaves value').inputValue()).toBe('2');
  });

  test('roughness and H follow each other', async () => {
    await start(SMOOTH);
    await type(page, 'Roughness value', '0.25');
    await expectRecipe(page, { H: 2 });
    await type(page, 'Lacunarity value', '4');
    expect(await control(page, 'textbox', 'Roughness value').inputValue()).toBe('0.0625');
  });

  test('every box reads a decimal comma, and shows the value that holds after a refusal', async () => {
    await start({ ...SMOOTH, ramp: ['#000000', '#ff0000', '#ffffff'] });
    await type(page, 'Roughness value', '0,25');
    await type(page, 'Stop position', '0,75');
    await expectRecipe(page, { H: 2, ramp: { stops: [{ at: 0.5 }, { at: 0.75, color: '#000000' }, { at: 1 }] } });
    expect(await control(page, 'textbox', 'Stop position').inputValue()).toBe('0.75');
    await paste(page, JSON.stringify({ kind: 'curve', shape: 'outline', iterations: 2 }));
    for (const [name, text, words] of [
      ['Roughness value', '-1', /above 0/],
      ['Roughness value', '0x1', /above 0/],
      ['Path', '[[1,', /line 1/],
    ]) {
      const held = await control(page, 'textbox', name).inputValue();
      await type(page, name, text);
      await expectMessage(page, words);
      expect(await control(page, 'textbox', name).inputValue()).toBe(held);
    }
  });

  test('the help line goes with the pointer, and with its control', async () => {
    const help = () => page.locator('#help').textContent();
    await start({ ...SMOOTH, basis: 'cellular' });
    await control(page, 'slider', 'Jitter').hover();
    expect(await help()).toBe(PROPERTIES.noise.jitter.help);
    await page.mouse.move(200, 200);
    expect(await help()).toMatch(/Each control explains/);
    await control(page, 'slider', 'Jitter').focus();
    expect(await help()).toBe(PROPERTIES.noise.jitter.help);
    await paste(page, JSON.stringify(SMOOTH));
    expect(await help()).toMatch(/Each control explains/);
  });

  test('frequency goes by axis, and tiling shows the one in effect', async () => {
    await start(SMOOTH);
    await control(page, 'checkbox', 'Per axis').check();
    await type(page, 'Frequency y value', '4.7');
    await control(page, 'checkbox', 'Tile').check();
    await expectRecipe(page, { frequency: [2, 4.7, 2], tile: true });
    expect(await page.locator('.aside').textContent()).toBe('frequency 2 × 5 × 2');
  });

  test.each([
    [false, 0],
    [true, -1],
  ])('Fit fills the range: signed %s', async (signed, low) => {
    await start({ ...SMOOTH, signed, levels: [0.5 + low / 2, 0.51 + low / 2] });
    await expect.poll(() => page.locator('.histogram').textContent()).toMatch(/% below .*% above 1/);
    await press(page, 'Fit');
    await expect.poll(() => addressRecipe(page).levels[1], { timeout: 20_000 }).not.toBe(0.51 + low / 2);
    const values = (await bake(addressRecipe(page), { width: 200, height: 200 })).data.sort();
    expect(values[0]).toBeCloseTo(low, 1);
    expect(values.at(-1)).toBeCloseTo(1, 1);
  });

  test.each([false, true])('Fit keeps levels that descend: signed %s', async (signed) => {
    const recipe = { ...SMOOTH, signed, levels: [0.9, 0] };
    await start(recipe);
    await press(page, 'Fit');
    await expect.poll(() => addressRecipe(page).levels[0], { timeout: 20_000 }).not.toBe(0.9);
    const size = { width: 200, height: 200 };
    const [before, after] = [(await bake(recipe, size)).data, (await bake(addressRecipe(page), size)).data];
    const sorted = before.toSorted();
    expect(after[before.indexOf(sorted[0])]).toBeCloseTo(signed ? -1 : 0, 1);
    expect(after[before.indexOf(sorted.at(-1))]).toBeCloseTo(1, 1);
  });

  test.each([0, 1, 2])('after Fit, flat cells at the ends of the range are not clipped: seed %i', async (seed) => {
    await start({ ...PRESETS['stained-glass'], seed, levels: [0.3, 0.6] });
    const captions = () => page.locator('.histogram figcaption span').allTextContents();
    await expect.poll(async () => (await captions())[0], { timeout: 20_000 }).toMatch(/% below/);
    await press(page, 'Fit');
    await expect.poll(captions, { timeout: 20_000 }).toEqual(['0', expect.stringMatching(/^0\S* to (1|0.999)$/), '1']);
  });

  test('a value that is off the range by a rounding is not called clipped', async () => {
    await start({ kind: 'noise', octaves: 0, levels: [0, 0.499999] });
    const captions = () => page.locator('.histogram figcaption span').allTextContents();
    await expect.poll(captions, { timeout: 20_000 }).toEqual(['0', '1 to 1', '1']);
  });

  test('the dice, the reset and the kind switch lose nothing', async () => {
    await start(SMOOTH);
    await press(page, 'Random seed');
    const seed = Number(await control(page, 'textbox', 'Seed').inputValue());
    expect(seed).not.toBe(SMOOTH.seed);
    await press(page, 'Surface');
    await expectRecipe(page, { kind: 'surface' });
    await press(page, 'Noise');
    await press(page, 'Reset');
    await expectRecipe(page, parseRecipe({ kind: 'noise' }));
    await press(page, 'Undo');
    await expectRecipe(page, { ...SMOOTH, seed });
  });
});

describe('ramps', () => {
  const colored = (recipe) => {
    const [noise, ramp, rgba] = [
      createNoise(recipe),
      createRamp(resolveRamp(parseRecipe(recipe).ramp)),
      new Float32Array(4),
    ];
    return (x, y) => {
      ramp(recipe.signed ? (noise(x, y) + 1) / 2 : noise(x, y), rgba, 0);
      return rgba;
    };
  };

  test.each([
    ['grey', {}],
    ['a built-in ramp, signed', { ramp: 'dusk', signed: true }],
    ['hue, which repeats', { ramp: 'hue', origin: [9, 0, 0], frequency: 0.5, levels: [-1, 0] }],
  ])("the preview has the export's colours: %s", async (_, fields) => {
    await start({ ...SMOOTH, ...fields });
    expect(await gapOnScreen(page, colored({ ...SMOOTH, ...fields }))).toBeLessThan(3);
  });

  test('stops are added, dragged, recoloured and removed, and no noise is made for it', async () => {
    await useSharpScreen();
    await start({ ...SMOOTH, ramp: ['#000000', '#ffffff'] });
    await page.waitForTimeout(500);
    const { reads } = await calls();
    await dragAcross(page, page.locator('.ramp'), 0.25, 0.5);
    await type(page, 'Stop colour code', '#F00');
    const stops = [{ color: '#000000' }, { at: expect.closeTo(0.5, 1), color: '#ff0000' }, { color: '#ffffff' }];
    await expectRecipe(page, { ramp: { stops } });
    expect(await gapOnScreen(page, colored(addressRecipe(page)))).toBeLessThan(3);

    await control(page, 'checkbox', 'Stepped').check();
    const colors = (await frameSamples(page)).map(({ rgb }) => rgb.join());
    expect(colors.filter((color) => color === '0,0,0' || color === '255,0,0').length).toBeGreaterThan(
      0.95 * colors.length,
    );
    await control(page, 'slider', 'Stop 1').press('Delete');
    await expectRecipe(page, { ramp: { stops: stops.slice(1), stepped: true } });
    expect((await calls()).reads).toBe(reads);
  });
});

describe('views', () => {
  const readout = async () => (await page.locator('#readout').textContent()).match(/-?[\d.]+/g).map(Number);

  test('zoom holds the point under the cursor, whose value is shown, and a drag carries it along', async () => {
    await start(SMOOTH);
    await page.mouse.move(230, 200);
    const [x, y, value] = await readout();
    expect(value).toBeCloseTo(createNoise(SMOOTH)(x, y), 2);
    await page.mouse.wheel(0, -400);
    await page.mouse.down();
    await page.mouse.move(300, 260, { steps: 3 });
    await page.mouse.up();
    await settled(page);
    expect((await readout()).slice(0, 2)).toEqual([x, y]);
    expect((await page.locator('.frame').boundingBox()).width).toBeGreaterThan(700);
  });

  test('nothing is drawn or read while idle', async () => {
    await start(SMOOTH);
    await page.waitForTimeout(500);
    const before = await calls();
    expect(Math.min(before.frames, before.reads)).toBeGreaterThan(0);
    await page.mouse.move(200, 200, { steps: 4 });
    await page.waitForTimeout(500);
    expect(await calls()).toEqual(before);
  });

  test('tiled repeats the frame', async () => {
    await start(SMOOTH, 'Tiled');
    const { width, channels, data } = await stagePixels(page);
    const [stage, frame] = await Promise.all(['#stage', '.frame'].map((part) => page.locator(part).boundingBox()));
    const at = (x, y) =>
      data[
        channels * (Math.round(frame.y - stage.y + y * frame.height) * width + Math.round(frame.x + x * frame.width))
      ];
    const expected = 255 * createNoise(SMOOTH)(0.3, 0.4);
    for (const x of [-0.7, 0.3, 1.3])
      for (const y of [-0.4, 0.6, 1.6]) expect(Math.abs(at(x, y) - expected)).toBeLessThan(4);
  });

  test('the normal map has the slopes of the field, with green either way', async () => {
    await start(SMOOTH, 'Normal');
    const noise = createNoise(SMOOTH);
    const normal = (green) => (x, y) => {
      const slope = (dx, dy) => (0.25 * (noise(x + dx, y + dy) - noise(x - dx, y - dy))) / 2e-4;
      const vector = [-slope(1e-4, 0), -green * slope(0, 1e-4), 1];
      return vector.map((part) => 0.5 + (0.5 * part) / Math.hypot(...vector));
    };
    expect(await gapOnScreen(page, normal(1))).toBeLessThan(3);
    await press(page, 'Y down');
    expect(await gapOnScreen(page, normal(-1))).toBeLessThan(3);
  });

  test.each(['Terrain', 'Sphere'])('%s turns under a drag and turns back, and makes no noise for it', async (view) => {
    await start({ ...SMOOTH, frequency: 6, ramp: 'terrain', levels: [0.3, 0.7] }, view);
    const before = await stagePixels(page);
    const { reads } = await calls();
    await dragAcross(page, page.locator('#stage'), 0.3, 0.6);
    expect(difference(before, await stagePixels(page))).toBeGreaterThan(3);
    await press(page, 'Fit to the window');
    expect(difference(before, await stagePixels(page))).toBe(0);
    expect((await calls()).reads).toBe(reads);
  });

  test('the sphere has no seam and no pinch, from any side', async () => {
    await useSharpScreen();
    await start(SMOOTH, 'Sphere');
    await page.locator('#picture').focus();
    // Half a turn brings the map's two edges to the middle, and then a tilt brings a pole.
    for (const key of ['ArrowLeft', 'ArrowUp']) {
      for (let i = 0; i < 15; i++) await page.keyboard.press(key);
      const { width, height, channels, data } = await stagePixels(page);
      let steepest = 0;
      for (let y = (height >> 1) - 60; y < height / 2 + 60; y++) {
        for (let at = y * width + (width >> 1) - 60, end = at + 120; at < end; at++) {
          const steps = [1, width].map((next) => Math.abs(data[channels * at] - data[channels * (at + next)]));
          steepest = Math.max(steepest, ...steps);
        }
      }
      expect([1, 2]).toContain(steepest);
    }
  });

  test('the strip has each octave, with halving shares', async () => {
    await start({ ...SMOOTH, frequency: 6, octaves: 3 }, 'Octaves');
    const shares = () =>
      page
        .locator('.strip figcaption')
        .evaluateAll((all) => all.map(({ lastChild }) => Number.parseFloat(lastChild.data) / 100));
    await expect
      .poll(shares, { timeout: 20_000 })
      .toEqual([4 / 7, 2 / 7, 1 / 7].map((share) => expect.closeTo(share, 1)));
  });

  test('time plays and scrubs, and the still on the screen is the recipe in the address', async () => {
    await start(SMOOTH);
    await control(page, 'slider', 'Time').fill('0.25');
    await expectRecipe(page, { origin: [0, 0, 0.5, 0] });
    const noise = createNoise(SMOOTH);
    expect(
      await gapOnScreen(
        page,
        grey((x, y) => noise(x, y, 0.25)),
      ),
    ).toBeLessThan(3);
    await control(page, 'button', 'Play').click();
    await page.waitForTimeout(400);
    await press(page, 'Pause');
    await expect.poll(() => addressRecipe(page).origin[2]).toBeGreaterThan(0.5);
    expect(await gapOnScreen(page, grey(createNoise(addressRecipe(page))))).toBeLessThan(3);
  });

  test('a pack shows its channels together and one by one, and edits the chosen one', async () => {
    const channels = { r: SMOOTH, g: { ...SMOOTH, seed: 6 }, a: { ...SMOOTH, seed: 7 } };
    const [r, g, a] = Object.values(channels).map((recipe) => createNoise(recipe));
    await start({ kind: 'pack', channels });
    expect(await gapOnScreen(page, (x, y) => [r(x, y), g(x, y), 0])).toBeLessThan(3);
    await press(page, 'Channels');
    await page.locator('.strip button').last().click();
    expect(await gapOnScreen(page, grey(a))).toBeLessThan(3);
    await type(page, 'Seed', '9');
    await expectRecipe(page, { channels: { r: { seed: 5 }, a: { seed: 9 } } });
  });

  test('a surface, made in a worker, is shown the right way up', async () => {
    const surface = { kind: 'surface', iterations: 2, seed: 1 };
    await start(surface);
    const { data } = await bake(surface, { width: 800, height: 800 });
    expect(
      await gapOnScreen(
        page,
        grey((x, y) => data[800 * Math.floor(800 * (1 - y)) + Math.floor(800 * x)]),
      ),
    ).toBeLessThan(4);
  });
});

test('the gallery has every preset, with pictures of their own, and opens one in its best view', async () => {
  await press(page, 'Presets');
  const cards = page.locator('.cards button');
  await cards.first().waitFor();
  expect((await cards.allTextContents()).sort()).toEqual(
    Object.values(PRESETS)
      .map(({ name }) => name)
      .sort(),
  );
  expect((await page.locator('.gallery h3').allTextContents()).slice(0, 2)).toEqual(['Materials', 'Landscapes']);
  await control(page, 'textbox', 'Search').fill('voronoi wall');
  expect(await page.locator('.cards button:visible').allTextContents()).toEqual(['Brick wall']);
  await control(page, 'textbox', 'Search').clear();
  const pictured = ['Marble', 'Coastline', 'Brownian tree'];
  // Pictures are made in turn, for the cards that are there.
  await cards.evaluateAll(
    (all, kept) => {
      for (const card of all) if (!kept.includes(card.textContent)) card.remove();
    },
    [...pictured, 'Planet'],
  );
  for (const name of pictured) {
    const width = await control(page, 'button', name)
      .locator('img[src]')
      .evaluate((image) => image.decode().then(() => image.naturalWidth));
    expect(width).toBe(128);
  }
  await press(page, 'Planet');
  await expectRecipe(page, parseRecipe(PRESETS.planet));
  expect(await control(page, 'button', 'Sphere').getAttribute('aria-pressed')).toBe('true');
});
